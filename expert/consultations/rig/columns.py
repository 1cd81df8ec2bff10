"""What each column of the readings is, and in what unit, where its heading leaves that open."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from expert.advice import Assumption
from expert.case.field import read_gauge
from expert.case.rig import Readings, Rig, own_unit
from knowledge.errors import InputError, Problem, bad_input, quoted
from knowledge.rig_columns import rig_columns
from knowledge.units import find_unit, known_unit

OF_A_PUMP = frozenset(("discharge_pressure", "differential_pressure", "head"))
OF_A_VALVE = frozenset(("valve_drop", "valve_inlet", "valve_outlet"))

_OF_A_SHAFT = {"torque", "shaft_power"}
_OF_A_MOTOR = {"voltage", "current", "power_factor", "motor_efficiency"}
_MOST_PROBLEMS_TOLD = 5
_UNITS = "rig.units"


@dataclass
class Columns:
    """Each cell has its unit. `set_aside` are the keys of columns that were left without one."""

    keys: set[str]
    rows: dict[int, dict[str, str]]
    set_aside: list[str] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)

    def assume(self, key: str, text: str) -> None:
        self.assumptions.append(Assumption(key, text))

    def cells(self, key: str) -> list[str]:
        return [row[key] for row in self.rows.values() if key in row]

    def rename(self, old: str, new: str | None) -> None:
        self.keys = self.keys - {old} | ({new} if new else set())
        for row in self.rows.values():
            if (cell := row.pop(old, None)) and new:
                row[new] = cell


def columns_of(rig: Rig, readings: Readings) -> Columns:
    """Raises InputError if the sheet cannot be worked at all."""
    if len(readings.faults) == len(readings.rows):
        raise nothing_readable(readings.source, readings.faults)
    rows = {number: dict(row) for number, row in readings.rows.items()}
    columns = Columns({key for row in rows.values() for key in row}, rows)
    if problems := [*_with_units(columns, rig, readings)]:
        raise InputError(*problems)
    _settle_power(columns, rig)
    _settle_pressures(columns)
    unread = ", ".join(map(quoted, readings.unread))
    for lacks, wanted in (
        ("flow" not in columns.keys, "no flows. Head a column as in Flow (gpm)."),
        (
            not columns.keys & (OF_A_PUMP | OF_A_VALVE),
            "no pressures. Head a column as in Discharge (psig), Head (ft) or Valve drop (psi).",
        ),
    ):
        if lacks:
            others = f" These headings are not known: {unread}." if unread else ""
            raise bad_input(readings.source or "rig.readings", f"has {wanted}{others}")
    if unread:
        columns.assume("rig.readings", f"These columns are not read: {unread}.")
    return columns


def nothing_readable(source: str, faults: Mapping[int, str]) -> InputError:
    told = [Problem(f"Row {row}", fault) for row, fault in faults.items()][:_MOST_PROBLEMS_TOLD]
    return InputError(Problem(source or "rig.readings", "has no row that can be read."), *told)


def _with_units(columns: Columns, rig: Rig, readings: Readings) -> Iterator[Problem]:
    for key in [key for key in readings.headings if key in columns.keys]:
        column, heading = rig_columns()[key], readings.headings[key]
        unit = heading.unit or rig.units.get(key, "")
        owns = [own for cell in columns.cells(key) if (own := own_unit(cell)) is not None]
        lacks = bool(column.example) and not unit and not any(map(column.suits, owns))
        where = f"{readings.source or 'rig.readings'}, {quoted(heading.text)}"
        if column.words:
            continue
        if lacks and key == "speed":
            unit = column.example
            columns.assume(_UNITS, "The speeds have no unit, and are taken to be in rpm.")
        elif lacks and column.essential:
            yield Problem(where, f"has no unit. {cure_for_unit(key)}")
        elif lacks:
            columns.set_aside.append(key)
            columns.rename(key, None)
        elif unit and not column.suits(unit):
            cure = f"Give {column.accepted.wanted}; or start the heading with # to pass it over."
            yield Problem(where, f"is in {quoted(unit)}, which is not a unit for it. {cure}")
        for row in columns.rows.values():
            if key in row and own_unit(row[key]) == "":
                row[key] = f"{row[key]} {unit}".strip()


def cure_for_unit(key: str) -> str:
    column = rig_columns()[key]
    heading, flag = f"{column.label} ({column.example})", f"--unit {key}={column.example}"
    return f"Put it in the heading, as in {heading}, or add {flag}."


def _settle_power(columns: Columns, rig: Rig) -> None:
    if "power" not in columns.keys:
        return
    keys, units = columns.keys, (find_unit(own_unit(c) or "") for c in columns.cells("power"))
    in_watts = known_unit("hp") not in units
    by_company = keys & _OF_A_SHAFT or (in_watts and (keys & _OF_A_MOTOR or rig.motor_efficiency))
    guess = "electric" if by_company and "electric_power" not in keys else "shaft"
    meant, other = rig.power_is or guess, "shaft" if guess == "electric" else "electric"
    if f"{meant}_power" in keys:
        columns.rename("power", None)
        columns.assume("rig.power_is", f"The Power column is not used, beside the {meant} power.")
        return
    columns.rename("power", f"{meant}_power")
    if not rig.power_is:
        what = "the motor's electric input" if guess == "electric" else "the power at the shaft"
        text = f"The Power column is taken as {what}. If it is not, head it {other.title()} power."
        columns.assume("rig.power_is", text)


def _settle_pressures(columns: Columns) -> None:
    has_a_valve = bool(columns.keys & {"opening", "valve"})
    is_driven = columns.keys & {"speed", "current", "electric_power", *_OF_A_SHAFT}
    if "difference" in columns.keys:
        of_valve = has_a_valve and (columns.keys & OF_A_PUMP or not is_driven)
        of_valve = of_valve and not columns.keys & OF_A_VALVE
        meant = "valve_drop" if of_valve else "differential_pressure"
        columns.rename("difference", None if meant in columns.keys else meant)
        if has_a_valve:
            what, other = ("valve", "Pump differential") if of_valve else ("pump", "Valve drop")
            text = f"The differential is taken as the {what}'s. If it is not, head it {other}."
            columns.assume("rig.readings", text)
    if has_a_valve and not is_driven and not columns.keys & OF_A_VALVE and _only_falls(columns):
        columns.rename("suction_pressure", "valve_inlet")
        columns.rename("discharge_pressure", "valve_outlet")
        text = "The pressure falls from inlet to outlet, so the gauges are taken as the valve's."
        columns.assume("rig.readings", text)


def _only_falls(columns: Columns) -> bool:
    try:
        falls = [
            read_gauge(row["suction_pressure"]).value >= read_gauge(row["discharge_pressure"]).value
            for row in columns.rows.values()
            if row.keys() >= {"suction_pressure", "discharge_pressure"}
        ]
    except ValueError:
        return False
    return bool(falls) and all(falls)
