"""`system` with pump curves. Expected figures are solved by hand from the parabolas."""

import json
from math import sqrt

import pytest
import tomli_w
from cases import assumed, near, recording_rules, rules_of
from stations import DROOPING, SADDLED, WATER, beside, case, curve, parabolic, run, said, way

import expert
from expert.consultations.system.consult import situation_at_its_flow
from expert.pumps.rotodynamic.system_curve import SystemCurve
from rules.loader import built_in_rules

LAST = 2000**2
FLAT = curve([0, 500, 1000, 1400], [156, 155, 150, 135], efficiency=[0, 60, 80, 70])
AXIAL = curve([400, 700, 1000, 1200], [220, 180, 150, 110], power=[70, 55, 47, 45])
SHORT = parabolic(npshr=[8, 10], npshr_flow=[400, 800])
OIL = {"viscosity": "300 cSt", "specific_gravity": 0.9, "temperature": "60 F"}


def wanting(flow):
    return {"wanted_flow": f"{flow} gpm"}


def piped(pump=None, **tables):
    return expert.system({"fluid": WATER, "pump": pump or {"curve": parabolic()}, **tables})


def flows(advice):
    return [pump.flow.value for pump in advice.operating_point.pumps]


# One pump and its system


RUN = {"length": "80 ft", "size": "6 in", "standard": "sch40", "fittings": {"elbow_90": 3}}
PASTE = {"consistency": "2 Pa s", "flow_index": 0.3, "specific_gravity": 1.1, "temperature": "60 F"}


@pytest.mark.parametrize("fluid", [WATER, OIL, PASTE])
@pytest.mark.parametrize(
    "inlet",
    [
        {},
        {"duty": {"flow": "800 gpm", "npsha": "20 ft"}},
        {"suction": {"elevation": "8 ft", "pressure": "5 psig", "loss": "2 ft", "pipes": [RUN]}},
    ],
)
def test_the_solver_s_system_curve_is_that_of_the_whole_calculation(fluid, inlet):
    discharge = {"elevation": "50 ft", "loss": "6 psi", "pipes": [RUN | {"k": 2, "cv": [900]}]}
    tables = {"fluid": fluid, "duty": {"flow": "800 gpm"}, "discharge": discharge} | inlet
    system = SystemCurve(situation := situation_at_its_flow(tables, None))
    for flow in (0, 1e-3, 0.05, 0.2):
        whole = situation.liquid.head_of(system.at(flow).hydraulics.differential.value)
        assert system.head(flow) == near(whole, 1e-12)


def test_the_system_curve_from_a_duty_point():
    point = run(flow=800, head=180, static=-20).operating_point
    flow = sqrt(220 / (200 / LAST + 200 / 800**2))
    assert [point.flow.value, point.head.value] == near([flow, 200 - 200 * flow**2 / LAST], 1e-3)


@pytest.mark.parametrize("valve", [{"cv": 200}, {"kv": 173}, {"k": 891 * 6**4 / 200**2}])
def test_a_valve_by_cv_kv_or_k(valve):
    pipes = [{"bore": "6 in", "length": "0 ft", **valve}]
    advice = piped(discharge={"elevation": "50 ft", "pipes": pipes})
    flow = sqrt(150 / (200 / LAST + 2.309 / 200**2))
    assert [advice.operating_point.flow.value, advice.system.flow.value] == near([flow] * 2, 1e-3)


def test_an_equipment_loss_grows_with_the_square_of_the_flow():
    advice = piped(duty={"flow": "500 gpm"}, discharge={"elevation": "50 ft", "loss": "25 ft"})
    assert advice.operating_point.flow.value == near(1000, 1e-3)


def test_laminar_piping_loses_in_proportion_to_the_flow():
    discharge = {"pipes": [{"bore": "6 in", "length": "2000 ft"}]}
    advice = expert.system({"fluid": OIL, "discharge": discharge, "pump": {"curve": parabolic()}})
    point = advice.operating_point
    velocity = point.flow.value / 448.83 / (3.14159 * 0.25**2)
    assert point.head.value == near(32 * 300e-6 / 0.3048**2 * 2000 * velocity / 32.174 / 0.25, 1e-3)


def test_a_duty_point_in_a_viscous_liquid_owns_to_its_parabola():
    assert "discharge" in assumed(run(fluid=OIL))
    assert "discharge" not in assumed(run())


def test_a_drooping_curve_crosses_twice():
    advice = run(DROOPING, head=195, static=195)
    assert advice.operating_point.flow.value == near(600, 1e-4)
    assert [each.value for each in advice.operating_point.other_flows] == near([200], 1e-4)


def test_a_curve_that_ends_on_a_rise_still_has_its_stable_crossing():
    dipping = curve([0, 200, 400, 600], [220, 170, 160, 175])
    assert flows(run(dipping, head=170, static=170)) == near([200], 1e-4)
    together = run(dipping, head=170, static=170, **beside(parabolic()))
    assert flows(together) == near([200, sqrt(0.15 * LAST)], 1e-3)


@pytest.mark.parametrize("has_system", [True, False])
@pytest.mark.parametrize(("flow", "head"), [(300, 171.3), (900, 103.7)])
def test_a_curves_first_and_last_points_are_on_it(flow, head, has_system):
    duty = {"flow": f"{flow} gpm"} | ({"head": f"{head} ft"} if has_system else {})
    pump = {"curve": curve([300, 600, 900], [171.3, 150, 103.7])}
    point = piped(pump, duty=duty).operating_point
    assert [point.flow.value, point.head.value] == near([flow, head], 1e-6)


def test_with_no_system_and_no_flow_nothing_is_said_of_where_it_runs():
    advice = piped()
    assert (advice.status, advice.operating_point) == ("ok", None)
    assert advice.best_efficiency_point.flow.value == near(1000, 1e-6)
    assert "running.preferred" not in said(advice)
    assert "Runs at" not in expert.render(advice)


def test_with_no_system_the_curve_is_read_at_the_wanted_flow():
    advice = piped(duty=wanting(600))
    assert [advice.system.flow.value, advice.operating_point.head.value] == near([600, 182], 1e-6)


def test_piping_is_judged_where_the_pump_runs():
    advice = piped(
        {"curve": curve([0, 1000, 2000], [200, 150, 0])},
        duty={"flow": "300 gpm"},
        suction={"elevation": "-10 ft", "loss": "5 ft"},
        discharge={"elevation": "80 ft"},
    )
    assert (advice.status, advice.operating_point) == ("cannot run", None)
    assert said(advice)["system.does-not-reach"].startswith("At 1,021 gpm: ")
    assert way(advice, "throttle").usable


def test_piping_is_not_blamed_for_a_flow_that_was_only_assumed():
    suction = {"pipes": [{"bore": "2 in", "length": "50 ft"}]}
    advice = piped(suction=suction, discharge={"elevation": "250 ft"})
    assert advice.status == "no operating point"
    assert "station.shut-off" in said(advice)


def test_a_system_that_needs_no_head_is_no_traceback():
    advice = run(curve([0, 1000, 2000], [200, 150, 0]), head=0, static=0, duty=wanting(2500))
    assert advice.operating_point.flow.value == near(2000, 1e-6)


# Pumps together


def test_like_pumps_in_parallel_and_in_series():
    parallel = run(count=2, arrangement="parallel").operating_point
    assert parallel.flow.value == near(sqrt(150 / (50 / LAST + 1e-4)), 1e-3)
    assert parallel.shaft_power.value == near(2 * parallel.pumps[0].shaft_power.value, 1e-5)
    series = run(count=2, arrangement="series").operating_point
    assert series.flow.value == near(sqrt(350 / (400 / LAST + 1e-4)), 1e-3)


def test_unlike_pumps_in_parallel_share_one_head():
    advice = run(head=150, static=150, **beside(parabolic(160)))
    assert flows(advice) == near([1000, 500], 1e-3)


def test_unlike_pumps_in_series_share_one_flow_and_only_the_first_draws_from_the_supply():
    hungry = parabolic(100, npshr=[40] * 15)
    advice = run(head=225, duty={"npsha": "25 ft"}, **beside(hungry, arrangement="series"))
    point = advice.operating_point
    assert [pump.head.value for pump in point.pumps] == near([150, 75], 1e-3)
    assert point.npshr.value == near(15, 1e-3)
    assert not {"running.cavitates", "running.npsha-unknown"} & set(said(advice))


def test_a_pump_on_speed_control_makes_up_the_flow():
    advice = run(flow=1600, **beside(parabolic(), speed="1800 rpm", speed_control=True))
    assert flows(advice) == near([1000, 600], 1e-3)
    assert advice.operating_point.pumps[1].speed.value == near(1800 * sqrt(0.75 + 0.09), 1e-3)


def test_no_pump_on_speed_control_passes_its_own_top_speed():
    slower = beside(parabolic(), speed="1800 rpm", run_speed="1620 rpm", speed_control=True)
    advice = run(flow=1400, speed_control=True, **slower)
    assert advice.operating_point.flow.value == near(1400, 1e-4)
    assert advice.operating_point.pumps[1].speed.value == near(1620, 1e-6)


def test_a_pump_above_the_start_of_its_curve_is_not_called_dead_headed():
    # At 150 ft it would give 500 gpm, which its curve does not show.
    advice = run(head=150, static=150, **beside(parabolic(160, first=800)))
    assert advice.operating_point is None
    assert "pump 2 would run between" in said(advice)["station.unplotted"]


def test_a_drooping_pump_stays_shut_out_if_the_others_hold_more_than_its_shut_off_head():
    advice = run(parabolic(260), flow=1000, head=195, static=0, **beside(DROOPING))
    assert flows(advice) == near([1000, 0], 1e-3)
    assert "above its 180 ft at shut-off" in said(advice)["running.dead-headed"]


def test_a_drooping_pump_that_shuts_the_others_out_runs_as_it_would_alone():
    advice = run(DROOPING, flow=200, head=195, static=0, **beside(parabolic(120)))
    assert flows(advice) == near([200, 0], 1e-4)


def test_a_saddled_pump_in_parallel_is_on_its_curve_and_the_system_on_its_own():
    advice = run(SADDLED, flow=1050, head=175, static=0, **beside(parabolic()))
    point = advice.operating_point
    assert point.head.value == near(175 * (point.flow.value / 1050) ** 2, 1e-4)
    assert [pump.head.value for pump in point.pumps] == near([point.head.value] * 2, 1e-4)


@pytest.mark.parametrize("flow", range(900, 1500, 75))
def test_the_ripple_of_a_traced_curve_is_neither_hunting_nor_a_mismatch(flow):
    steps = range(29)
    traced = curve([50 * n for n in steps], [170 - n * n / 20 + 0.6 * (n % 2) for n in steps])
    point = run(traced, flow=flow, head=168, static=0, **beside(parabolic())).operating_point
    assert point.head.value == near(168 * (point.flow.value / flow) ** 2, 1e-4)


def test_any_pump_that_would_run_out_alone_is_named():
    advice = run(flow=2000, **beside(parabolic(last=1100), parabolic(160)))
    assert "pump 2" in said(advice)["station.alone-runs-out"]


def test_pumps_of_one_name_are_told_apart():
    point = run(parabolic(name="A"), **beside(parabolic(190, name="A"))).operating_point
    assert [pump.name for pump in point.pumps] == ["A (pump 1)", "A (pump 2)"]


# Ways to a wanted flow


def test_speed_trim_and_valve_for_a_wanted_flow_against_static_head():
    advice = run(duty=wanting(800), of=parabolic(diameter="10 in"))
    share = sqrt((114 + 32) / 200)
    assert way(advice, "speed").speed.value == near(1800 * share, 1e-3)
    assert way(advice, "trim").diameter.value == near(10 * share, 1e-3)
    assert way(advice, "trim").diameter.basis == "estimated"
    assert way(advice, "throttle").valve_head.value == near(168 - 114, 1e-3)
    assert way(advice, "throttle").valve_cv.value == near(800 / sqrt(54 / 2.309), 1e-3)


@pytest.mark.parametrize(("flow", "is_deep"), [(900, False), (800, True)])
def test_a_trim_beyond_a_tenth_is_cautioned(flow, is_deep):
    reasons = rules_of(way(run(duty=wanting(flow)), "trim").reasons)
    assert ("running.deep-cut" in reasons) == is_deep


def test_a_trim_between_plotted_diameters_follows_them_and_stops_at_the_smallest():
    sizes = [parabolic(diameter="10 in"), parabolic(100, diameter="7.5 in")]
    between = way(run({"impeller": sizes}, duty=wanting(800)), "trim")
    assert between.usable and "running.deep-cut" not in rules_of(between.reasons)
    refitted = run({"impeller": sizes}, diameter=f"{between.diameter.value} in")
    assert refitted.operating_point.flow.value == near(800, 1e-4)
    assert not way(run({"impeller": sizes}, duty=wanting(500)), "trim").usable


def test_no_valve_is_offered_for_more_flow():
    assert [each.method for each in run(duty=wanting(1500)).ways_to_duty] == ["speed", "trim"]


def test_a_way_answers_for_every_pump():
    advice = run(flow=1500, duty=wanting(500), **beside(parabolic(160)))
    throttle = way(advice, "throttle")
    assert not throttle.usable and "running.dead-headed" in rules_of(throttle.reasons)
    assert "for pump 1 and pump 2" in way(advice, "speed").reasons[0].text


def test_a_speed_at_which_the_pump_cannot_start_says_so():
    advice = run(DROOPING, flow=800, head=180, static=170, duty=wanting(550))
    assert "station.cannot-start" in rules_of(way(advice, "speed").reasons)


# Efficiency, power, NPSH and viscosity


@pytest.mark.parametrize("share", [0.6, 1.1, 1.5])
def test_efficiency_moves_only_a_little_with_speed(share):
    point = run(static=0, run_speed=f"{share * 100} %").operating_point
    assert point.efficiency.value == near(100 - 20 * share**-0.1, 1e-3)


def test_the_motor_carries_the_whole_curve():
    [pump] = run().operating_point.pumps
    assert pump.peak_power.value == near(1400 * 102 / 3960 / 0.672, 0.01)
    assert pump.motor.value == 60


def test_an_efficiency_that_leaves_zero_slowly_does_not_call_for_a_huge_motor():
    slow = curve([0, 300, 600, 1000, 1400], [200, 195, 182, 150, 102])
    advice = run(slow | {"efficiency": [0, 15, 65, 80, 67]})
    assert advice.operating_point.pumps[0].peak_power.value < 1.1 * 300 * 195 / 3960 / 0.15


def test_a_motor_for_part_of_the_curve_is_not_said_to_carry_all_of_it():
    advice = run(AXIAL)
    assert "running.motor" not in said(advice)
    assert "Motor, part of curve" in expert.render(advice)


def test_npsha_falls_to_where_the_pump_runs():
    tables = {"suction": {"loss": "2 ft"}, "discharge": {"elevation": "142 ft"}}
    advice = piped(duty={"flow": "500 gpm"}, **tables)
    assert advice.system.npsha.value - advice.operating_point.npsha.value == near(6, 1e-3)


def test_one_given_npshr_is_an_assumption_and_never_below_the_curves():
    advice = run(SHORT, npshr="6 ft")
    assert "pump.npshr" in assumed(advice)
    assert advice.operating_point.npshr.value == near(10, 1e-6)


def test_viscosity_gives_a_band_below_the_point_on_water():
    flow = run(fluid=OIL).operating_point.flow
    assert flow.basis == "estimated" and flow.low < flow.value < flow.high < 1000


def test_beyond_the_viscosity_method_no_flow_is_calculated():
    discharge = {"elevation": "20 ft", "pipes": [{"bore": "6 in", "length": "300 ft"}]}
    fluid = OIL | {"viscosity": "5000 cSt"}
    advice = expert.system({"fluid": fluid, "discharge": discharge, "pump": {"curve": parabolic()}})
    assert (advice.operating_point, advice.system.flow.basis) == (None, "assumed")


def test_a_curve_per_stage_is_stacked():
    point = run(parabolic(per_stage=True), head=450, stages=3).operating_point
    assert [point.flow.value, point.shaft_power.value] == near([1000, 450 / 3.96 / 0.8], 2e-3)


# Curves in files


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "pumps.csv"
    rows = [
        f"{name},{q},{h * by}"
        for name, by in (("A", 1), ("B", 2))
        for q, h in ((0, 200), (1000, 150), (2000, 0))
    ]
    path.write_text("\n".join(["Model,Flow (gpm),Head (ft)", *rows]), "utf-8")
    return str(path)


def test_the_case_may_say_what_a_file_leaves_out(table):
    advice = run({"file": table, "name": "A", "diameter": "10 in"}, static=0, diameter="9 in")
    assert advice.operating_point.flow.value == near(900, 1e-4)


@pytest.mark.parametrize(
    ("entries", "field"), [({"file": ""}, "file"), ({"file": None}, "file"), ({}, "name")]
)
def test_a_bad_file_entry_names_its_field(table, entries, field):
    with pytest.raises(expert.InputError, match=f"pump.curve.{field}"):
        run({"file": table} | entries)


# Every rule, in a case of which its sentence is true

FUEL = {"name": "gasoline", "temperature": "60 F"}
WIDE = curve([0, 10000, 14000], [40, 25, 15], efficiency=[0, 85, 70])
HUNTING = case(curve([0, 200, 400], [300, 200, 0]), 300, 200, 0, **beside(DROOPING))

SAYS = {
    "station.shut-off": (case(head=300, static=230), "is 230 ft, and at shut-off", "only 200 ft"),
    "station.run-out": (case(head=25, static=0), "1,400 gpm", "still 102 ft", "only 49 ft"),
    "station.unplotted": (case(parabolic(first=600), 600, 190), "needs 190 ft", "is 182 ft"),
    "station.hunting": (HUNTING, "pump 2 would", "hump at 200 ft"),
    "station.disjoint": (
        case(parabolic(first=800), **beside(parabolic(last=500), arrangement="series")),
        "pump 2 ends at 500 gpm",
    ),
    "station.off-the-curve": (case() | {"duty": {"flow": "1500 gpm"}}, "1,500 gpm", "1,400 gpm"),
    "station.two-points": (case(DROOPING, head=195, static=195), "at 200 gpm too"),
    "station.cannot-start": (case(DROOPING, head=195, static=195), "195 ft"),
    "station.no-system": (case() | {"duty": {"flow": "900 gpm"}}, "only read"),
    "station.runs": (case(), "1,000 gpm and 150 ft"),
    "station.short": (case(duty=wanting(1250)), "1,000 gpm, is only 80 %"),
    "station.over": (case(duty=wanting(800)), "125 %"),
    "station.gain": (case(static=150, count=2, arrangement="parallel"), "200 % of the 1,000 gpm"),
    "station.alone-runs-out": (
        case(flow=2400, count=2, arrangement="parallel"),
        "one that is left",
    ),
    "station.series-pressure": (case(count=2, arrangement="series"), "last pump"),
    "station.controlled": (case(static=0, duty=wanting(800), speed_control=True), "at 80 %"),
    "station.control-fails": (case(duty=wanting(1200), speed_control=True), "1,200 gpm"),
    "running.preferred": (case(), "100 %"),
    "running.low": (case(flow=600, head=182), "60 %"),
    "running.low-for-wide": (case(WIDE | {"form": "straight"}, 7500, 28.75, 0), "75 %"),
    "running.very-low": (case(flow=200, head=198), "20 %"),
    "running.high": (case(flow=1300, head=115.5), "130 %"),
    "running.dead-headed": (case(**beside(parabolic(120))), "Pump 2", "120 ft"),
    "running.best-unknown": (case(DROOPING), "no efficiency or power"),
    "running.best-at-an-end": (case(parabolic(last=1000)), "end of its column"),
    "running.one-point": (case(curve([1000], [150])), "stand-in"),
    "running.cavitates": (case(duty={"npsha": "14 ft"}), "15 ft at 1,000 gpm, and has 14 ft"),
    "running.cavitates-past-column": (case(SHORT, duty={"npsha": "9 ft"}), "already 10 ft"),
    "running.thin-margin": (case(duty={"npsha": "16.8 ft"}), "needs 15 ft and has 16.8 ft"),
    "running.hydrocarbon-margin": (case(fluid=FUEL, duty={"npsha": "17.5 ft"}), "17.5 ft"),
    "running.large-eye-margin": (
        case(flow=600, head=182, speed="3600 rpm", duty={"npsha": "11 ft"}),
        "8.6 ft",
    ),
    "running.margin": (case(duty={"npsha": "25 ft"}), "margin of 10 ft"),
    "running.npshr-unknown": (case(SHORT, duty={"npsha": "25 ft"}), "not checked"),
    "running.npsha-unknown": (case(), "needs 15 ft"),
    "running.air": (case(fluid=WATER | {"entrained_air": "3 %"}), "3 % of air"),
    "shape.rising": (case(FLAT | {"head": [180, 172, 150, 120]}), "20 %"),
    "shape.steep": (case(), "33.3 %"),
    "shape.flat": (case(FLAT), "only 4 %"),
    "shape.drooping": (case(DROOPING), "peaks at 200 ft, above the 180 ft"),
    "shape.saddle": (case(SADDLED, flow=800), "by 6.82 %"),
    "shape.drooping-in-parallel": (
        case(DROOPING, 1200, 195, count=2, arrangement="parallel"),
        "180 ft; at 195 ft",
    ),
    "shape.flat-in-parallel": (case(FLAT, count=2, arrangement="parallel"), "unevenly"),
    "running.deep-cut": (case(diameter="85 %"), "15 %"),
    "running.larger-impeller": (case(diameter="103 %"), "larger than any"),
    "running.overspeed": (case(run_speed="1890 rpm"), "105 %"),
    "running.slow": (case(static=0, run_speed="30 %"), "30 %"),
    "running.motor": (case(), "60 hp"),
    "running.power-stops-short": (case(curve([1000], [150], efficiency=[80])), "50 %"),
    "running.power-starts-late": (case(AXIAL), "70 hp"),
    "running.power-unknown": (
        case(parabolic(efficiency=[70, 75], efficiency_flow=[600, 800]), motor="5 hp"),
        "not known at 1,000 gpm",
    ),
    "running.overloaded": (case(motor="40 hp"), "47.4 hp", "40 hp"),
    "running.may-overload": (case(motor="50 hp"), "50 hp"),
    "way.out-of-reach": (case(duty=wanting(5000)), "5,000 gpm"),
    "way.speed": (case(static=0, duty=wanting(800)), "1,440 rpm"),
    "way.static-head": (case(duty=wanting(800)), "50 ft", "80 %"),
    "way.too-fast": (case(duty=wanting(1300)), "too far above"),
    "way.trim": (case(static=0, duty=wanting(950)), "95 %"),
    "way.too-deep-a-cut": (case(static=0, duty=wanting(700)), "to 70 %"),
    "way.throttle": (case(duty=wanting(800)), "54 ft"),
}
TESTED_IN_SELECT = {
    "running.near-shut-off",
    "way.needs-drive",
    "way.trim-is-fixed",
    "way.material-unknown",
}


@pytest.mark.parametrize("rule", SAYS)
def test_each_rule_fires_and_tells_the_truth(rule):
    document, *phrases = SAYS[rule]
    with recording_rules() as fired:
        advice = expert.system(document)
    assert rule in fired
    reasons = [reason for each in advice.ways_to_duty for reason in each.reasons]
    text = next(each.text for each in (*advice.findings, *reasons) if each.rule == rule)
    assert [phrase for phrase in phrases if phrase not in text] == []
    assert "an unknown" not in text


def test_no_rule_is_left_out():
    rules = built_in_rules().rules.values()
    ours = {rule.id for rule in rules if rule.stage in ("station", "running", "way")}
    assert ours == set(SAYS) | TESTED_IN_SELECT


@pytest.mark.parametrize(
    "fault", ["shut-off", "run-out", "unplotted", "hunting", "disjoint", "off-the-curve"]
)
def test_with_no_operating_point_none_is_made_up(fault):
    advice = expert.system(SAYS[f"station.{fault}"][0])
    assert advice.status == "no operating point"
    assert json.loads(expert.render(advice, "json")).get("operating_point") is None
    assert expert.render(advice).startswith("There is no operating point")


def test_a_saddled_curve_is_not_called_stable():
    advice = run(SADDLED | {"efficiency": [0, 30, 50, 70, 80, 70]}, flow=800)
    assert [rule for rule in said(advice) if rule.startswith("shape.")] == ["shape.saddle"]


@pytest.mark.parametrize(
    ("flow", "head", "units"),
    [("m3/h", "m", "metric"), ("L/s", "m", "metric"), ("gpm", "ft", "us")],
)
def test_a_case_with_no_flow_is_reported_in_its_curves_units(tmp_path, flow, head, units):
    columns = {"units": {"flow": flow, "head": head}, "flow": [0, 40, 80], "head": [50, 45, 30]}
    in_cells = {**columns, "units": {"head": head}, "flow": [f"{q} {flow}" for q in (0, 40, 80)]}
    (tmp_path / "a.csv").write_text(f"Flow ({flow}),Head ({head})\n0,50\n40,45\n80,30\n")
    own = {"format": 1, "curve": [{"name": "A", "source": "made up", **columns}]}
    (tmp_path / "own.toml").write_text(tomli_w.dumps(own))
    curves = (columns, in_cells, {"file": str(tmp_path / "a.csv")})
    for pump in (*({"curve": each} for each in curves), {"model": "A"}):
        document = {"fluid": WATER, "pump": pump, "discharge": {"elevation": f"45 {head}"}}
        advice = expert.system(document, knowledge=tmp_path)
        assert (advice.units, advice.operating_point.head.value) == (units, near(45, 1e-4))
