"""The limits that the manuals print, each between two whole cases from manual_limits.toml."""

import re
import tomllib
from copy import deepcopy
from functools import reduce
from itertools import chain
from pathlib import Path

import pytest
from cases import duty, recording_rules

import expert
from rules.loader import built_in_rules

BASE = built_in_rules()
DATA = tomllib.loads(Path(__file__).with_name("manual_limits.toml").read_text("utf-8"))
CASES = {"rotary": duty(), **DATA["cases"]}
PAIRS = [
    pytest.param(limit, *pair, id=f"{pair[0]}, {pair[1]} = {pair[3]}")
    for limit in DATA["limit"]
    for pair in limit["pairs"]
]
PINNED = {pair[0] for limit in DATA["limit"] for pair in limit["pairs"]}
EXCUSED = {name for excuse in DATA["excused"] for name in excuse["rules"]}

MANUALS = ("fristam:", "waukesha:", "worthington:", "usc:", "hi-vertical:")
# A judgment that gives a figure is taken to claim the rule's number for the project.
FIGURE = re.compile(r"\d|\b(half|twice|quarter|fifth|tenth|twentieth|percent)\b")


def fired_by(limit, key, value):
    """The rules that the advice cites. Others fire for pumps and drives that it passes over."""
    case = deepcopy(CASES[limit.get("case", "rotary")])
    for path, entry in (limit.get("with", {}) | {key: value}).items():
        *tables, name = path.split(".")
        table = reduce(lambda outer, inner: outer.setdefault(inner, {}), tables, case)
        table[name] = None if entry == "absent" else entry
    with recording_rules() as fired:
        advice = getattr(expert, limit.get("command", "select"))(case)
    if limit.get("passed_over"):
        return fired
    return set(re.findall(r'"rule": "(.+?)"', expert.render(advice, "json")))


@pytest.mark.parametrize(("limit", "rule", "key", "silent", "firing"), PAIRS)
def test_a_rule_turns_at_the_manuals_limit(limit, rule, key, silent, firing):
    assert rule not in fired_by(limit, key, silent), limit["printed"]
    assert rule in fired_by(limit, key, firing), limit["printed"]


def is_a_limit(test):
    """Zero and 100 % only ask which of two figures is the greater."""
    fact = BASE.facts[test.fact]
    if fact.type != "number":
        return False
    return test.token != 0 and (fact.measure != "fraction" or test.token != fact.token(1))


def test_every_limit_from_a_manual_has_a_pair_or_an_excuse():
    from_manuals = {
        rule.id
        for rule in BASE.rules.values()
        if any(citation.startswith(MANUALS) for citation in rule.origin.source)
        and any(map(is_a_limit, chain(*rule.when)))
        and not FIGURE.search(rule.origin.judgment)
    }
    assert from_manuals - PINNED == EXCUSED
