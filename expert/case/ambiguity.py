"""Numbers that another country's habits would read a thousand times larger or smaller."""

from collections.abc import Iterator

from expert.advice import Assumption
from expert.case.table import Table
from knowledge.errors import quoted
from knowledge.numbers import could_be_misread, split_number
from knowledge.quantities import Quantity


def number_assumptions(entry: object, field: str = "") -> Iterator[Assumption]:
    if isinstance(entry, Table):
        for key, value in entry:
            yield from number_assumptions(value, f"{field}.{key}".lstrip("."))
    elif isinstance(entry, tuple):
        for run in entry:
            yield from number_assumptions(run, field)
    elif isinstance(entry, Quantity) and could_be_misread(entry.text):
        number, unit = split_number(entry.text)
        yield Assumption(field, f"{quoted(entry.text)} is read as {number:g} {unit}.")
