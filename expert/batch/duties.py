"""Each row of a pump list as a case."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from expert.batch.columns import DUTY_LIST, check_headings, is_telling, takes_words
from expert.case.fields import named_file
from expert.case.reading import read_case
from expert.files.decimal_marks import Mark
from expert.files.sheets.cells import is_blank
from expert.files.sheets.headings import Heading
from expert.files.sheets.reading import Row, Sheet, read_sheet
from expert.sentences.runs import parse_run
from knowledge.errors import InputError, Problem, bad_input, quoted
from knowledge.limits import TEXT
from knowledge.text import squashed

_CURVE = "pump.curve"
_BETWEEN_RUNS = re.compile(r"\n|\s\+\s|,?\s+then\s", re.IGNORECASE)


@dataclass(frozen=True)
class Duty:
    """`notes` are its cells in the columns that are not read, by heading."""

    row: int
    document: dict[str, Any]
    notes: dict[str, str]
    problems: Sequence[Problem]

    @property
    def name(self) -> str | None:
        return self.document.get("name")

    @property
    def passed_over(self) -> list[str]:
        return [heading for heading, text in self.notes.items() if text and is_telling(heading)]


def read_list(path: Path, *, title: str | None = None, mark: Mark | None = None) -> Sheet:
    sheet = read_sheet(path, DUTY_LIST, title=title, mark=mark)
    check_headings(sheet)
    if not sheet.rows:
        raise bad_input(sheet.origin, "has headings, but no rows. Give one duty a row.")
    headings = [
        replace(heading, key="name") if _describes(sheet, place) else heading
        for place, heading in enumerate(sheet.headings)
    ]
    rows = sheet.rows
    if any(heading.key == _CURVE for heading in headings):
        rows = [_with_files_in(path.parent, row, headings) for row in rows]
    return replace(sheet, headings=headings, rows=rows)


def _with_files_in(folder: Path, row: Row, headings: Sequence[Heading]) -> Row:
    """A curve's file is found from the list's folder, as it is from a case's."""
    cells = list(row.cells)
    for place, heading in enumerate(headings):
        if heading.key == _CURVE and not is_blank(cells[place]):
            cells[place] = str(named_file(folder, cells[place]))
    return replace(row, cells=cells)


def _describes(sheet: Sheet, place: int) -> bool:
    """In most lists, Service says what the pump is for, and not whether it is sanitary."""
    if squashed(sheet.headings[place].name) != "service":
        return False
    for text in {row.cells[place] for row in sheet.rows}:
        with suppress(InputError):
            read_case({"duty": {"service": text}})
            return False
    return True


def note_columns(headings: Sequence[Heading]) -> dict[int, str]:
    """The places of the columns that are only copied, each under a heading of its own."""
    columns: dict[int, str] = {}
    for place, heading in enumerate(headings):
        if heading.text and not heading.key:
            is_taken = heading.text in columns.values()
            columns[place] = f"{heading.text} ({place + 1})" if is_taken else heading.text
    return columns


def duty_of(row: Row, headings: Sequence[Heading]) -> Duty:
    values: dict[str, Any] = {}
    problems = list(row.problems)
    for heading, text in zip(headings, row.cells, strict=True):
        key = heading.key
        if not (key and text) or (takes_words(key) and key != "name" and is_blank(text)):
            continue
        if len(text) > TEXT.most:
            problems.append(Problem(heading.text, TEXT.refusal))
        elif key == "name" and key in values:
            values[key] = f"{values[key]} {text}"
        elif any(_overlap(key, other) for other in values):
            problems.append(
                Problem(
                    heading.text,
                    f"read {quoted(text)}, but another column gives {key} too. Fill only one.",
                )
            )
        elif key == _CURVE:
            values[key] = {"file": Path(text)}
        else:
            try:
                values[key] = _runs(text, key) if key.endswith(".pipes") else text
            except InputError as error:
                problems += error.problems
    notes = {text: row.cells[place] for place, text in note_columns(headings).items()}
    return Duty(row.number, _nested(values), notes, problems)


def _overlap(key: str, other: str) -> bool:
    return f"{key}.".startswith(f"{other}.") or other.startswith(f"{key}.")


def _runs(text: str, key: str) -> list[dict[str, Any]]:
    return [parse_run(run, key) for run in _BETWEEN_RUNS.split(text) if run.strip()]


def _nested(values: dict[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in values.items():
        *tables, last = key.split(".")
        entries = document
        for table in tables:
            entries = entries.setdefault(table, {})
        entries[last] = value
    return {key: _listed(entry) for key, entry in document.items()}


def _listed(entry: Any) -> Any:
    """Numbered tables, such as pipes.1 and pipes.2, become a list."""
    if not isinstance(entry, dict):
        return entry
    if all(map(str.isdigit, entry)):
        return [_listed(entry[number]) for number in sorted(entry)]
    return {key: _listed(value) for key, value in entry.items()}
