import json
import random
import tomllib

import pytest
from cases import duty, near
from paths import STORED

import expert
from expert.case.changes import changed
from expert.consultations.diagnose.links import EXPLAINING, symptom_link
from knowledge.faults import FAMILIES, all_checks, all_effects, all_faults
from knowledge.symptoms import all_onsets, all_symptoms
from scripts import benchmark_diagnosis as benchmark

OPENING = ("line", "pump", "pull")


def at_the_pump(**field):
    fluid = {"viscosity": "5000 cP", "specific_gravity": 1.3, "temperature": "70 F"}
    return {
        "fluid": fluid,
        "pump": {"model": "FKL 50"},
        "field": {"symptoms": ["low flow"], **field},
    }


def read(advice, name):
    return next(each for each in advice.field.readings if each.name == name)


def test_faults_and_checks_name_only_what_exists():
    for each in (*all_faults().values(), *all_effects().values()):
        assert {*each.usual, *each.possible, *getattr(each, "never", ())} <= set(all_symptoms())
    for fault in all_faults().values():
        assert set(fault.effects) <= set(all_effects())
        assert set(fault.onsets) <= set(all_onsets())
        assert fault.hallmark in (None, *fault.onsets)
        assert len(fault.name) <= 28
    for check in all_checks().values():
        assert set(check.suggests) <= {*all_faults(), *all_effects()}


def test_every_symptom_and_onset_bears_on_a_fault():
    faults = all_faults().values()
    assert [
        s
        for s in all_symptoms()
        if not any(f.gives(s) == "usual" or symptom_link(f, s) == "usual" for f in faults)
    ] == []
    assert set(all_onsets()) == {onset for fault in faults for onset in fault.onsets}


@pytest.mark.parametrize("problem", benchmark.table(), ids=lambda problem: problem["symptom"])
def test_every_row_of_waukeshas_table_is_a_cause_of_its_problem(problem):
    advice = expert.diagnose(
        {"pump": {"family": "rotary"}, "field": {"symptoms": problem["symptom"]}}
    )
    causes = {cause.id: cause for cause in advice.causes}
    for row in problem["rows"]:
        assert symptom_link(all_faults()[row], problem["symptom"]) in EXPLAINING, row
        assert "Troubleshooting a Pumping System" in causes[row].source


def test_readings_are_worked_as_by_hand():
    advice = expert.diagnose(
        at_the_pump(
            speed="300 rpm",
            flow="17 gpm",
            inlet_pressure="26 inHg vacuum",
            discharge_pressure="80 psi",
        )
    )
    vacuum = 26 * 0.49115
    assert advice.system.nipa.value == near(14.696 - vacuum - 0.3634, 0.005)
    assert advice.system.differential_pressure.value == near(80 + vacuum, 0.001)
    assert advice.system.hydraulic_power.value == near(17 * (80 + vacuum) / 1714, 0.002)
    assert read(advice, "flow").expected.value == near(0.096 * 300, 0.001)


@pytest.mark.parametrize("viscosity", [300, 5000, 40000])
def test_the_power_of_a_thicker_liquid_implies_its_viscosity(viscosity):
    field = {"speed": "100 rpm", "inlet_pressure": "0 psig", "discharge_pressure": "50 psig"}
    thick = at_the_pump(**field)
    thick["fluid"]["viscosity"] = f"{viscosity} cP"
    power = read(expert.diagnose(thick), "power").expected.value
    implied = read(
        expert.diagnose(at_the_pump(**field, power=f"{power} hp")), "implied viscosity"
    ).read
    assert implied.low < implied.value == near(viscosity, 0.01)
    assert (implied.basis, implied.high > viscosity) == ("estimated", True)


def test_metric_readings_give_the_same_causes_in_metric():
    us = expert.diagnose(at_the_pump(speed="200 rpm", flow="11 gpm", inlet_pressure="-12 psig"))
    metric = expert.diagnose(
        at_the_pump(speed="200 rpm", flow="2.4984 m3/h", inlet_pressure="0.18588 bara")
    )
    assert [(c.id, c.points) for c in metric.causes] == [(c.id, c.points) for c in us.causes]
    assert "bara" in metric.causes[0].evidence[0]
    assert "psi" not in expert.render(metric).replace("1.5 psi allows", "")


def test_a_viscosity_that_only_stands_in_widens_the_band():
    def need(fluid):
        case = at_the_pump(speed="200 rpm", inlet_pressure="0 psig") | {"fluid": fluid}
        return read(expert.diagnose(case), "NIPA").expected

    tabulated = need({"name": "catsup", "temperature": "125 F"})
    given = need({"viscosity": "560 cP", "temperature": "125 F", "specific_gravity": 1.11})
    assert tabulated.value == near(given.value, 0.001)
    assert tabulated.low < given.low < given.high < tabulated.high


def test_a_liquid_that_would_be_frozen_is_said_to_be():
    fluid = {"name": "50% caustic", "temperature": "5 C"}
    advice = expert.diagnose({"fluid": fluid, "field": {"symptoms": ["no flow"]}})
    assert "liquid.frozen" in [finding.rule for finding in advice.findings]


def test_a_saved_selection_is_its_own_design():
    pick = expert.select(duty()).recommendation
    field = {"speed": f"{pick.speed.value} rpm", "flow": "30 gpm", "discharge_pressure": "45 psig"}
    advice = expert.diagnose(duty(field=field))
    assert advice.field.model == pick.model
    assert (read(advice, "flow").design.value, read(advice, "speed").design.value) == (
        50,
        near(pick.speed.value, 0.001),
    )
    assert (advice.field.symptoms, advice.causes[0].id) == (("low flow",), "relief_open")
    assert expert.diagnose(duty(field=field | {"pump": "some gear pump"})).field.model is None
    assert expert.select(duty(field=field, checks={"worn": "clear"})) == expert.select(duty())


def test_the_design_piping_is_worked_at_the_flow_that_is_read():
    pipe = {"size": "2 in", "standard": "sanitary", "length": "40 ft"}
    case = at_the_pump(speed="100 rpm", flow="9.6 gpm", inlet_pressure="0 psig")
    case |= {"duty": {"flow": "19.2 gpm"}, "discharge": {"elevation": "0 ft", "pipes": [pipe]}}
    full = expert.system({**case, "field": {}}).system.discharge_pressure.value

    def signs(outlet):
        case["field"]["discharge_pressure"] = f"{outlet} psig"
        return {finding.rule for finding in expert.diagnose(case).findings}

    assert "sign.rise-kept" in signs(full / 2)
    assert "sign.rise-higher" in signs(full * 0.9)


def test_an_undersized_pump_leads_to_a_selection_that_works():
    case = duty(
        pump__model="FKL 25", field={"symptoms": "low flow", "discharge_pressure": "60 psi"}
    )
    advice = expert.diagnose(case)
    [fix] = advice.fixes
    assert advice.causes[0].id == "too_small"
    assert expert.select(changed(case, fix.changes)).recommendation.model == fix.model != "FKL 25"


@pytest.mark.parametrize("family", FAMILIES)
def test_nothing_is_opened_without_its_precautions_and_the_checks_end(family):
    draw = random.Random(family)
    for _ in range(4):
        field, checks = {"symptoms": draw.sample(list(all_symptoms()), 3)}, {}
        while (
            advice := expert.diagnose(
                {"pump": {"family": family}, "field": field, "checks": checks}
            )
        ).next_checks:
            steps = [(all_checks()[c.id].access, c) for c in advice.next_checks]
            steps += [(all_faults()[c.id].access, c) for c in advice.causes]
            for access, step in steps:
                rules = {each.rule for each in step.precautions}
                assert ({"safety.lock-out", "safety.pressure", "safety.liquid"} <= rules) == (
                    access in OPENING
                )
                assert family in all_checks()[step.id].families
            check = advice.next_checks[0].id
            assert check not in checks
            checks[check] = (
                "skipped" if all_checks()[check].reading else draw.choice(["clear", "found"])
            )
        assert checks


def test_a_pump_of_unknown_type_is_never_throttled():
    checks = {}
    while (
        advice := expert.diagnose({"field": {"symptoms": "low pressure"}, "checks": checks})
    ).next_checks:
        checks[advice.next_checks[0].id] = "skipped"
    assert len(checks) > 20
    assert not {"throttling", "shut_off", "runout", "low_flow_running"} & set(checks)


def test_the_report_warns_before_the_step_and_shows_no_probability():
    case = at_the_pump(speed="200 rpm", flow="11 gpm", inlet_pressure="3 psig")
    cleared = dict.fromkeys(all_faults(), "clear") | {
        name: "skipped" for name in all_checks() if name not in all_faults()
    }
    del cleared["worn"]
    report = " ".join(expert.render(expert.diagnose(case | {"checks": cleared})).split())
    check = report[report.index("Actions") :]
    assert check.index("lock and tag") < check.index("Take off the cover")
    assert "are not probabilities" in report


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"field": {}}, "field.symptoms: is missing"),
        ({"field": {"symptoms": ["no leaks"]}}, "names nothing that is wrong"),
        ({"field": {"symptoms": ["it is nosy"]}}, '"it is nosy" (nearest: noise'),
        ({"field": {"symptoms": [3]}}, "field.symptoms: read a list. Give phrases"),
        ({"field": {"symptoms": "noisy " * 1000}}, "over 5,000 characters"),
        ({"field": {"inlet_pressure": "10 inHg"}}, "does not say vacuum, gauge or absolute"),
        ({"field": {"power": "12 A"}}, 'field.power: read "12 A"'),
        ({"field": {"flow": "-3 gpm"}}, "field.flow: "),
        (
            {"fluid": {"name": "water"}, "field": {"flow": "1 gpm", "temperature": "900 F"}},
            "field.temperature: ",
        ),
        ({"checks": {"wron": "clear"}}, "checks.wron: is not a check. Did you mean worn?"),
        ({"checks": {"worn": "yes"}}, "Give found, clear or skipped"),
        ({"checks": {"flow": "clear"}}, "Give it as field.flow"),
        ({"checks": ["worn"]}, "checks: read a list"),
        ({"pump": {"model": "FKL 50", "family": "vertical"}}, "the FKL 50 is a rotary pump"),
    ],
)
def test_bad_input_names_the_field_and_the_cure(changes, message):
    with pytest.raises(expert.InputError) as refusal:
        expert.diagnose(at_the_pump() | changes)
    assert message in str(refusal.value)


def test_a_stored_diagnosis_opens_whole():
    path = STORED / "format-1-field.toml"
    advice = json.loads(expert.render(expert.diagnose(path), "json"))
    assert advice["field"]["unread"] == []
    assert {check["id"] for check in advice["field"]["checks"]} == set(
        tomllib.loads(path.read_text("utf-8"))["checks"]
    )
    assert advice["causes"][0]["standing"] == "found"


def test_the_benchmark_finds_each_injected_fault():
    troubles = list(benchmark.troubles(1, seed=0))
    outcomes = [benchmark.diagnosed(each, with_readings=True) for each in troubles]
    assert [t.fault for t, o in zip(troubles, outcomes, strict=True) if o.checks is None] == []
    assert benchmark.walked(next(t for t in troubles if t.fault == "speed_low")).checks == 1
