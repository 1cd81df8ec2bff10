"""Matching with durable-rules, kept to the part of it that is safe.

A subject is one flat fact and a pattern is one AND of tests. Joins, OR, none(), retraction and
arithmetic are never used: each of them gives wrong matches or crashes the process.
"""

import itertools
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any

from durable import engine as durable_engine

from rules.model import Comparison, Rule, Tokens

# Its own clock, used only to time actions, raises a DeprecationWarning from Python 3.12 on.
durable_engine._unix_now = time.monotonic

_OPERATORS = {"!=": "$neq", "<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte"}
_RULESET = "rules"
_STATE = "run"
# A fact that passes 65 sibling tests is an error, so patterns hang in groups under a dummy test.
_PATTERNS_PER_GROUP = 24
_PATTERNS_PER_RULESET = 900
_SUBJECTS_PER_RUN = 64
_LOCK = threading.Lock()


class _QuietHost(durable_engine.Host):  # type: ignore[misc]
    def _run(self) -> None:
        """The base class starts two timer threads here, which never stop."""


class DurableMatcher:
    def __init__(self, rules: Sequence[Rule]) -> None:
        self._firings: list[tuple[int, str]] = []
        patterns = [(rule.id, tests) for rule in rules for tests in itertools.product(*rule.when)]
        with _LOCK:
            self._hosts = [
                self._host(patterns[start : start + _PATTERNS_PER_RULESET])
                for start in range(0, len(patterns), _PATTERNS_PER_RULESET)
            ]

    def __call__(self, subjects: list[Tokens]) -> list[set[str]]:
        fired: list[set[str]] = [set() for _ in subjects]
        numbered = list(enumerate(subjects))
        with _LOCK:
            self._firings.clear()
            for host in self._hosts:
                for start in range(0, len(numbered), _SUBJECTS_PER_RUN):
                    _run(host, numbered[start : start + _SUBJECTS_PER_RUN])
            for subject, rule_id in self._firings:
                fired[subject].add(rule_id)
        return fired

    def _host(self, patterns: list[tuple[str, tuple[Comparison, ...]]]) -> Any:
        # Deleting a state in which nothing fired can abort the process, hence the boot rule.
        ruleset = {"boot": {"all": [{"m": {"boot_": 1}}], "run": lambda context: None}}
        for number, (rule_id, comparisons) in enumerate(patterns):
            group = {"$gte": {"subject_": -1 - number // _PATTERNS_PER_GROUP}}
            tests = [group, *map(_test, comparisons)]
            ruleset[f"p{number}"] = {
                "all": [{"m": {"$and": tests} if comparisons else group}],
                "run": self._recorder(rule_id),
            }
        return _QuietHost({_RULESET: ruleset})

    def _recorder(self, rule_id: str) -> Callable[[Any], None]:
        return lambda context: self._firings.append((context._m["m"]["subject_"], rule_id))


def _test(comparison: Comparison) -> dict[str, Any]:
    test = {comparison.fact: comparison.token}
    return test if comparison.operator == "==" else {_OPERATORS[comparison.operator]: test}


def _run(host: Any, subjects: list[tuple[int, Tokens]]) -> None:
    host.assert_fact(_RULESET, {"sid": _STATE, "id": "boot", "boot_": 1})
    try:
        for number, tokens in subjects:
            fact = {**tokens, "sid": _STATE, "id": f"s{number}", "subject_": number}
            try:
                state = host.assert_fact(_RULESET, fact)
            except durable_engine.MessageNotHandledException:
                continue
            if state and "exception" in state:
                raise RuntimeError(f"durable-rules failed: {state['exception']}")
    finally:
        host.delete_state(_RULESET, _STATE)
