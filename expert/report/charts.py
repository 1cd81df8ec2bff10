"""A consultation's curves, as numbers in its units. Whoever shows them draws them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeVar

from expert.calc import interpolation
from expert.report.sections import Table
from knowledge.numbers import format_number, significant
from knowledge.text import capital

if TYPE_CHECKING:
    from knowledge.units import UnitSystem

STEPS = 24
_ROWS_SHOWN = 7
_DIGITS = 6
_AXES = {
    "absolute_pressure": "Net inlet pressure",
    "gauge_pressure": "Pressure",
    "length": "Length of pipe",
}

Kind = Literal["line", "second", "band", "limit", "faint", "point", "readings", "flagged"]
MARKS = ("point", "readings", "flagged")


@dataclass(frozen=True)
class Curve:
    label: str
    kind: Kind
    x: Sequence[float]
    y: Sequence[float]

    def cell(self, across: Sequence[float], place: int) -> str:
        """Its height at that place along another curve, if it reaches there."""
        if across == self.x:
            return format_number(self.y[place])
        points = dict(zip(self.x, self.y, strict=True))
        height = interpolation.straight(list(points), list(points.values()))(across[place])
        return format_number(height) if self.x[0] <= across[place] <= self.x[-1] else "-"


@dataclass(frozen=True)
class Chart:
    """A label is its axis's unit. A band is drawn about the line."""

    title: str
    x_name: str
    y_name: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    note: str = ""

    def table(self) -> Table:
        """The same in figures, for where nothing can be drawn."""
        lines = [curve for curve in self.curves if curve.kind not in MARKS]
        count = len(lines[0].x)
        is_sampled = self.x_name != _AXES["length"]  # along a line, every point is a corner
        places = range(0, count, max(1, count // (_ROWS_SHOWN - 1)) if is_sampled else 1)
        rows = [
            [format_number(lines[0].x[n]), *(each.cell(lines[0].x, n) for each in lines)]
            for n in places
        ]
        title = f"{self.title}, in {self.y_label}"
        marked = (
            f"{capital(c.label)}: {format_number(c.y[0])} {self.y_label} at "
            f"{format_number(c.x[0])} {self.x_label}."
            for c in self.curves
            if c.kind == "point"
        )
        note = " ".join([*marked, self.note]).strip()
        return Table(title, [self.x_label, *(curve.label for curve in lines)], rows, note)


def chart_of(
    title: str,
    axes: tuple[str, str],
    units: "UnitSystem",
    curves: Sequence[Curve],
    note: str = "",
    name: str = "",
) -> Chart:
    """`curves` are in SI, and `axes` are their measures. `name` is the upright axis's own."""
    from knowledge.units import MEASURES, shown_unit  # not for the chat's first question

    across, up = (shown_unit(measure, units).from_si for measure in axes)
    shown = [Curve(c.label, c.kind, _shown(across, c.x), _shown(up, c.y)) for c in curves]
    x_name, y_name = (_AXES.get(measure, measure.capitalize()) for measure in axes)
    return Chart(
        title,
        x_name,
        name or y_name,
        MEASURES[axes[0]][units],
        MEASURES[axes[1]][units],
        shown,
        note,
    )


def _shown(convert: Callable[[float], float], values: Sequence[float]) -> list[float]:
    return [significant(round(convert(value), 9), _DIGITS) for value in values]


_Drawn = TypeVar("_Drawn")
# By name: what draws each chart, and the sentence that says what it lacks when it cannot.
Charts = Mapping[str, tuple[Callable[[_Drawn], Chart | None] | None, str]]


def drawn(charts: Charts[_Drawn], known: _Drawn | None) -> dict[str, Chart | str]:
    return {
        name: (draw(known) if draw and known else None) or lack
        for name, (draw, lack) in charts.items()
    }


def only_charts(charts: Mapping[str, Chart | str]) -> tuple[Chart, ...]:
    return tuple(each for each in charts.values() if isinstance(each, Chart))
