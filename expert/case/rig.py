"""The rig table of a case: a test's readings, and what stayed the same throughout."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from expert.case.field import Gauge
from expert.case.fields import choice, quantity, read_text
from expert.case.rig_sheet import settled
from expert.case.table import Table, known_keys
from expert.case.tabulated import read_cv
from expert.files.sheets.headings import Heading, heading_of
from knowledge.errors import FieldError, did_you_mean, quoted
from knowledge.limits import READINGS
from knowledge.numbers import split_number
from knowledge.quantities import Quantity
from knowledge.rig_columns import column_key, rig_columns
from knowledge.units import UnitSystem, system_of_flow

_KEYS = ("source", "columns", "rows", "numbers", "faults", "unread")


@dataclass(frozen=True)
class Readings:
    """`rows` are by their numbers in the sheet, and hold text by column key, without blanks."""

    source: str
    headings: dict[str, Heading]
    rows: dict[int, dict[str, str]]
    faults: dict[int, str]
    unread: tuple[str, ...]


def own_unit(cell: str) -> str | None:
    """What follows a cell's number; None if it has no number."""
    try:
        return split_number(cell)[1]
    except ValueError:
        return None


def _read_readings(raw: object) -> Readings:
    if not isinstance(raw, Mapping):
        raise ValueError(f"read {quoted(raw)}. Give a file's name, or columns and rows.")
    table = known_keys(raw, _KEYS)
    headings = _headings(_listed(table, "columns", str, 'headings, such as "Flow (gpm)"'))
    rows = _listed(table, "rows", list, "rows, each a list of cells")
    if not rows:
        raise FieldError("rows", f"has 0 readings. Give 1 to {READINGS.most:,}.")
    numbers = _listed(table, "numbers", int, "whole numbers") or range(1, len(rows) + 1)
    if not len(numbers) == len(set(numbers)) == len(rows):
        raise FieldError("numbers", "does not match the rows. Give each its own, or leave it out.")
    for number, row in zip(numbers, rows, strict=True):
        if len(row) > len(headings):
            raise FieldError("rows", f"row {number} has more cells than there are columns.")
    faults = _listed(table, "faults", dict, "tables, each with a row and a reason")
    return Readings(
        source=read_text(table.get("source", "")),
        headings=headings,
        rows={
            number: {
                key: text
                for key, cell in zip(headings, row, strict=False)
                if (text := read_text(cell)) not in ("", "-")
            }
            for number, row in zip(numbers, rows, strict=True)
        },
        faults={
            n: read_text(f.get("reason")) for f in faults for n in numbers if f.get("row") == n
        },
        unread=tuple(map(read_text, _listed(table, "unread", str, "headings"))),
    )


def _listed(table: Mapping[str, Any], key: str, kind: type, wanted: str) -> list[Any]:
    entries = table.get(key, [])
    if not (isinstance(entries, list) and all(isinstance(each, kind) for each in entries)):
        raise FieldError(key, f"read {quoted(entries)}. Give a list of {wanted}.")
    return entries


def _headings(texts: list[str]) -> dict[str, Heading]:
    headings: dict[str, Heading] = {}
    for heading in (settled(heading_of(text, column_key)) for text in texts):
        if heading.key is None or heading.key not in rig_columns():
            hint = did_you_mean(heading.name, [each.label for each in rig_columns().values()], 0)
            raise FieldError("columns", f"has {quoted(heading.text)}, which is not known.{hint}")
        if headings.setdefault(heading.key, heading) is not heading:
            raise FieldError("columns", f"has {quoted(heading.text)} twice. Give it once.")
    return headings


def _read_units(raw: object) -> dict[str, str]:
    if not isinstance(raw, Mapping):
        raise ValueError(f'read {quoted(raw)}. Give a table, such as {{ flow = "gpm" }}.')
    units = {}
    for name, unit in raw.items():
        if (key := column_key(str(name)) or "") not in rig_columns():
            hint = did_you_mean(str(name), rig_columns(), 0)
            raise ValueError(f"has {quoted(name)}, which is not a column.{hint}")
        units[key] = read_text(unit)
    return units


def _as_its_column(key: str) -> PlainValidator:
    def read(raw: object) -> Quantity | float:
        column = rig_columns()[key]
        return column.number(raw) if column.scales else column.accepted.quantity(raw)

    return PlainValidator(read)


class Rig(Table):
    """A key that is a column's too stands for that column wherever its cell is empty."""

    readings: Annotated[Readings | None, PlainValidator(_read_readings)] = None
    units: Annotated[dict[str, str], PlainValidator(_read_units)] = Field(default_factory=dict)
    suction_pressure: Gauge = None
    suction_height: Annotated[Quantity | None, quantity("elevation")] = None
    discharge_height: Annotated[Quantity | None, quantity("elevation")] = None
    suction_bore: Annotated[Quantity | None, quantity("bore")] = None
    discharge_bore: Annotated[Quantity | None, quantity("bore")] = None
    suction_k: Annotated[float | None, _as_its_column("suction_k")] = None
    discharge_k: Annotated[float | None, _as_its_column("discharge_k")] = None
    barometer: Annotated[Quantity | None, _as_its_column("barometer")] = None
    speed: Annotated[Quantity | None, quantity("impeller_speed")] = None
    rated_speed: Annotated[Quantity | None, quantity("impeller_speed")] = None
    voltage: Annotated[float | None, _as_its_column("voltage")] = None
    phases: Annotated[float | None, _as_its_column("phases")] = None
    power_factor: Annotated[float | None, _as_its_column("power_factor")] = None
    motor_efficiency: Annotated[float | None, _as_its_column("motor_efficiency")] = None
    power_is: Annotated[str | None, choice("shaft", "electric", brake="shaft")] = None
    displacement: Annotated[Quantity | None, quantity("displacement")] = None
    rotor_clearance: Annotated[str | None, choice("standard", "hot")] = None
    valve_bore: Annotated[Quantity | None, quantity("bore")] = None
    valve_cv: Annotated[float | None, PlainValidator(read_cv)] = None

    @property
    def unit_system(self) -> UnitSystem | None:
        """That of its flows."""
        if not (self.readings and (heading := self.readings.headings.get("flow"))):
            return None
        cells = (own_unit(row.get("flow", "")) for row in self.readings.rows.values())
        unit = heading.unit or self.units.get("flow") or next(filter(None, cells), None)
        return system_of_flow(f"1 {unit}") if unit else None
