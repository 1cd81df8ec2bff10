"""A test's rows and curves, as tables."""

from collections.abc import Iterator, Mapping, Sequence

from expert.advice import Advice
from expert.advice.rig import RigFigures, RigReading, RigTest
from expert.report.sections import Table, figure_table, words
from knowledge.numbers import format_number
from knowledge.text import one_line, plain_key

_MOST_COLUMNS = 7
_OF_HEAD = {"Speed": "speed", "Flow": "flow", "Head": "head", "NPSHA": "npsha", "NPSHR": "npshr"}
_RATED = {"Rated flow": "rated_flow", "Rated head": "rated_head"}
_OF_POWER = {
    **{"Water": "water_power", "Shaft": "shaft_power", "Electric": "electric_power"},
    **{"Pump": "pump_efficiency", "Motor": "motor_efficiency", "Overall": "overall_efficiency"},
}
_OF_SLIP = {
    **{"Speed": "speed", "Flow": "flow", "Rise": "differential_pressure", "Visc.": "viscosity"},
    **{"Slip": "slip", "Built-in": "estimated_slip", "Delivered": "volumetric_efficiency"},
}
_OF_DRAG = {"Work": "work_power", "Viscous": "viscous_power", "NPSHA": "npsha"}
_OF_A_VALVE = {
    **{"Opening": "opening", "Flow": "flow", "Drop": "valve_drop"},
    **{"Cv": "cv", "Maker's Cv": "maker_cv", "Kv": "kv", "K": "k"},
}
_OF_A_CURVE = {"Flow": "flow", "Head": "head", "Shaft": "shaft_power", "Pump": "pump_efficiency"}


def _table(
    title: str, rows: Sequence[RigReading], names: Mapping[str, str], note: str = ""
) -> Table:
    figures = {label: [getattr(row, name) for row in rows] for label, name in names.items()}
    flags = {"Left out": [row.flag or "" for row in rows]} if any(r.flag for r in rows) else {}
    table = figure_table(title, {"Row": [str(row.row) for row in rows]}, figures, flags)
    return Table(title, [each.removesuffix(", ") for each in table.headings], table.rows, note)


def reading_tables(rig: RigFigures) -> Iterator[Table]:
    for test in rig.tests:
        numbers = {*test.rows_used, *test.rows_left_out}
        yield from _of_test(test, [row for row in rig.readings if row.row in numbers])
    for valve in dict.fromkeys(row.valve for row in rig.readings if row.valve):
        rows = [row for row in rig.readings if row.valve == valve]
        yield _table(f"{valve}: Cv and K", rows, _OF_A_VALVE, "K = 891 d⁴ / Cv², with d in inches.")


def _of_test(test: RigTest, rows: Sequence[RigReading]) -> Iterator[Table]:
    if test.kind == "rotary":
        note = "Slip is the displaced flow less the delivered one."
        yield _table(f"{test.name}: slip", rows, _OF_SLIP, note)
        if any(row.viscous_power for row in rows):
            note = (
                "Work is displaced flow times the rise. Viscous power is the rest of the shaft's."
            )
            names = {"Speed": "speed", "Shaft": "shaft_power", **_OF_DRAG}
            yield _table(f"{test.name}: viscous power", rows, names, note)
    elif test.speed and any(row.speed and row.speed.value != test.speed.value for row in rows):
        note = f"Rated figures are at {words(test.speed)}."
        yield _table(f"{test.name}: head and NPSH", rows, _OF_HEAD | _RATED, note)
    else:
        yield _table(f"{test.name}: head and NPSH", rows, _OF_HEAD)
    lacks_power = any(row.apparent_power and not row.electric_power for row in rows)
    names = {"Flow": "flow", **_OF_POWER} | ({"Apparent": "apparent_power"} if lacks_power else {})
    note = "Water, shaft and electric power, then the efficiencies, each at the row's own speed."
    yield _table(f"{test.name}: power and efficiency", rows, names, note)


def curve_table(test: RigTest) -> Table:
    expected = "Maker's head" if test.kind == "single" else "Predicted head"
    names = _OF_A_CURVE | {"Overall": "overall_efficiency", expected: "expected_head"}
    figures = {label: [getattr(each, name) for each in test.curve] for label, name in names.items()}
    at = f" at {words(test.speed)}" if test.speed else ""
    note = f"The heads scatter about it by {words(test.scatter)} (rms)." if test.scatter else ""
    return figure_table(f"{test.name}: fitted curve{at}", {}, figures, {}, note)


def points_table(rig: RigFigures) -> Table:
    points = rig.operating_points
    figures = {
        "Predicted flow": [each.predicted_flow for each in points],
        "Measured flow": [each.measured_flow for each in points],
        "Predicted head": [each.predicted_head for each in points],
        "Measured head": [each.measured_head for each in points],
    }
    names = [each.name + (f" (row {each.row})" if each.row else "") for each in points]
    return figure_table("Operating point", {"System": names}, figures, {})


def as_given(advice: Advice) -> Table:
    """Under the headings that they were taken for."""
    table = {plain_key(key): each for key, each in advice.case["rig"]["readings"].items()}
    headings, rows = [*map(one_line, table["columns"])], table["rows"]

    def text(cell: object) -> str:
        is_long = isinstance(cell, float) and len(str(cell)) > 10
        return format_number(float(str(cell))) if is_long else one_line(str(cell))

    numbers = table.get("numbers") or range(1, len(rows) + 1)
    cells = [
        [str(number), *map(text, row), *[""] * (len(headings) - len(row))]
        for number, row in zip(numbers, rows, strict=True)
    ]
    return Table("Readings, as given", ["Row", *headings], cells)


def in_parts(table: Table) -> Iterator[Table]:
    """A wide table as several, each with the rows that it has something for."""
    for start in range(1, len(table.headings), _MOST_COLUMNS):
        part = slice(start, start + _MOST_COLUMNS)
        rows = [[row[0], *row[part]] for row in table.rows if any(row[part])]
        title = table.title + ", continued" * (start > 1)
        yield Table(title, [table.headings[0], *table.headings[part]], rows)
