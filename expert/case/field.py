"""The field and checks tables of a case: what is seen and read at a running pump."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any

from pydantic import PlainValidator

from expert.case.fields import Text, choice, quantity, read_name, read_text
from expert.case.table import Table
from knowledge.errors import FieldError, did_you_mean, quoted
from knowledge.faults import all_checks
from knowledge.inputs import input_kind
from knowledge.limits import SYMPTOMS
from knowledge.quantities import Quantity
from knowledge.text import squashed

FOUND, CLEAR, SKIPPED = "found", "clear", "skipped"

_OUTCOMES = {
    **dict.fromkeys((FOUND, "bad", "faulty", "confirmed"), FOUND),
    **dict.fromkeys((CLEAR, "ok", "good", "fine"), CLEAR),
    **dict.fromkeys((SKIPPED, "skip", "unknown"), SKIPPED),
}


def read_phrases(raw: object) -> tuple[str, ...]:
    given = raw if isinstance(raw, list | tuple) else [raw]
    if len(entries := [entry for entry in given if isinstance(entry, str)]) < len(given):
        raise ValueError(f'read {quoted(raw)}. Give phrases, such as ["low flow", "noisy"].')
    if sum(map(len, entries)) > SYMPTOMS.most:
        raise ValueError(SYMPTOMS.refusal)
    lines = (line for entry in entries for line in entry.splitlines())
    return tuple(filter(None, map(read_text, lines)))


def read_gauge(raw: object) -> Quantity:
    """A plain psi or bar is what a dial shows. A dial in mercury shows vacuum, but not always."""
    kind = input_kind("gauge")
    reading = kind.quantity(raw)
    if reading.reference != "unstated":
        return reading
    if reading.value > 0 and re.search("hg|mercury", reading.text, re.IGNORECASE):
        raise kind.refusal(raw, "which does not say vacuum, gauge or absolute")
    return replace(reading, reference="gauge")


def _check_id(written: object) -> str:
    return _check_spellings().get(squashed(str(written)), str(written))


@cache
def _check_spellings() -> dict[str, str]:
    return {squashed(name): name for name in all_checks()}


def plain_checks(entries: Mapping[str, Any]) -> dict[str, Any]:
    return {_check_id(written): outcome for written, outcome in entries.items()}


def read_checks(raw: object) -> dict[str, str]:
    """Yes and no are refused: "rotation = yes" could mean either."""
    if not isinstance(raw, Mapping):
        raise ValueError(f'read {quoted(raw)}. Give a table, such as {{ worn = "clear" }}.')
    outcomes = {}
    for name, outcome in plain_checks(raw).items():
        if name not in all_checks():
            hint = did_you_mean(name, all_checks())
            raise FieldError(name, f"is not a check.{hint} See catalog list checks.")
        try:
            outcomes[name] = read_name(outcome, _OUTCOMES)
        except ValueError as error:
            raise FieldError(name, str(error)) from None
        if all_checks()[name].reading and outcomes[name] != SKIPPED:
            raise FieldError(name, f'is a reading. Give it as field.{name}, or give "skipped".')
    return outcomes


Phrases = Annotated[tuple[str, ...], PlainValidator(read_phrases)]
Gauge = Annotated[Quantity | None, PlainValidator(read_gauge)]


class FieldReport(Table):
    symptoms: Phrases = ()
    onset: Phrases = ()
    pump: Text = None
    rotors: Annotated[str | None, choice("standard", "hot", "extra", "chocolate")] = None
    speed: Annotated[Quantity | None, quantity("read_speed")] = None
    flow: Annotated[Quantity | None, quantity("read_flow")] = None
    inlet_pressure: Gauge = None
    discharge_pressure: Gauge = None
    power: Annotated[Quantity | None, quantity("read_power")] = None
    temperature: Annotated[Quantity | None, quantity("temperature")] = None
