"""The columns that a duty's advice fills in a list's table of results."""

from collections.abc import Callable
from dataclasses import dataclass

from expert.advice import Advice, Figure
from expert.report.paths import found_at
from knowledge.numbers import significant
from knowledge.units import MEASURES, UnitSystem

Cell = str | float | None

_DIGITS, _DIGITS_OF_ESTIMATES = 4, 3


@dataclass(frozen=True)
class Column:
    """`source` is a function of the advice, or dotted paths into it, joined by "or"."""

    title: str
    source: str | Callable[[Advice], str | None]
    measure: str | None = None

    def heading(self, units: UnitSystem) -> str:
        return f"{self.title} ({MEASURES[self.measure][units]})" if self.measure else self.title

    def cell(self, advice: Advice) -> Cell:
        if callable(self.source):
            return self.source(advice)
        value: Cell | Figure = found_at(advice, self.source.split(" or "))
        value = value.value if isinstance(value, Figure) else value
        digits = _DIGITS_OF_ESTIMATES if "est." in self.title else _DIGITS
        return significant(value, digits) if isinstance(value, float) else value


def _findings(topic: str | None, severity: str) -> Callable[[Advice], str]:
    return lambda advice: " ".join(
        f.text for f in advice.findings if f.severity == severity and topic in (None, f.topic)
    )


DUTY = (
    Column("Flow", "system.flow", "flow"),
    Column("Differential pressure", "system.differential_pressure", "pressure"),
    Column("NIPA", "system.nipa", "absolute_pressure"),
    Column("Viscosity", "fluid.viscosity", "viscosity"),
)
CAUTIONS = (
    Column("What would work", _findings("fixes", "info")),
    Column("Warnings", _findings(None, "warning")),
    Column("Assumptions", lambda advice: " ".join(each.text for each in advice.assumptions)),
)
