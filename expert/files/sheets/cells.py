"""A cell's text, with any number in it beyond doubt."""

import re
from collections.abc import Iterable, Mapping, Sequence

from expert.files.decimal_marks import Mark, doubt_about, marks_in, respelled
from expert.files.sheets import workbook
from expert.files.sheets.grid import Cell
from knowledge.errors import quoted
from knowledge.text import narrow, one_line, squashed

_BLANKS = ("", "na", "tbd", "tba", "tbc", "null")
_TOTAL = re.compile(r"(grand|sub)?(totals?|sum|average)")
_SPOILED = {
    workbook.UNCALCULATED: "holds a formula with no result. Open the workbook and save it again.",
    workbook.DATE: "holds a date, as a spreadsheet makes of 1-1/2. Format it as text; retype it.",
}


def cell_text(cell: Cell) -> str:
    return one_line(cell.strip().replace("\n", " ")) if isinstance(cell, str) else f"{cell:.15g}"


def is_blank(text: str) -> bool:
    return squashed(text) in _BLANKS and not text.startswith("#")


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(squashed(text)))


def column_marks(
    columns: Mapping[int, Sequence[Cell]], delimiter: str, mark: Mark | None
) -> tuple[dict[int, Mark | None], Mark | None]:
    """Each column's decimal mark and the file's, where one was given or can be told."""
    clues = {n: _marks(cells) for n, cells in columns.items()}
    usual: set[Mark] = {"."} if delimiter == "," else set()
    of_file = mark or _only(set().union(*clues.values()) or usual)
    return {n: mark or _only(clue) or of_file for n, clue in clues.items()}, of_file


def figure_text(cell: Cell, mark: Mark | None) -> str:
    """Its lines are kept apart, as each may be a run of pipe. Raises ValueError."""
    text = cell_text(cell)
    if fault := next((why for lead, why in _SPOILED.items() if text.startswith(lead)), None):
        raise ValueError(fault)
    if is_blank(text):
        return ""
    if isinstance(cell, str):
        if mark is None and (doubt := doubt_about(narrow(text))):
            cure = "Add --decimal comma or --decimal point, or write it without the doubt."
            raise ValueError(f"read {quoted(text)}, which {doubt}; nothing else tells. {cure}")
        text = "\n".join(map(one_line, narrow(cell).strip().split("\n")))
        text = respelled(text, mark) if mark == "," else text
    return text


def _marks(cells: Iterable[Cell]) -> set[Mark]:
    return marks_in(narrow(cell) for cell in cells if isinstance(cell, str))


def _only(marks: set[Mark]) -> Mark | None:
    return next(iter(marks)) if len(marks) == 1 else None
