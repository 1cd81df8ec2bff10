"""From a CSV or xlsx file to headed rows, with every number in them beyond doubt."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from expert.files.decimal_marks import Mark
from expert.files.notices import notify
from expert.files.reading import read_bytes
from expert.files.sheets import workbook
from expert.files.sheets.cells import cell_text, column_marks, figure_text, is_total
from expert.files.sheets.choosing import best_grid
from expert.files.sheets.delimited import refuse_swallowed_rows
from expert.files.sheets.grid import Cell, Grid, Room
from expert.files.sheets.headings import ROWS_SEARCHED, Heading, Meaning, heading_row, headings_at
from knowledge.errors import Problem, bad_input, quoted
from knowledge.limits import SHEET_BYTES
from knowledge.text import one_line, printable, squashed

_LEAST_KNOWN = 2
_BARE_NUMBER = re.compile(r"[-+−–]? ?[\d.,' /¼½¾-]*[\d¼½¾](e[-+]?\d+)?", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """What a kind of table holds. A key for words takes neither a unit nor a decimal mark."""

    meaning: Meaning
    takes_words: Callable[[str], bool]
    example: str
    room: Room


@dataclass(frozen=True)
class Row:
    """`number` is the one that a spreadsheet shows. A figure's cell has its heading's unit."""

    number: int
    cells: Sequence[str]
    problems: Sequence[Problem] = ()


@dataclass(frozen=True)
class Sheet:
    origin: str
    headings: Sequence[Heading]
    rows: Sequence[Row]
    delimiter: str
    mark: Mark | None


def read_sheet(
    path: Path, layout: Layout, *, title: str | None = None, mark: Mark | None = None
) -> Sheet:
    """`title` chooses a workbook's sheet, and `mark` settles the decimal mark."""
    origin = printable(str(path))
    raw = read_bytes(path, SHEET_BYTES)
    grid = best_grid(
        raw, origin, layout.room, lambda g: heading_row(g, layout.meaning)[0], _LEAST_KNOWN, title
    )
    known, place = heading_row(grid, layout.meaning)
    if known < _LEAST_KNOWN:
        where = f"in its first {ROWS_SEARCHED} rows"
        raise bad_input(
            origin, f"has no headings {where}. Head the columns as in {layout.example}."
        )
    headings, first = headings_at(grid, place, layout.meaning)
    if grid.delimiter:
        refuse_swallowed_rows(grid, len(headings), origin)
    rows = list(_of_data(grid, place, first, origin))
    figures = [n for n, h in enumerate(headings) if h.key and not layout.takes_words(h.key)]
    columns = {n: [row[n] for _, row in rows if n < len(row)] for n in figures}
    marks, of_file = column_marks(columns, grid.delimiter, mark)
    widths = Counter(len(row) for _, row in rows).most_common(1)
    widest = max(len(headings), widths[0][0] if widths else 0) if grid.delimiter else None
    read = [_row(number, row, headings, marks, widest) for number, row in rows]
    return Sheet(origin, headings, read, grid.delimiter, of_file)


def _of_data(grid: Grid, place: int, first: int, origin: str) -> Iterator[tuple[int, list[Cell]]]:
    """Not the empty rows, the comments, the totals, nor the headings again."""
    for number, row in enumerate(grid.rows[first:], start=first + 1):
        filled = [text for cell in row if (text := one_line(str(cell)))]
        if not squashed("".join(filled)) or row == grid.rows[place]:
            continue
        if is_total(filled[0]):
            notify(origin, f"row {number}, {quoted(filled[0])}, was passed over.")
        elif not re.match(r"#( |$)", filled[0]):
            yield number, row


def _row(
    number: int,
    written: Sequence[Cell],
    headings: Sequence[Heading],
    marks: dict[int, Mark | None],
    widest: int | None,
) -> Row:
    cells, problems = [], []
    if widest and (len(written) > widest or any(map(cell_text, written[len(headings) :]))):
        cure = "Quote any cell that holds the separator, such as a number with a comma."
        problems.append(Problem("", f"It has more cells than there are headings. {cure}"))
    for place, heading in enumerate(headings):
        cell = written[place] if place < len(written) else ""
        try:
            cells.append(_figure(cell, heading, marks[place]) if place in marks else _words(cell))
        except ValueError as error:
            cells.append("")
            problems.append(Problem(heading.text, str(error)))
    return Row(number, cells, problems)


def _words(cell: Cell) -> str:
    return cell_text(cell).removeprefix(f"{workbook.DATE} ")


def _figure(cell: Cell, heading: Heading, mark: Mark | None) -> str:
    text = figure_text(cell, mark)
    return f"{text} {heading.unit}".strip() if _BARE_NUMBER.fullmatch(text) else text
