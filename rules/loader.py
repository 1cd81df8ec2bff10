"""Reads the rule files, and refuses a rule with no source, an undeclared fact or a wrong unit."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import Field, ValidationError

from knowledge.errors import bad_input, one_of
from knowledge.files import read_toml
from knowledge.pumps import all_makers, all_series
from knowledge.sources import Sourced
from rules.conditions import declared, parse_clause, parse_value
from rules.model import PLACEHOLDER, Fact, Rule, RuleBase, Severity, Value

_HERE = Path(__file__).parent


class _WrittenRule(Sourced):
    id: str = Field(pattern=r"^[a-z0-9]+([.-][a-z0-9]+)*$")
    stage: str
    when: tuple[str, ...]
    then: dict[str, Value] = Field(default_factory=dict)
    severity: Severity = "info"
    reason: str = Field(min_length=1)


class _Order(Sourced):
    by: tuple[str, ...]


@cache
def built_in_rules() -> RuleBase:
    return load_rules(sorted((_HERE / "topics").glob("*.toml")))


def load_rules(paths: Iterable[Path]) -> RuleBase:
    facts = _declared_facts()
    plan = read_toml(_HERE / "plan.toml")
    stages: dict[str, list[Rule]] = {stage: [] for stage in plan["stages"]}
    for path in paths:
        for entry in _entries(path):
            try:
                _file_under_stage(_compile(entry, facts), stages)
            except ValueError as error:
                place = f"{path.name}, rule {entry.get('id', 'without an id')}"
                raise bad_input(place, _cause(error)) from None
    _check_order(stages)
    orders = {name: _Order(**entry).by for name, entry in plan["orders"].items()}
    return RuleBase(facts, {stage: tuple(rules) for stage, rules in stages.items()}, orders)


def _entries(path: Path) -> list[dict[str, Any]]:
    document = read_toml(path)
    entries = document.pop("rule", [])
    if document or not isinstance(entries, list) or not all(isinstance(e, dict) for e in entries):
        raise bad_input(path.name, "may hold only rules, each headed [[rule]].")
    return entries


def _declared_facts() -> dict[str, Fact]:
    entries = read_toml(_HERE / "facts.toml")
    entries["maker"]["values"] = all_makers()
    entries["series"]["values"] = tuple(all_series())
    return {name: Fact(**entry) for name, entry in entries.items()}


def _compile(entry: dict[str, Any], facts: Mapping[str, Fact]) -> Rule:
    written = _WrittenRule(**entry)
    for name in PLACEHOLDER.findall(written.reason):
        declared(name, facts)
    then = {}
    for name, value in written.then.items():
        if declared(name, facts).combine is None:
            raise ValueError(f"{name} is calculated or given, so no rule may conclude it")
        then[name] = parse_value(value, name, facts[name])
    when = tuple(parse_clause(clause, facts) for clause in written.when)
    return Rule(written.id, written.stage, when, then, written.severity, written.reason, written)


def _file_under_stage(rule: Rule, stages: dict[str, list[Rule]]) -> None:
    if rule.stage not in stages:
        raise ValueError(f'there is no stage "{rule.stage}": give {one_of(stages)}')
    if any(rule.id == other.id for rules in stages.values() for other in rules):
        raise ValueError("another rule has this id")
    stages[rule.stage].append(rule)


def _check_order(stages: Mapping[str, list[Rule]]) -> None:
    """A stage matches once, so a rule may test only what earlier stages have settled."""
    unsettled: set[str] = set()
    for rules in reversed(list(stages.values())):
        unsettled.update(name for rule in rules for name in rule.then)
        for rule in rules:
            if early := sorted(rule.tested & unsettled):
                message = f"tests {early[0]} before it is concluded: move it to a later stage"
                raise bad_input(f"rule {rule.id}", message)


def _cause(error: ValueError) -> str:
    if not isinstance(error, ValidationError):
        return str(error)
    first = error.errors()[0]
    return " ".join([*map(str, first["loc"][:1]), first["msg"].removeprefix("Value error, ")])
