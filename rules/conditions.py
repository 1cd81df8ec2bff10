"""Conditions and conclusions as rule files write them, checked against the declared facts."""

import re
from collections.abc import Mapping
from typing import cast

from knowledge.errors import did_you_mean, one_of
from knowledge.numbers import split_number
from knowledge.quantities import parse_quantity
from knowledge.units import MEASURES, shown_unit
from rules.model import Comparison, Fact, Operator, Value

_COMPARISON = re.compile(r"(\w+)\s*(==|!=|<=|>=|<|>)\s*(\S.*)")


def declared(name: str, facts: Mapping[str, Fact]) -> Fact:
    if name not in facts:
        raise ValueError(f"{name} is not a declared fact.{did_you_mean(name, facts)}")
    return facts[name]


def parse_clause(text: str, facts: Mapping[str, Fact]) -> tuple[Comparison, ...]:
    """Read "viscosity > 500 cP", "abrasive", "not abrasive", or several joined by "or"."""
    return tuple(_comparison(part.strip(), facts) for part in text.split(" or "))


def _comparison(text: str, facts: Mapping[str, Fact]) -> Comparison:
    if match := _COMPARISON.fullmatch(text):
        name, operator, constant = match.groups()
    else:
        name, operator = text.removeprefix("not "), "=="
        constant = "false" if text.startswith("not ") else "true"
    fact = declared(name, facts)
    if fact.type != "number" and operator not in ("==", "!="):
        raise ValueError(f'"{text}": {name} is not a number, so it takes only == and !=')
    return Comparison(name, cast(Operator, operator), fact.token(parse_value(constant, name, fact)))


def parse_value(written: Value, name: str, fact: Fact) -> Value:
    text = str(written)
    if fact.type == "text":
        raise ValueError(f"{name} is free text, which only a reason may quote")
    if fact.type == "number":
        try:
            return _number(text, fact.measure)
        except ValueError:
            wanted = f"a quantity in {MEASURES[fact.measure]['us']}" if fact.measure else "a number"
            raise ValueError(f'{name} takes {wanted}, not "{text}"') from None
    options: dict[str, Value] = {value: value for value in fact.values}
    if fact.type == "boolean":
        options, text = {"true": True, "false": False}, text.lower()
    if text not in options:
        raise ValueError(f'{name} takes {one_of(options)}, not "{text}"')
    return options[text]


def _number(text: str, measure: str | None) -> float:
    if measure is None:
        number, unit_text = split_number(text)
        if unit_text:
            raise ValueError(text)
        return number
    quantity, unit = parse_quantity(text), shown_unit(measure, "us")
    if (quantity.dimension, quantity.reference) != (unit.dimension, unit.reference):
        raise ValueError(text)
    return quantity.value
