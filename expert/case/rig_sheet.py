"""A sheet of test readings gives way to its cells, so that a case and its reports stand alone."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from expert.case.fields import named_file
from expert.files.decimal_marks import Mark, beyond_doubt
from expert.files.sheets.grid import Room
from expert.files.sheets.headings import Heading
from knowledge.errors import InputError, Problem, bad_input, nearest, quoted
from knowledge.limits import FIGURE_CELLS, READINGS, RIG_ROWS
from knowledge.numbers import split_number
from knowledge.rig_columns import GROUP, NOTE, column_key, heading_spellings, rig_columns
from knowledge.text import one_line, plain_key, squashed
from knowledge.units import find_unit

SHEET_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")

_MARKS: dict[str, Mark] = {"point": ".", "comma": ","}
_OF_A_FILE = ("file", "sheet", "decimal")
_EXAMPLE = "Flow (gpm), Suction (psig), Discharge (psig), Speed (rpm)"
_OF_AN_OPENING = re.compile(r"%|°|percent|turns|deg", re.IGNORECASE)
_SLIP_OF_THE_PEN = 86
_LEAST_TELLING = 6


def is_a_sheet(path: Path) -> bool:
    return path.suffix.casefold() in SHEET_ENDINGS


def with_readings_read(document: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    """The rig table's `file`, `sheet` and `decimal` become its `readings`."""
    for name, table in document.items():
        if plain_key(str(name)) == "rig" and isinstance(table, Mapping):
            return {**document, name: _read(table, folder)}
    return document


def _read(table: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    given = {plain_key(str(key)): value for key, value in table.items() if value is not None}
    if "file" in given and "readings" in given:
        raise bad_input("rig.file", "is given together with readings. Give only one of them.")
    file = given.get("file", given.get("readings"))
    if not isinstance(file, str | Path):
        if "file" in given:
            raise bad_input("rig.file", f'read {quoted(file)}. Give a name, such as "test.csv".')
        return table
    decimal, title = given.get("decimal"), given.get("sheet")
    if decimal is not None and squashed(str(decimal)) not in _MARKS:
        raise bad_input("rig.decimal", f'read {quoted(decimal)}. Give "point" or "comma".')
    path = named_file(folder, file)
    cells = readings_in(path, title and str(title), _MARKS.get(squashed(str(decimal))))
    return {key: v for key, v in given.items() if key not in _OF_A_FILE} | {"readings": cells}


def readings_in(path: Path, title: str | None = None, mark: Mark | None = None) -> dict[str, Any]:
    from expert.files.sheets.cells import is_blank
    from expert.files.sheets.reading import Layout, read_sheet

    layout = Layout(column_key, _takes_words, _EXAMPLE, Room(RIG_ROWS, FIGURE_CELLS))
    sheet = read_sheet(path, layout, title=title, mark=mark)
    READINGS.check(len(sheet.rows), sheet.origin)
    if not sheet.rows:
        cure = f"Give 1 to {READINGS.most:,}, one reading a row."
        raise bad_input(sheet.origin, f"has 0 rows under its headings. {cure}")
    headings = [settled(heading) for heading in sheet.headings]
    for place, heading in enumerate(headings):
        if heading.key == GROUP and not any(other.key == "pump" for other in headings):
            names = [row.cells[place] for row in sheet.rows]
            if len(set(names)) < len(names) and re.search(r"[^\W\d]", "".join(names)):
                headings[place] = replace(heading, key="pump")
        if heading.key == "valve" and all(row.cells[place].endswith("%") for row in sheet.rows):
            headings[place] = replace(heading, key="opening", unit="%")
    _check(headings, sheet.origin)
    kept = {n: each for n, each in enumerate(headings) if each.key in rig_columns()}

    def cell(text: str, heading: Heading) -> str | float:
        if _takes_words(heading.key or ""):
            return "" if is_blank(text) else text
        return _figure(text, heading.unit)

    table = {
        "source": one_line(path.name),
        "columns": [*map(_heading_text, kept.values())],
        "numbers": [row.number for row in sheet.rows],
        "rows": [[cell(row.cells[n], each) for n, each in kept.items()] for row in sheet.rows],
        "faults": [
            {"row": row.number, "reason": " ".join(map(str, row.problems))}
            for row in sheet.rows
            if row.problems
        ],
        "unread": [each.text for each in headings if _is_unread(each)],
    }
    return {key: value for key, value in table.items() if value}


def settled(heading: Heading) -> Heading:
    """With the unit that its name implies, as kW does, and the column that its unit implies."""
    if heading.key not in rig_columns():
        return heading
    column = rig_columns()[heading.key]
    last_word = re.split(r"[\s_]", heading.name)[-1]
    if not heading.unit and column.example and column.suits(last_word):
        return replace(heading, unit=last_word)
    if heading.key in ("opening", "valve") and (implied := _OF_AN_OPENING.search(heading.text)):
        return replace(heading, key="opening", unit=implied[0].replace("°", "deg").casefold())
    unit = find_unit(heading.unit)
    return replace(heading, key=column.by_unit.get(unit.dimension if unit else "", heading.key))


def _takes_words(key: str) -> bool:
    return key not in rig_columns() or rig_columns()[key].words


def _is_unread(heading: Heading) -> bool:
    return bool(heading.text) and not heading.key and not heading.text.startswith("#")


def _check(headings: list[Heading], origin: str) -> None:
    """A misspelled or doubled heading stops the sheet: its rows would be worked wrongly."""
    problems, seen, aside = [], dict[str, Heading](), "start it with # to keep it as a note."
    keys = {heading.key for heading in headings}
    telling = [name for name in heading_spellings() if len(name) >= _LEAST_TELLING]
    for heading in headings:
        if heading.key and heading.key not in (NOTE, GROUP):
            if (first := seen.setdefault(heading.key, heading)) is not heading:
                both = f"{quoted(first.text)} and {quoted(heading.text)} head the same reading."
                problems.append(Problem(origin, f"{both} Delete one, or {aside}"))
        elif _is_unread(heading):
            near = nearest(squashed(heading.name), telling, least=_SLIP_OF_THE_PEN)
            if near and (key := heading_spellings()[near]) not in keys:
                hint = f"is not a heading that is read. Did you mean {rig_columns()[key].label}?"
                problems.append(
                    Problem(origin, f"{quoted(heading.text)} {hint} Correct it, or {aside}")
                )
    if problems:
        raise InputError(*problems)


def _heading_text(heading: Heading) -> str:
    label = rig_columns()[heading.key or ""].label
    return f"{label} ({heading.unit})" if heading.unit else label


def _figure(text: str, unit: str) -> str | float:
    """A number where it can be one, since no decimal mark is then in doubt."""
    try:
        number, rest = split_number(text)
    except ValueError:
        return one_line(text)
    if rest in ("", unit):
        return int(number) if number.is_integer() and abs(number) < 1e9 else number
    return beyond_doubt(f"{number:.12g} {rest}")
