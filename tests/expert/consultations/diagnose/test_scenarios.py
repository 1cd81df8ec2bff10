"""The diagnoses in scenarios.toml."""

import tomllib
from functools import cache
from pathlib import Path

import pytest
from cases import FIELD_STAGES, recording_rules

import expert
from rules.loader import built_in_rules

SCENARIOS = tomllib.loads(Path(__file__).with_name("scenarios.toml").read_text("utf-8"))
BASES = SCENARIOS.pop("bases")


def case_of(scenario):
    base = BASES.get(scenario.get("like"), {})
    tables = ("fluid", "duty", "site", "suction", "discharge", "pump", "field", "checks")
    merged = {table: base.get(table, {}) | scenario.get(table, {}) for table in tables}
    case = {name: {k: v for k, v in t.items() if v != "none"} for name, t in merged.items()}
    return {name: table for name, table in case.items() if table or name != "discharge"}


@cache
def diagnose(name):
    with recording_rules() as fired:
        return expert.diagnose(case_of(SCENARIOS[name])), fired


@pytest.mark.parametrize("name", SCENARIOS)
def test_scenario(name):
    scenario, (advice, _) = SCENARIOS[name], diagnose(name)
    leading = advice.causes[:3]
    ids = [cause.id for cause in leading]
    if "first" in scenario:
        assert ids[0] == scenario["first"]
        assert scenario.get("remedy", "") in leading[0].remedy
    assert set(scenario.get("among", [])) <= set(ids)
    assert set(scenario.get("out", [])) & {cause.id for cause in advice.causes} == set()
    if "next" in scenario:
        assert next((check.id for check in advice.next_checks), "none") == scenario["next"]
    said = [*advice.findings, *(each for c in leading for each in (*c.weights, *c.precautions))]
    rules = {each.rule for each in said}
    assert set(scenario.get("says", [])) - rules == set()
    assert set(scenario.get("silent", [])) & rules == set()
    assert set(scenario.get("silent", [])) <= set(built_in_rules().rules)


@pytest.mark.parametrize("name", SCENARIOS)
def test_a_diagnosis_is_whole_and_adds_up(name):
    advice, _ = diagnose(name)
    for cause in (*advice.causes, *advice.ruled_out):
        assert cause.points == sum(weight.points for weight in cause.weights)
        assert all((cause.evidence, cause.remedy, cause.source))
        assert all(weight.source for weight in cause.weights)
    assert "an unknown" not in expert.render(advice, "json")
    assert max(map(len, expert.render(advice).splitlines())) < 80


def test_every_rule_fires_in_some_diagnosis():
    fired = set().union(*(diagnose(name)[1] for name in SCENARIOS))
    rules = (rule for rule in built_in_rules().rules.values() if rule.stage in FIELD_STAGES)
    assert sorted({rule.id for rule in rules} - fired) == []
