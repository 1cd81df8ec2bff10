"""Each row of the readings in SI, with its liquid and with the test's constants filled in."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from expert.case.field import read_gauge
from expert.case.fluid import Fluid
from expert.case.model import Case
from expert.case.reading import read_case, with_plain_keys
from expert.case.rig import own_unit
from expert.consultations.rig.columns import OF_A_PUMP, OF_A_VALVE, Columns
from expert.duty.liquid import Liquid, resolve_liquid
from knowledge.errors import InputError
from knowledge.quantities import Quantity
from knowledge.rig_columns import rig_columns
from knowledge.text import squashed
from rules.engine import Engine

_NAMING = ("pump", "arrangement", "impeller")
_ARRANGEMENT = re.compile(r"\b(parallel|series)\b(?! ?\d+$)", re.IGNORECASE)
_GAUGES = ("suction_pressure", "discharge_pressure", "valve_inlet", "valve_outlet")
_TELLS_THE_LIQUID = {"name", "viscosity", "viscosity_points", "consistency", "brix"}
_TELLS_THE_LIQUID |= {"specific_gravity", "density"}
_DISPLACED = {
    "specific_gravity": ("density",),
    "density": ("specific_gravity",),
    "viscosity": ("viscosity_points", "consistency", "flow_index"),
}
_NOTHING = 1e-12


@dataclass(frozen=True)
class Entry:
    """Pressures in `values` are above the air's. With `problems`, some values are missing."""

    row: int
    cells: Mapping[str, str]
    liquid: Liquid
    values: Mapping[str, float]
    problems: tuple[str, ...]

    @property
    def test(self) -> str:
        """Its pump, and what else sets one curve apart from another."""
        names = (self.cells.get(key, "") for key in _NAMING)
        return ", ".join(name for name in names if squashed(name) not in ("", "single", "alone"))

    @property
    def arrangement(self) -> str:
        found = _ARRANGEMENT.search(self.test.replace("_", " "))
        return found[1].casefold() if found else "single"

    @property
    def of_a_pump(self) -> bool:
        return bool(self.cells.keys() & OF_A_PUMP)

    @property
    def of_a_valve(self) -> bool:
        return bool(self.cells.keys() & OF_A_VALVE)

    @property
    def valve(self) -> str | None:
        return self.cells.get("valve", "The valve") if self.of_a_valve else None

    @property
    def opening_unit(self) -> str:
        unit = own_unit(self.cells.get("opening", "")) or ""
        return "%" if "%" in unit or unit == "percent" else unit


class Liquids:
    """The case's liquid, as each row's own columns change it. With none at all, it is water."""

    def __init__(self, document: Mapping[str, Any], columns: Columns, engine: Engine) -> None:
        self._given = {k: v for k, v in with_plain_keys(document).get("fluid", {}).items() if v}
        told = {*self._given, *(rig_columns()[key].of_fluid for key in columns.keys)}
        self.is_assumed = not told & _TELLS_THE_LIQUID
        self._given |= {"name": "water"} if self.is_assumed else {}
        self._engine = engine
        self._known: dict[tuple[tuple[str, str], ...], tuple[Fluid, Liquid]] = {}

    def of(self, cells: Mapping[str, str]) -> tuple[Fluid, Liquid]:
        """Raises InputError."""
        own = {key: c for name, c in cells.items() if (key := rig_columns()[name].of_fluid)}
        if (state := tuple(own.items())) not in self._known:
            displaced = {other for key in own for other in _DISPLACED.get(key, ())}
            kept = {key: value for key, value in self._given.items() if key not in displaced}
            fluid = read_case({"fluid": kept | own}).fluid
            self._known[state] = fluid, resolve_liquid(fluid, self._engine)
        return self._known[state]


def entries_of(case: Case, columns: Columns, liquids: Liquids) -> list[Entry]:
    _fill_names(columns)
    _fill_constants(columns)
    faults = case.rig.readings.faults if case.rig.readings else {}
    return [
        _entry(number, cells, case, liquids, faults.get(number))
        for number, cells in columns.rows.items()
        # A row of nothing but names heads the rows below it.
        if number in faults or not cells or not cells.keys() <= {*_NAMING, "valve"}
    ]


def _fill_names(columns: Columns) -> None:
    """A name stands over the rows below it, as in merged cells, and is spelled as at first."""
    for keys, belongs in ((_NAMING, OF_A_PUMP), (("valve",), OF_A_VALVE)):
        above: dict[str, str] = {}
        spellings: dict[str, str] = {}
        for row in columns.rows.values():
            own = {k: spellings.setdefault(row[k].casefold(), row[k]) for k in keys if k in row}
            if above and not own and row.keys() & belongs:
                text = f"A row that names no {keys[0]} is taken to be of the one above it."
                columns.assume("rig.readings", text)
                own = above
            row |= own
            above = own or above


def _fill_constants(columns: Columns) -> None:
    """A constant that is written only once, for a test or for the sheet, holds for all of it."""
    tests = defaultdict(list)
    for row in columns.rows.values():
        tests[tuple(row.get(key) for key in _NAMING)].append(row)
    for key in (key for key, each in rig_columns().items() if each.constant):
        for rows in (*tests.values(), list(columns.rows.values())):
            given = [row[key] for row in rows if key in row]
            if len(given) == 1 < len(rows):
                label = rig_columns()[key].label
                columns.assume("rig.readings", f"{label} is written once, and taken for each row.")
                for row in rows:
                    row[key] = given[0]


def _entry(
    number: int, cells: Mapping[str, str], case: Case, liquids: Liquids, fault: str | None
) -> Entry:
    problems = [fault] if fault else []
    try:
        _, liquid = liquids.of(cells)
    except InputError as error:
        _, liquid = liquids.of({})
        problems += map(str, error.problems)
    read: dict[str, Quantity | float] = {
        key: given for key, given in case.rig if key in rig_columns() and given is not None
    }
    for key, cell in cells.items():
        column = rig_columns()[key]
        try:
            if not (column.words or column.of_fluid):
                read[key] = _read(key, cell)
        except ValueError as error:
            problems.append(f"{column.label}: {error}")
    barometer = read.get("barometer")
    air = barometer.value if isinstance(barometer, Quantity) else case.site.atmosphere
    values = {key: _in_si(key, each, liquid, air) for key, each in read.items()}
    if "suction_vacuum" in values:
        values["suction_pressure"] = values.pop("suction_vacuum")
    values = {key: value if abs(value) > _NOTHING else 0.0 for key, value in values.items()}
    return Entry(number, cells, liquid, values | {"barometer": air}, tuple(problems))


def _read(key: str, cell: str) -> Quantity | float:
    column = rig_columns()[key]
    if column.scales:
        return column.number(cell)
    if key in _GAUGES:
        return read_gauge(cell)
    read = column.accepted.quantity(cell)
    if key == "suction_vacuum" and read.reference == "unstated":
        return replace(read, value=-abs(read.value), reference="gauge")
    return read


def _in_si(key: str, read: Quantity | float, liquid: Liquid, air: float) -> float:
    if not isinstance(read, Quantity):
        return read
    if key == "flow":
        return liquid.volume_flow(read).value
    if rig_columns()[key].kind != "gauge":
        return read.value
    is_from_vacuum = read.reference == "absolute" and key in (*_GAUGES, "suction_vacuum")
    return liquid.pressure(read).value - air * is_from_vacuum
