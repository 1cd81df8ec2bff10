"""The numbers in a table's cells."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache

from expert.files.curve_files.spellings import curve_unit, words
from expert.files.decimal_marks import Mark, doubt_about, respelled
from expert.files.sheets.cells import cell_text, figure_text, is_blank
from expert.files.sheets.grid import Cell
from knowledge.errors import quoted
from knowledge.numbers import split_number
from knowledge.text import narrow, squashed

_LONGEST = 60
_EXPONENT = re.compile(r"[-+]?\d+[.,]\d+e[-+]?\d{1,2}", re.IGNORECASE)
_NEAR = 10


@lru_cache(maxsize=4096)
def rough_number(cell: Cell) -> float | None:
    """Its number, if it is one with or without a unit. The decimal mark is not yet settled."""
    if not isinstance(cell, str):
        return cell if math.isfinite(cell) else None
    try:
        number, rest = split_number(_unmarked(cell)[:_LONGEST])
    except ValueError:
        return None
    return number if "\t" not in cell.strip() and (not rest or curve_unit(rest)) else None


def is_number(cell: Cell) -> bool:
    return rough_number(cell) is not None


def is_gap(cell: Cell) -> bool:
    text = cell_text(cell)
    return is_blank(text) or text == "#N/A" or squashed(text) in words()["gaps"]


def without_doubt(cell: Cell) -> Cell:
    """1.250e+02 has no thousands."""
    if isinstance(cell, str) and _EXPONENT.fullmatch(cell.strip()):
        return float(cell.replace(",", "."))
    return _unmarked(cell) if isinstance(cell, str) else cell


def figure(cell: Cell, mark: Mark | None) -> tuple[float, str] | None:
    """Its number and any unit, or None for a gap. Raises ValueError."""
    if is_gap(cell):
        return None
    text = figure_text(cell, mark)
    if not is_number(cell):
        raise ValueError(f"read {quoted(cell_text(cell))}. Give a number, or leave it empty.")
    return split_number(text[:_LONGEST])


def mark_by_size(cells: Sequence[Cell]) -> Mark | None:
    """A curve has no leaps, so the numbers beside 4.999 tell whether it is nearly five.

    >>> mark_by_size(["5", "4.999"]), mark_by_size(["0", "500", "1.000"]), mark_by_size(["1.500"])
    ('.', ',', None)
    """
    numbers = [narrow(cell_text(cell)) for cell in cells if rough_number(cell)]
    doubtful = [text for text in numbers if doubt_about(text)]
    sure = [abs(split_number(text[:_LONGEST])[0]) for text in numbers if not doubt_about(text)]
    if not (doubtful and sure):
        return None
    least, most = min(sure) / _NEAR, max(sure) * _NEAR
    marks: list[Mark] = [".", ","]
    fitting = [
        mark
        for mark in marks
        if any(least <= abs(split_number(respelled(t, mark))[0]) <= most for t in doubtful)
    ]
    return fitting[0] if len(fitting) == 1 else None


def _unmarked(text: str) -> str:
    """Without what spreadsheets put around a number to keep it as text."""
    return re.sub(r'^(?:\'|="(?=.*"$))(.*?)"?$', r"\1", text.strip())
