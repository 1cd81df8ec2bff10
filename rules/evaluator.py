"""The three-valued evaluator: a rule is true, false, or undecided for want of a fact."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from rules.model import Comparison, Matcher, Rule, Token, Tokens

_OPERATORS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def holds(test: Comparison, token: Token) -> bool:
    return _OPERATORS[test.operator](token, test.token)


def truth(rule: Rule, tokens: Tokens) -> bool | None:
    """Kleene's logic, with None for unknown."""
    is_decided = True
    for clause in rule.when:
        if (verdict := clause_truth(clause, tokens)) is False:
            return False
        is_decided = is_decided and verdict is not None
    return True if is_decided else None


def clause_truth(clause: Sequence[Comparison], tokens: Tokens) -> bool | None:
    is_decided = True
    for test in clause:
        if test.fact not in tokens:
            is_decided = False
        elif holds(test, tokens[test.fact]):
            return True
    return False if is_decided else None


def missing_facts(rule: Rule, tokens: Tokens) -> list[str]:
    """The unknown facts that leave the rule undecided; none if it is decided."""
    if truth(rule, tokens) is not None:
        return []
    undecided = (clause for clause in rule.when if clause_truth(clause, tokens) is None)
    return [test.fact for clause in undecided for test in clause if test.fact not in tokens]


def evaluator_matcher(rules: Sequence[Rule]) -> Matcher:
    return lambda subjects: [{rule.id for rule in rules if truth(rule, s)} for s in subjects]
