import random
import re

import pytest
from cases import assumed, duty, fristam, near, random_duty, rules_of, waukesha

import expert
from expert.files.reading import read_toml
from knowledge.examples import find_example
from knowledge.pumps import all_models


@pytest.mark.parametrize(
    ("example", "model", "rpm", "hp", "in_lb", "motor", "nipr", "rotors"),
    [
        ("fristam-1", "FKL 50", 494, 6.5, 829, 7.5, 2.7, "standard"),
        ("fristam-3", "FL II 100S", 390, 5.4, 873, 7.5, 7, "standard"),
        # Both manuals misprint the torque in these two; it is worked from their power and speed.
        ("fristam-4", "FL II 130S", 387, 11.5, 1873, 15, 7, "hot"),
        ("waukesha", "5050", 426, 6.6, 976, 7.5, 2.7, "standard"),
    ],
)
def test_worked_examples(example, model, rpm, hp, in_lb, motor, nipr, rotors):
    pick = expert.select(find_example(example).path).recommendation
    assert (pick.model, pick.options.rotor_clearance, pick.motor.value) == (model, rotors, motor)
    assert (pick.speed.value, pick.speed.basis) == (near(rpm, 0.01), "estimated")
    assert pick.shaft_power.value == near(hp, 0.09)
    assert pick.shaft_power.low < hp < pick.shaft_power.high
    assert pick.torque.value == near(in_lb, 0.09)
    assert pick.nipr.value == near(nipr, 0.05)


def test_fristam_example_2():
    case = read_toml(find_example("fristam-2").path)
    advice = expert.select(case)
    assert (advice.recommendation.model, advice.size_below.model) == ("FKL 250", "FKL 205")
    too_fast = next(pump for pump in advice.rejected if pump.model == "FKL 150")
    assert "limit.speed-for-viscosity" in rules_of(too_fast.reasons)
    pick = expert.select(case | {"pump": {"model": "FKL 250"}}).recommendation
    assert pick.speed.value == near(185, 0.005)
    assert (pick.shaft_power.value, pick.motor.value) == (near(22.5, 0.05), 25)
    assert pick.nipr.value == near(5.3, 0.05)


def test_waukesha_example_system_and_efficiency():
    advice = expert.select(find_example("waukesha").path)
    assert advice.system.nipa.value == near(6.2, 0.1)
    assert advice.system.differential_pressure.value == near(154, 0.05)
    assert advice.recommendation.efficiency.value == near(81.7, 0.02)


def test_metric_gives_the_same_pump_and_an_iec_motor():
    pick = fristam(
        fluid__viscosity="0.2 Pa.s",
        fluid__temperature="32.2 °C",
        duty__flow="11.356 m³/h",
        duty__differential_pressure="5.17 bar",
        duty__nipa="0.69 bara",
    ).recommendation
    assert (pick.model, pick.speed.value) == ("FL II 100S", near(390, 0.002))
    assert (pick.shaft_power.value, pick.shaft_power.unit) == (near(4.03, 0.08), "kW")
    assert (pick.motor.value, pick.torque.unit, pick.nipr.unit) == (4, "N-m", "bara")
    assert fristam(pump__motor_standard="IEC").recommendation.motor.value == near(5.364, 1e-3)


@pytest.mark.parametrize(
    ("changes", "series"),
    [
        ({"duty__nipa": "7 psia"}, "FL II"),
        ({"duty__nipa": "6.9 psia"}, "FKL"),
        ({"duty__differential_pressure": "150 psi"}, "FL II"),
        ({"duty__differential_pressure": "171 psi"}, "FKL"),
        ({"duty__flooded_suction": False}, "FKL"),
        ({"fluid__shear_sensitive": True}, "FKL"),
        ({"duty__nipa": None, "suction__elevation": "-1 ft"}, "FKL"),
        ({"duty__flow": "5 gpm", "fluid__viscosity": "50,000 cP"}, "FL II"),
        ({"duty__flow": "5 gpm", "fluid__viscosity": "51,000 cP"}, "FKL"),
    ],
)
def test_fristam_series_choice(changes, series):
    assert fristam(**changes).recommendation.series == series


@pytest.mark.parametrize(
    ("series", "changes", "rotors"),
    [
        ("FKL", {"fluid__temperature": "208 F"}, "standard"),
        ("FKL", {"fluid__temperature": "209 F"}, "hot"),
        ("FKL", {"fluid__temperature": "38 F", "duty__cip_temperature": "180 F"}, "hot"),
        ("FKL", {"fluid__temperature": "60 F", "duty__sip_temperature": "260 F"}, "hot"),
        ("FKL", {"fluid__temperature": "40 F", "duty__sip_temperature": "260 F"}, None),
        ("FL II", {"fluid__temperature": "240 F"}, "standard"),
        ("FL II", {"fluid__temperature": "241 F"}, "hot"),
        ("FL II", {"duty__sip_temperature": "100 C"}, "hot"),
        ("FL II", {"duty__sip_temperature": "none"}, "standard"),
        ("FL II", {"fluid__temperature": "391 F"}, None),
        ("U2", {"fluid__temperature": "200 F"}, "standard"),
        ("U2", {"duty__cip_temperature": "201 F"}, "hot"),
        ("U2", {"fluid__temperature": "300 F"}, "hot"),
        ("U2", {"duty__sip_temperature": "301 F"}, None),
        ("U2", {"fluid__temperature": "-41 F"}, None),
    ],
)
def test_rotors_by_temperature(series, changes, rotors):
    pick = expert.select(duty(pump__series=series, **changes)).recommendation
    assert (pick and pick.options.rotor_clearance) == rotors


def test_waukesha_standard_rotors_above_180_f_get_a_caution():
    assert "rotors.waukesha-warm" in rules_of(waukesha(fluid__temperature="190 F").findings)
    assert "rotors.waukesha-warm" not in rules_of(waukesha(fluid__temperature="180 F").findings)


def test_service_chooses_the_build():
    assert waukesha(duty__service="industrial").recommendation.model == "5050"
    assert waukesha().recommendation.model == "060-U1"
    assert waukesha(duty__cip_temperature="160 F").recommendation.model == "060-U2"
    assert "5050" in [pump.model for pump in waukesha(duty__service="sanitary").rejected]
    assert "rank.industrial-build" in rules_of(waukesha(pump__series=5000).findings)


@pytest.mark.parametrize(
    ("changes", "rpm"),
    [
        ({"fluid__abrasive": True}, 250),
        ({"fluid__shear_sensitive": "yes"}, 300),
        ({"fluid__behavior": "dilatant"}, 150),
    ],
)
def test_delicate_duties_run_slower(changes, rpm):
    assert fristam(**changes).recommendation.speed.value <= rpm


@pytest.mark.parametrize(
    ("model", "changes", "rule"),
    [
        ("FL II 100L", {"duty__differential_pressure": "121 psi"}, "limit.pressure"),
        ("FKL 25", {}, "limit.speed"),
        ("FKL 75", {"duty__nipa": "2 psia"}, "limit.nipr"),
        ("FKL 600", {"duty__flow": "2 gpm", "fluid__viscosity": "1 cP"}, "limit.slip"),
        (
            "5060",
            {
                "duty__differential_pressure": "180 psi",
                "duty__flow": "30 gpm",
                "fluid__viscosity": "30,000 cP",
                "duty__nipa": "14 psia",
            },
            "limit.torque",
        ),
    ],
)
def test_each_limit_rejects(model, changes, rule):
    advice = expert.select(duty(pump__model=model, **changes))
    assert (advice.status, rules_of(advice.rejected[0].reasons)) == ("no pump fits", [rule])


def test_a_limit_is_met_exactly_in_any_unit():
    for pressure in ("120 psi", "827.3708751802 kPa"):
        advice = fristam(pump__model="FL II 100L", duty__differential_pressure=pressure)
        assert rules_of(advice.rejected[0].reasons) == ["limit.relief"]


def test_the_rating_holds_for_discharge_pressure_too():
    advice = fristam(pump__series="FL II", duty__nipa=None, suction__pressure="100 psig")
    assert "175 psi is above its rating of 170 psi" in advice.findings[0].text


def test_a_pick_that_fails_at_the_bad_end_says_so():
    advice = fristam(pump__model="FKL 75", duty__nipa="3 psia")
    assert advice.recommendation.nipr.value < 3 < advice.recommendation.nipr.high
    assert "comfort.nipr-bad-end" in rules_of(advice.findings)
    assert expert.render(advice).startswith("Marginal")


def test_the_size_below_and_the_cheaper_series_are_explained():
    texts = [finding.text for finding in expert.select(find_example("fristam-1").path).findings]
    [size] = [text for text in texts if text.startswith("This size, not the FKL 25. It would need")]
    assert "The FKL 50 runs at 494 rpm (est.)" in size
    assert "the FKL 25 would run at 766 rpm (est.)" in size
    assert any(text.startswith("Not the FL II. The duty's 200 psi") for text in texts)


def test_only_unknowns_that_could_matter_are_assumed():
    assert {"duty.flooded_suction", "duty.cip_temperature"} <= set(assumed(fristam()))
    piston = assumed(fristam(pump__series="FKL", fluid__abrasive=False))
    assert "duty.cip_temperature" in piston
    assert not {"duty.flooded_suction", "fluid.abrasive"} & set(piston)


def test_an_unknown_inlet_is_not_taken_as_safe():
    advice = fristam(duty__nipa=None)
    assert "duty.nipa" in assumed(advice)
    assert "pick.inlet-unknown" in rules_of(advice.findings)


def test_an_unknown_inlet_is_no_better_than_an_open_tank():
    def pick(degrees):
        water = {"name": "water", "temperature": degrees}
        changes = {"duty__nipa": None, "duty__differential_pressure": "40 psi"}
        return fristam(fluid=water, **changes).recommendation

    assert pick("70 F").series == "FL II"
    assert pick("185 F").nipr.high < 14.7 - 8.4
    assert "comfort.needs-boosted-inlet" in rules_of(pick("212 F").reasons)


def test_a_power_law_liquid_may_slip_in_the_clearances():
    pick = fristam(
        fluid__viscosity=None, fluid__consistency="30 Pa.s^n", fluid__flow_index=0.35
    ).recommendation
    assert pick.effective_viscosity.value > 500
    assert pick.slip.value == 0 < pick.slip.high


@pytest.mark.parametrize(
    ("key", "impossible", "binds", "remedy"),
    [
        ("differential_pressure", "900 psi", "limit.pressure", "refusal.lower-pressure"),
        ("nipa", "0 psia", "limit.nipr", "refusal.more-nipa"),
        ("flow", "250 m3/h", "limit.speed", "refusal.lower-flow"),
    ],
)
def test_a_refusal_names_what_binds_and_a_change_that_works(key, impossible, binds, remedy):
    advice = expert.select(duty(pump__family="rotary", **{f"duty__{key}": impossible}))
    assert (advice.status, len(advice.rejected)) == ("no pump fits", 52)
    assert advice.findings[0].rule == binds
    [text] = [finding.text for finding in advice.findings if finding.rule == remedy]
    value, model = re.search(r"to ([\d.,]+ [\w/]+).*The \w+ (.+?) would", text).groups()
    fixed = expert.select(duty(pump__family="rotary", **{f"duty__{key}": value}))
    assert fixed.recommendation.model == model


@pytest.mark.parametrize(("pressure", "offered"), [("100 psi", True), ("195 psi", False)])
def test_more_nipa_is_offered_only_if_the_casing_can_take_it(pressure, offered):
    advice = fristam(
        pump__model="FKL 15",
        fluid__viscosity="1,000,000 cP",
        duty__flow="0.5 gpm",
        duty__differential_pressure=pressure,
    )
    assert ("refusal.more-nipa" in rules_of(advice.findings)) == offered


def test_a_refusal_looks_beyond_the_narrowing():
    advice = fristam(pump__series="FL II", duty__differential_pressure="200 psi")
    assert "The Fristam FKL 75 would work" in advice.findings[1].text


@pytest.mark.parametrize("seed", range(60))
def test_every_model_is_accounted_for_and_no_pick_breaks_a_limit(seed):
    advice = expert.select(random_duty(random.Random(seed)))
    pick = advice.recommendation
    pumps = [*filter(None, [pick]), *advice.alternatives, *advice.rejected]
    assert sorted(pump.model for pump in pumps) == sorted(all_models())
    assert all(pump.reasons for pump in pumps)
    for finding in (*advice.findings, *(reason for pump in pumps for reason in pump.reasons)):
        assert finding.source
        assert "an unknown" not in finding.text
    if pick:
        model = all_models()[pick.model]
        assert pick.speed.value <= model.max_speed * 60
        assert advice.system.differential_pressure.value * 6894.76 <= model.max_pressure
        assert pick.torque.value * 0.112985 <= (model.max_torque or float("inf"))
        assert advice.system.nipa is None or pick.nipr.value <= advice.system.nipa.value
        assert pick.motor.value >= pick.shaft_power.value
