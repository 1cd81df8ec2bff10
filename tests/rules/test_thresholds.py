"""Each rule on both sides of each of its comparisons, and with that fact unknown.

The facts are derived from the rule, so this checks the engines. manual_limits.toml checks numbers.
"""

from itertools import chain, product

import pytest

from rules import audit
from rules.engine import Subject, default_engine
from rules.evaluator import missing_facts, truth
from rules.loader import built_in_rules

BASE = built_in_rules()

# Whether each operator passes a token below, at and above its own. The evaluator is under test,
# so it is not asked.
PASSES = {
    "<": (True, False, False),
    "<=": (True, True, False),
    "==": (False, True, False),
    "!=": (True, False, True),
    ">=": (False, True, True),
    ">": (False, False, True),
}


def passes(test, token):
    return PASSES[test.operator][(token >= test.token) + (token > test.token)]


def meets(clauses, tokens):
    return all(any(passes(test, tokens[test.fact]) for test in clause) for clause in clauses)


def around(test):
    """The values to try, by token. A number's are one step apart, the least that engines tell."""
    fact = BASE.facts[test.fact]
    if fact.type == "number":
        return {token: fact.number_of(token) for token in range(test.token - 1, test.token + 2)}
    return {fact.token(value): value for value in fact.values or (True, False)}


def crossing(rule, test):
    """Facts that fire the rule, and the nearest value across this comparison that stops it."""
    values = {name: {} for name in sorted(rule.tested)}
    for each in chain(*rule.when):
        values[each.fact] |= around(each)
    near = around(test)
    sides = [
        (inside, outside)
        for inside, outside in product(near, near)
        if test.token in (inside, outside) and passes(test, inside) and not passes(test, outside)
    ]

    def possible(name):
        """Clauses about one fact narrow it first, which keeps the product small."""
        own = [clause for clause in rule.when if all(each.fact == name for each in clause)]
        return [token for token in values[name] if meets(own, {name: token})]

    others = {name: possible(name) for name in values if name != test.fact}
    for (inside, outside), *rest in product(sides, *others.values()):
        tokens = dict(zip(others, rest, strict=True)) | {test.fact: inside}
        if meets(rule.when, tokens) and not meets(rule.when, tokens | {test.fact: outside}):
            return {name: values[name][token] for name, token in tokens.items()}, near[outside]
    pytest.fail(f"{test} never decides whether {rule.id} fires")


def fired(rule, facts):
    [subject] = default_engine().run(rule.stage, [Subject(facts)])
    return subject.fired


@pytest.mark.parametrize("name", [name for name, rule in BASE.rules.items() if rule.when])
def test_both_sides_and_unknown(name):
    rule = BASE.rules[name]
    for test in chain(*rule.when):
        firing, across = crossing(rule, test)
        stopped, unknown = firing | {test.fact: across}, firing | {test.fact: None}
        tokens = [default_engine().tokens(rule.stage, each) for each in (firing, stopped, unknown)]
        assert [truth(rule, each) for each in tokens] == [True, False, None], test
        assert test.fact in missing_facts(rule, tokens[-1])
        # A rule that overrides it may have taken its place.
        assert any(name in (each.id, *each.overrides) for each in fired(rule, firing)), test
        for facts in (stopped, unknown):
            assert name not in [each.id for each in fired(rule, facts)], test


def test_no_rule_is_dead_and_no_two_contradict_without_a_precedence():
    assert [(r.id, fault) for r in BASE.rules.values() for fault in audit.faults(r, BASE)] == []
