"""The scenarios of a rotary selection, each as a case and as its advice."""

import tomllib
from functools import cache

from cases import (
    STORED_KNOWLEDGE,
    duty,
    recording_rules,
)
from paths import ROOT

import expert

SCENARIOS = tomllib.loads((ROOT / "tests/expert/pumps/rotary/scenarios.toml").read_text("utf-8"))


def case_of(scenario):
    case = duty()
    if "name" in scenario.get("fluid", {}):
        case["fluid"] = {}
    for side, key in (("suction", "nipa"), ("discharge", "differential_pressure")):
        if side in scenario or scenario.get("duty", {}).get(key) == "none":
            del case["duty"][key]
    for table in ("fluid", "duty", "site", "suction", "discharge", "pump"):
        entries = {key: value for key, value in scenario.get(table, {}).items() if value != "none"}
        case[table] = case.get(table, {}) | entries
    case["pump"].setdefault("family", "rotary")
    return case


@cache
def consult(name):
    """The advice, and every rule that fired for any subject on the way to it."""
    scenario = SCENARIOS[name]
    with recording_rules() as fired:
        folder = STORED_KNOWLEDGE if scenario.get("own") else None
        try:
            return expert.select(case_of(scenario), knowledge=folder), fired
        except expert.InputError as refusal:
            return refusal, fired
