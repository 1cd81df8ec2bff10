"""Where each measured curve meets the case's system, against the rows that were read there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from expert.calc import statics, station
from expert.calc.station import Balance, HeadCurve
from expert.consultations.rig.columns import Columns
from expert.consultations.rig.curves import Measured
from expert.consultations.rig.points import WIDE_OPEN, Point
from expert.pumps.rotodynamic.system_curve import SystemCurve
from knowledge.numbers import format_number
from knowledge.text import squashed

_NO = ("", "no", "n", "false", "0")
# A logger's every row is no separate system.
_MOST_POINTS = 12


@dataclass(frozen=True)
class Meeting:
    """A valve that was read in the row is part of its system, and loses as the flow squared."""

    test: Measured
    pump: HeadCurve
    piping: SystemCurve
    point: Point | None

    @property
    def name(self) -> str:
        point, name = self.point, self.test.setup.name
        if point and (opening := point.get("opening")) is not None:
            return f"{name}, valve at {format_number(opening)} {point.entry.opening_unit}".strip()
        return name

    def system_head(self, flow: float) -> float:
        point = self.point
        if not (point and point.cv and point.valve_drop):
            return self.piping.head(flow)
        in_valve = statics.head_of_pressure(point.valve_drop, point.density)
        return self.piping.head(flow) + in_valve * (flow / point.flow) ** 2

    @cached_property
    def balance(self) -> Balance:
        return station.in_series([self.pump], [1], self.system_head)


def meetings(tests: Sequence[Measured], piping: SystemCurve, columns: Columns) -> Iterator[Meeting]:
    """The rows are those marked; else those that read a valve too; else one with it wide open."""
    if piping.kind == "none":
        return
    rows = [(test, point) for test in tests if test.head for point in test.sound if point.flow]
    marked = [r for r in rows if squashed(r[1].entry.cells.get("operating_point", "")) not in _NO]
    by_valve = [(test, point) for test, point in rows if point.cv]
    wide_open = [row for row in rows if row[1].get("opening") == WIDE_OPEN]
    if not marked and (by_valve or wide_open):
        which = "reads a valve's drop" if by_valve else "has the valve wide open"
        text = f"A row that {which} is taken to be read in the case's system."
        columns.assume("rig.readings", f"{text} To choose rows, add a column Operating point.")
    chosen: list[tuple[Measured, Point | None]] = [*(marked or by_valve or wide_open)]
    if len(chosen) > _MOST_POINTS:
        text = f"Only the last {_MOST_POINTS} such rows are set against the system."
        columns.assume("rig.readings", text)
    for test, point in chosen[-_MOST_POINTS:] or [(test, None) for test in tests]:
        if pump := test.curve(1 / point.speed_ratio if point else 1.0):
            yield Meeting(test, pump, piping, point)
