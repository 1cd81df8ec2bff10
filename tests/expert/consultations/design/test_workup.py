"""The worked calculation against a calculator, and the sensitivity against new consultations."""

import pytest
from by_hand import check_steps
from cases import STORED_KNOWLEDGE, duty, near, recording_rules
from rotary_scenarios import SCENARIOS, case_of

import expert
from expert.report.protocol import workup_of
from knowledge.examples import all_examples, find_example
from rules.loader import built_in_rules

ROTARY = {"family": "rotary"}
PIPED = {
    "fluid": {"consistency": "2 Pa.s^n", "flow_index": 0.5, "specific_gravity": 1.1},
    "duty": {"flow": "30000 lb/h"},
    "suction": {"pressure": "5 psig", "loss": "2 ft", "pipes": {"bore": "3 in", "length": "9 ft"}},
    "discharge": {
        "pressure": "2 bara",
        "pipes": {"bore": "20 mm", "length": "9 m", "k": [1, 2], "fittings": {"tee": 2}},
    },
}


@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize("name", [n for n, e in all_examples().items() if e.command != "rig"])
def test_each_step_of_an_example_gives_its_result_and_the_advices_figure(name, units):
    example = find_example(name)
    advice = getattr(expert, example.command)(example.path, units=units)
    results = check_steps(advice)
    if advice.system.npsha:
        assert results["NPSHA"].value == advice.system.npsha.value
    if (pick := advice.recommendation) and pick.family == "rotary":
        assert (results["N"], results["P"], results["T"]) == (
            pick.speed,
            pick.shaft_power,
            pick.torque,
        )


@pytest.mark.parametrize(
    "name", [name for name, each in SCENARIOS.items() if "asks" not in each][::4]
)
def test_each_step_of_a_scenario_gives_its_result(name):
    folder = STORED_KNOWLEDGE if SCENARIOS[name].get("own") else None
    assert check_steps(expert.select(case_of(SCENARIOS[name]), knowledge=folder))


def test_power_law_piping_and_calibrated_pumps_can_be_checked_too():
    assert {"γ", "μ", "Fs1", "Fd1", "NIPR"} <= check_steps(expert.select(PIPED)).keys()
    case = duty(
        fluid__viscosity="1 cP", duty__differential_pressure="100 psi", pump__model="FKL 150"
    )
    advice = expert.select(case, knowledge=STORED_KNOWLEDGE)
    assert advice.recommendation.speed.basis == "calibrated"
    assert check_steps(advice)["N"].value == advice.recommendation.speed.value


def limits_of(advice):
    limits = workup_of(advice).sensitivity.limits
    return {(e.variable, e.direction, e.finding and e.finding.rule): e.value.value for e in limits}


@pytest.mark.parametrize(
    ("key", "unit", "limit", "inside", "outside"),
    [
        (
            "fluid.viscosity",
            "cP",
            ("viscosity", "above", "off.marginal"),
            "comfortable",
            "marginal",
        ),
        ("duty.flow", "gpm", ("flow", "above", "off.marginal"), "comfortable", "marginal"),
        ("duty.flow", "gpm", ("flow", "above", "off.rejected"), "marginal", None),
    ],
)
def test_a_limit_is_where_a_new_consultation_changes_its_verdict(key, unit, limit, inside, outside):
    case = duty(fluid__viscosity="600 cP", pump__model="FL II 100S")
    case["duty"].pop("differential_pressure")
    case["discharge"] = {"pipes": {"size": "2 in", "standard": "sanitary", "length": "40 ft"}}
    edge, (table, name) = limits_of(expert.select(case))[limit], key.split(".")

    def verdict(value):
        pick = expert.select(case | {table: case[table] | {name: f"{value} {unit}"}}).recommendation
        return pick and pick.verdict

    assert (verdict(edge * 0.995), verdict(edge * 1.03)) == (inside, outside)


def test_a_row_is_what_a_new_consultation_gives():
    case = expert.select(find_example("waukesha").path).case
    case |= {"fluid": {"name": "water", "temperature": "100 F"}, "pump": {"model": "5060"}}
    rows = workup_of(expert.select(case)).sensitivity.points
    [row] = [row for row in rows if (row.variable, row.value.value) == ("temperature", 118)]
    hotter = expert.select(case | {"fluid": {"name": "water", "temperature": "118 F"}})
    assert (row.speed, row.nipa) == (hotter.recommendation.speed, hotter.system.nipa)


def test_heat_lowers_a_given_nipa_and_more_flow_raises_an_equipment_loss():
    hot = expert.select(duty(fluid={"name": "water", "temperature": "160 F"}, pump=ROTARY))
    [row] = [r for r in workup_of(hot).sensitivity.points if r.value.value == 178]
    assert row.nipa.value == near(10 - (7.19 - 4.75), 0.005)  # steam tables
    case = {"duty": {"flow": "50 gpm"}, "discharge": {"loss": "100 psi"}}
    assert workup_of(expert.system(case)).sensitivity.points[-1].differential_pressure.value == 144


def test_every_off_design_rule_fires():
    water, fed = {"name": "water"}, {"duty__nipa": "150 psia", "pump": ROTARY}
    cases = (
        expert.select(find_example("waukesha").path),
        expert.system(find_example("fristam-system").path),
        expert.select(duty(fluid=water | {"temperature": "200 F"}, **fed)),
        expert.select(duty(fluid=water | {"temperature": "260 F"}, **fed)),
        expert.select(duty(fluid={"name": "68% nitric acid"}, pump__family="centrifugal")),
        expert.select(duty(fluid={"name": "diesel"}, pump__family="centrifugal")),
        expert.select(duty(fluid=water, duty__flow="1500 gpm", duty__nipa="1 psia")),
        expert.select(
            duty(fluid=water | {"temperature": "190 F"}, site__source="wet-pit", duty__nipa=None)
        ),
    )
    with recording_rules() as fired:
        for advice in cases:
            workup_of(advice)
    assert {rule.id for rule in built_in_rules().stages["off-design"]} - fired == set()
