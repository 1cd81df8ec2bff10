"""A text file's cells, under each delimiter that it might use."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from expert.files.sheets.grid import Cell, Grid, Room
from knowledge.errors import bad_input

DELIMITERS = ",;\t|"
SPACES = " "

# A spreadsheet may write out every empty row that it has.
_SPREADSHEET_ROWS = 2**20


def text_grid(
    text: str, delimiter: str, origin: str, room: Room, most_rows: int | None = None
) -> Grid:
    rows: list[list[Cell]] = []
    width = 0
    try:
        for number, row in enumerate(islice(_rows(text, delimiter), most_rows), start=1):
            if not (limit := room.exceeded_by(number, width := max(width, len(row)))):
                rows.append(row)
            elif any(row) or number > _SPREADSHEET_ROWS:
                raise bad_input(origin, limit.refusal)
    except csv.Error as error:
        raise bad_input(origin, f"is not a table ({error}). Close every quote.") from None
    return Grid(rows, delimiter)


def refuse_swallowed_rows(grid: Grid, width: int, origin: str) -> None:
    """A quote that is not closed makes one cell of the rows that follow."""
    for number, row in enumerate(grid.rows, start=1):
        for lines in (str(cell).split("\n") for cell in row):
            if any(line.count(grid.delimiter) >= max(width - 1, 2) for line in lines[1:]):
                message = f"row {number} opens a quote that it does not close."
                raise bad_input(origin, f"{message} Close it, or write in for inches.")


def _rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    if delimiter == SPACES:
        yield from _spaced_rows(text)
        return
    edge = re.escape(delimiter)
    curly = re.compile(rf"(^|{edge}) *[“„]([^“”„\"\n]*)[”“] *(?={edge}|$)", re.MULTILINE)
    lines: Iterator[str] = io.StringIO(text)
    if "“" in text or "„" in text:
        lines = (curly.sub(r'\1"\2"', line) for line in lines)
    for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
        yield [*row]


def _spaced_rows(text: str) -> Iterator[list[Cell]]:
    """A unit in brackets stays with its heading, and so does the # of a comment."""
    for line in io.StringIO(text):
        row = re.findall(r'"[^"]*"|(?:#\s*)?\S+(?: ?[(\[][^()\[\]]*[)\]])?', line)
        yield [cell.strip('"') for cell in row]
