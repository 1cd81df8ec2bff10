"""The energy consultation against figures that are published or worked by hand."""

import json
import re
import tomllib

import pytest
from by_hand import check_steps
from cases import assumed, near, rules_of
from energy_cases import CENTRIFUGAL, CURVE, NPSHR, ROTARY, advise, varied
from paths import DOCS, STORED

import expert
from expert.case.energy import Energy
from expert.consultations.energy.electricity import drive_efficiency, rated_efficiency
from knowledge.examples import all_examples

HP = 745.7
EXAMPLES = [each for each in all_examples().values() if each.command == "energy"]
CRANE = {
    "fluid": {"name": "water", "temperature": "60 F"},
    "duty": {"flow": "700 gpm", "head": "428 ft"},
    "energy": {
        "price_per_kwh": 0.12,
        "motor_efficiency": "95 %",
        "drive_efficiency": "96 %",
        "profile": [{"flow": "700 gpm", "hours": 8000}],
    },
}


def kwh(gpm, ft, pump, hours, others):
    return gpm * ft * 0.9992 / 3958 / pump * HP / 1000 / others * hours


@pytest.mark.parametrize(
    "pump",
    [
        {"pump_efficiency": "70.7 %"},
        {"pump_efficiency": 0.707, "pump__curve": {"flow": ["700 gpm"], "head": ["428 ft"]}},
        {"pump__curve": {"flow": ["700 gpm"], "head": ["428 ft"], "efficiency": ["70.7 %"]}},
    ],
)
def test_crane_tp_410_example_7_34(pump):
    energy = advise(CRANE, **pump).energy
    assert energy.variable_speed.annual_cost == near(84_000, 0.005)
    assert energy.throttled.annual_cost == near(84_000 * 0.96, 0.005)
    assert energy.recommended == "throttled"


def test_speed_follows_the_system_curve_and_not_the_cube_law():
    energy = advise(profile="600 gpm 6000 h").energy
    assert energy.throttled.annual_kwh == near(kwh(600, 180, 0.71, 6000, 0.94), 0.002)
    [point] = energy.variable_speed.points
    share = point.speed.value / 1780
    assert point.head.value == near(60 + 95 * (600 / 900) ** 2, 1e-4)
    # By the affinity laws that point is on the curve, between 600 and 800 gpm.
    assert point.head.value / share**2 == near(168, 0.005)
    assert point.speed.value == near(1387, 0.005)
    assert point.efficiency.value < 76.5
    assert (point.motor_efficiency.value, point.motor_efficiency.basis) == (94, "given")
    without_lift = advise(profile="600 gpm 6000 h", duty__static_head="0 ft").energy
    assert without_lift.variable_speed.points[0].speed.value == near(1780 * 2 / 3, 1e-4)


def test_piping_gives_the_head_at_each_flow():
    pipes = [{"size": "6 in", "standard": "sch40", "length": "1500 ft"}]
    piped = {"duty__head": None, "discharge__elevation": "60 ft", "discharge__pipes": pipes}
    at_600 = expert.system(varied(**piped, duty__flow="600 gpm", pump__curve=None))
    point = advise(**piped).energy.variable_speed.points[1]
    assert point.head.value == near(at_600.system.total_head.value, 1e-4)


def test_bypass_runs_out_along_the_curve_and_on_off_for_fewer_hours():
    energy = advise(profile="450 gpm 4000 h", duty__static_head="135 ft", storage="3000 gal").energy
    assert energy.bypass.points[0].pump_flow.value == near(1000, 1e-3)
    assert energy.bypass.annual_kwh == near(kwh(1000, 140, 0.76, 4000, 0.94), 0.002)
    assert energy.on_off.points[0].running_hours == near(2000, 1e-3)
    assert energy.on_off.annual_kwh == near(kwh(900, 155, 0.78, 2000, 0.94), 0.002)
    assert energy.recommended == "on_off"


@pytest.mark.parametrize(
    ("storage", "verdict"),
    [(None, "conditional"), ("2200 gal", "cannot serve"), ("2300 gal", "serves")],
)
def test_on_off_needs_storage(storage, verdict):
    """At half of 900 gpm, six starts an hour need 900 x 10 / 4 = 2,250 gal."""
    energy = advise(profile="450 gpm 4000 h", duty__static_head="135 ft", storage=storage).energy
    assert energy.on_off.verdict == verdict
    assert (energy.recommended == "on_off") == (verdict == "serves")


def test_a_trim_is_for_the_largest_flow_and_a_deep_one_is_not_recommended():
    light = advise(profile="820 gpm 8000 h")
    assert light.energy.trimmed.points[0].head.value == near(60 + 95 * (820 / 900) ** 2, 1e-4)
    assert light.energy.recommended == "trimmed"
    assert "strategy.trim-loses-duty" in rules_of(light.findings)
    deep = advise(profile="600 gpm 8000 h").energy
    assert (deep.trimmed.verdict, deep.recommended) == ("conditional", "variable_speed")


def test_a_pump_on_speed_control_keeps_its_top_speed_and_is_what_savings_are_against():
    duty = {"duty__flow": "700 gpm", "duty__head": "110 ft", "profile": "850 gpm 9 h, 500 gpm 90 h"}
    fixed, driven = (advise(**duty, pump__speed_control=each).energy for each in (False, True))
    assert (fixed.present, driven.present) == ("throttled", "variable_speed")
    for name in ("throttled", "variable_speed"):
        assert getattr(driven, name).annual_kwh == getattr(fixed, name).annual_kwh > 0
    said = advise(**duty, pump__speed_control=True, present_control="throttling").energy
    assert said.present == "throttled"


def test_speed_control_on_one_of_unlike_pumps_is_said_not_to_be_costed():
    def advice(first, second):
        others = [{"curve": CURVE, "speed_control": second}]
        pumps = {"pump__others": others, "pump__arrangement": "parallel"}
        duty = {"duty__flow": "1400 gpm", "profile": "1400 gpm 2000 h, 500 gpm 4000 h"}
        return advise(**duty, **pumps, pump__speed_control=first)

    neither, one, both = advice(False, False), advice(False, True), advice(True, True)
    warned = ["energy.partly-controlled" in rules_of(a.findings) for a in (neither, one, both)]
    assert warned == [False, True, False]
    assert "no speed control on pump 1" in " ".join(expert.render(one).split())
    assert one.energy.parallel.annual_kwh == neither.energy.parallel.annual_kwh


def test_installed_pumps_are_staged_and_a_short_one_is_doubled():
    profile = "1800 gpm 1000 h, 800 gpm 3000 h"
    pair = {"pump__count": 2, "pump__arrangement": "parallel"}
    energy = advise(duty__flow="1800 gpm", profile=profile, **pair).energy
    assert energy.present == "parallel"
    assert [point.pumps for point in energy.parallel.points] == [2, 1]
    assert energy.parallel.points[1].annual_kwh == near(kwh(800, 165, 0.77, 3000, 0.94), 0.002)
    assert energy.throttled.points[1].annual_kwh == near(kwh(800, 190, 0.58, 3000, 0.94), 0.002)
    short = advise(duty__flow="1800 gpm", profile=profile)
    alone = short.energy
    assert (short.status, alone.present) == ("no operating point", None)
    assert (alone.throttled.annual_cost, alone.parallel.life_cycle_cost) == (None, None)
    assert alone.parallel.annual_cost == near(energy.parallel.annual_cost, 1e-4)


def test_minimum_flow_and_speed_are_kept():
    energy = advise(profile="100 gpm 1000 h", minimum_flow="400 gpm", minimum_speed="70 %").energy
    assert energy.throttled.annual_kwh == near(kwh(400, 190, 0.58, 1000, 0.94), 0.002)
    [point] = energy.variable_speed.points
    assert (point.speed.value, point.pump_flow.value) == (near(1246, 1e-4), near(280, 1e-4))
    assert {"strategy.least-flow", "strategy.least-speed"} <= set(
        rules_of(energy.variable_speed.reasons)
    )


def test_a_flow_out_of_reach_gets_no_number():
    advice = advise(profile="600 gpm 2000 h, 1000 gpm 100 h")
    for strategy in (advice.energy.throttled, advice.energy.variable_speed, advice.energy.on_off):
        assert (strategy.verdict, strategy.annual_cost) == ("cannot serve", None)
        assert strategy.points[1].shaft_power is None
        assert "1,000 gpm" in strategy.reasons[0].text
    faster = advise(profile="1000 gpm 100 h", maximum_speed="110 %").energy.variable_speed
    assert 105 < faster.points[0].speed_share.value < 110
    assert advise(profile="3000 gpm 100 h").status == "no operating point"


def test_a_strategy_that_cavitates_or_overloads_is_ruled_out():
    starved = advise(pump__curve=NPSHR, duty__npsha="20 ft").energy
    assert (starved.throttled.verdict, starved.bypass.verdict) == ("serves", "cannot serve")
    assert advise(pump__motor="30 hp").energy.throttled.annual_cost is None


def test_estimated_efficiencies_fall_with_load_and_are_labelled():
    profile = "900 gpm 2000 h, 300 gpm 4000 h"
    advice = advise(motor_efficiency=None, drive_efficiency=None, profile=profile)
    strategy = advice.energy.variable_speed
    full, light = strategy.points
    assert 93 < full.motor_efficiency.value < 95
    assert light.motor_efficiency.value < full.motor_efficiency.value - 2
    assert light.drive_efficiency.value < full.drive_efficiency.value - 2
    assert light.motor_efficiency.basis == strategy.basis == "estimated"
    assert strategy.annual_cost_band[0] < strategy.annual_cost < strategy.annual_cost_band[1]
    assert {"energy.motor_efficiency", "energy.drive_efficiency"} <= set(assumed(advice))


def test_the_librarys_tables_are_not_clamped_in_silence():
    assert rated_efficiency(0.25 * HP) < rated_efficiency(HP) - 0.03
    assert drive_efficiency(50 * HP, 0.004) < drive_efficiency(50 * HP, 0.016) / 2
    large = advise(motor_efficiency=None, drive_efficiency=None, pump__motor="500 hp")
    assert {"energy.motor-off-table", "energy.drive-off-table"} <= set(rules_of(large.findings))


def test_no_price_is_invented():
    slowed = advise().energy.variable_speed
    assert (slowed.price, slowed.payback_years, slowed.life_cycle_cost) == (None, None, None)
    assert slowed.break_even_price == near(10 * slowed.annual_saving, 1e-5)
    below, above = (advise(drive_price=slowed.break_even_price * by) for by in (0.99, 1.01))
    assert below.energy.recommended == "variable_speed"
    assert above.energy.recommended != "variable_speed"
    in_kwh = advise(price_per_kwh=None, drive_price=9000).energy.variable_speed
    assert (in_kwh.annual_kwh, in_kwh.annual_cost) == (slowed.annual_kwh, None)


def test_format_1_opens_and_its_money_adds_up():
    advice = expert.energy(STORED / "format-1-energy.toml")
    throttled, slowed = advice.energy.throttled, advice.energy.variable_speed
    by_hand = kwh(900, 155, 0.78, 2000, 0.94) + kwh(600, 180, 0.71, 4000, 0.94)
    assert throttled.annual_cost == near(0.12 * by_hand, 0.002)
    saving = throttled.annual_cost - slowed.annual_cost - 200
    assert slowed.payback_years == near(9000 / saving, 1e-4)
    growing, level = (1 - (1.02 / 1.06) ** 15) / 0.04, (1 - 1.06**-15) / 0.06
    assert slowed.life_cycle_cost == near(21_000 + slowed.annual_cost * growing + 200 * level, 1e-4)
    assert (advice.energy.recommended, advice.energy.drive) == (
        "variable_speed",
        "frequency control",
    )
    check_steps(advice)


def test_with_no_curve_the_specified_pump_stands_in_with_a_band():
    case = varied(pump__curve=None, pump__speed=None)
    pick, advice = expert.select(case).recommendation, expert.energy(case)
    power = advice.energy.throttled.points[0].shaft_power
    for end in ("low", "value", "high"):
        assert getattr(power, end) == near(getattr(pick.shaft_power, end), 0.002)
    assert "energy.drawn-curve" in rules_of(advice.findings)


def test_a_viscous_liquid_is_corrected_once():
    thick = {"fluid__name": None, "fluid__viscosity": "150 cP", "fluid__specific_gravity": 1}
    given = advise(**thick, pump__curve=None, pump__family="centrifugal", pump_efficiency="55 %")
    assert given.energy.throttled.points[0].efficiency.value == near(55, 1e-3)
    case = varied(**thick, profile="600 gpm 1000 h", duty__wanted_flow="600 gpm")
    [valve] = (way for way in expert.system(case).ways_to_duty if way.method == "throttle")
    power = expert.energy(case).energy.throttled.points[0].shaft_power
    assert (power.value, power.basis) == (near(valve.shaft_power.value, 1e-3), "estimated")


def test_a_rotary_pump_is_never_throttled():
    pick, energy = expert.select(ROTARY).recommendation, advise(ROTARY).energy
    assert (energy.throttled.verdict, energy.throttled.annual_cost) == ("cannot serve", None)
    assert (energy.present, energy.torque) == ("bypass", "constant")
    full, part = energy.variable_speed.points
    assert full.shaft_power.value == near(pick.shaft_power.value, 1e-3)
    assert part.speed.value == near(0.4 * pick.speed.value, 0.01)
    # Laminar friction is in proportion to the flow.
    assert part.head.value == near(50 + 0.4 * (full.head.value - 50), 1e-4)
    assert energy.bypass.points[1].pump_flow.value == near(60, 0.01)


@pytest.mark.parametrize(
    "profile",
    [
        "900 gpm for 2,000 hours and 600 gpm for 4,000 hours a year",
        "2000 h at 100 %; 4000 h at 136.275 m3/h",
        ["900gpm 2000h", {"Flow": "600 GPM", "Hours": "4,000"}],
        "900 gpm 5.47945 h/day, 600 gpm 76.7123 hours a week",
    ],
)
def test_a_profile_is_read_as_people_write_it(profile):
    typed = advise(profile=profile, price_per_kwh="12 c/kWh", motor_efficiency=0.94)
    assert typed.energy.throttled.annual_cost == near(advise().energy.throttled.annual_cost, 1e-4)


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("profile", None, "is missing"),
        ("profile", "600 gpm 9000 h", "8,760"),
        ("profile", "600 gpm 5000 h, 300 gpm 5000 h", "add up to 10,000"),
        ("profile", "600 gpm 25 h/day", "9,125 hours a year"),
        ("profile", [{"flow": "600 gpm", "hours": -1}], "outside"),
        ("profile", [{"flow": "600 psi", "hours": 1}], "a pressure"),
        ("profile", [{"flow": "600 gpm"}], "its hours"),
        ("profile", "600 gpm 100 h, mostly", "Give each flow"),
        ("price_per_kwh", "120 per MWh", "plain number"),
        ("price_per_kwh", float("nan"), "not a number"),
        ("motor_efficiency", "104 %", "outside"),
        ("motor_efficiency", "0.94 %", "outside"),
        ("pump_efficiency", "70 %", "only one"),
        ("discount_rate", 0.06, "no unit"),
        ("minimum_speed", "2000 rpm", "above the greatest"),
        ("minimum_flow", "1000 gpm", "above the best point"),
        ("applications", "F", "Give letters"),
        ("drive_prices", {"gearbx": 1}, "Did you mean gearbox"),
    ],
)
def test_bad_input_names_its_field(key, value, words):
    with pytest.raises(expert.InputError) as refusal:
        advise(**{key: value})
    [problem] = refusal.value.problems
    assert (problem.field, words in problem.message) == (f"energy.{key}", True)


def test_a_duty_with_no_head_is_refused():
    with pytest.raises(expert.InputError, match="asks no head"):
        advise(pump__curve=None, duty__head="0 ft", duty__static_head=None)


def test_a_given_efficiency_never_takes_a_rotary_pump_past_100_percent():
    oversized = {"pump__model": "FKL 50", "pump__speed": "300 rpm", "pump_efficiency": "70 %"}
    case = {"fluid": {"name": "water"}, "duty": {"flow": "2 gpm", "head": "20 ft"}}
    [point] = advise(case, profile="2 gpm 100 h", **oversized).energy.bypass.points
    assert point.efficiency.value <= 100


def test_free_electricity_pays_nothing_back():
    advice = advise(price_per_kwh=0, drive_price=0, valve_price=500)
    assert advice.energy.recommended == "throttled"
    assert "saving.does-not-pay" in rules_of(advice.energy.variable_speed.reasons)


def test_the_duty_flow_may_be_left_to_the_profile():
    advice = advise(duty__flow=None)
    assert advice.energy == advise().energy
    assert assumed(advice)[0] == "duty.flow"
    assert "flow" not in advice.case["duty"]


def test_a_curve_with_no_efficiency_is_estimated():
    heads = {key: value for key, value in CURVE.items() if key != "efficiency"}
    advice = advise(pump__curve=heads)
    throttled = advice.energy.throttled
    assert throttled.annual_cost_band[0] < throttled.annual_cost < throttled.annual_cost_band[1]
    assert throttled.annual_cost == near(advise().energy.throttled.annual_cost, 0.15)
    assert "energy.no-efficiency" in rules_of(advice.findings)


@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_is_labelled_and_its_working_adds_up(example, units):
    advice = expert.energy(example.path, units=units)
    assert "synthetic" in advice.name
    assert check_steps(advice)["C"].value == near(advice.energy.variable_speed.annual_cost, 1e-4)


def test_every_format_is_written_and_a_report_opens_again(tmp_path):
    advice = expert.energy({**CENTRIFUGAL, "name": "<b>P-1</b>"})
    for form in ("text", "md", "html"):
        assert "Recommendation: speed control, if it costs less" in expert.render(advice, form)
    page = expert.render(advice, "html")
    assert (page.count("image/svg"), "<b>P-1" in page) == (3, False)
    assert expert.render(advice, "pdf").startswith(b"%PDF")
    data = json.loads(expert.render(advice, "json"))
    assert data["energy"]["throttled"]["annual_cost"] == advice.energy.throttled.annual_cost
    (tmp_path / "report.html").write_text(page, "utf-8")
    assert expert.energy(tmp_path / "report.html") == advice


def test_the_manuals_example_runs_and_its_table_names_every_key():
    page = (DOCS / "energy.md").read_text("utf-8")
    assert {key for key in Energy.model_fields if f"`{key}`" not in page} == set()
    [example] = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    assert expert.energy(tomllib.loads(example)).energy.recommended == "variable_speed"
