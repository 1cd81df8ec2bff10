"""Which row heads a table, and what each heading names: "Flow (gpm)", "Flow, m³/h", "flow_gpm"."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from expert.files.sheets.grid import Cell, Grid
from knowledge.text import one_line, squashed
from knowledge.units import find_scale, find_unit

ROWS_SEARCHED = 50

# The key that a heading's words stand for, if any.
Meaning = Callable[[str], str | None]

_LONGEST = 120
_BRACKETED = re.compile(r"(.+?) ?[(\[{](.*)[)\]}]\W*")
_NO_UNIT = ("", "none", "na", "unit", "units")


@dataclass(frozen=True)
class Heading:
    text: str
    name: str
    unit: str = ""
    key: str | None = None


def known_in(row: Sequence[Cell], meaning: Meaning) -> int:
    return len({heading_of(cell, meaning).key for cell in row} - {None})


def heading_row(grid: Grid, meaning: Meaning) -> tuple[int, int]:
    """How many keys the best row names, and its place."""
    counts = [known_in(row, meaning) for row in grid.rows[:ROWS_SEARCHED]] or [0]
    return max(counts), counts.index(max(counts))


def headings_at(grid: Grid, place: int, meaning: Meaning) -> tuple[list[Heading], int]:
    """With any row of groups above and of units below; and the place of the first row after."""
    row, above = grid.rows[place], grid.rows[place - 1] if place else []
    groups = [""]
    for cell, _ in zip_longest(above, row, fillvalue=""):
        groups.append(str(cell) or groups[-1])  # a group's name stands over its first column
    headings = [
        heading_of(cell, meaning, group) for cell, group in zip(row, groups[1:], strict=False)
    ]
    below = grid.rows[place + 1][: len(row)] if place + 1 < len(grid.rows) else []
    # A heading that is merged down over the row of units repeats itself there.
    units = ["" if c in row else _unit(str(c)) for c, _ in zip_longest(below, row, fillvalue="")]
    if not all(_is_unit(u) for u, h in zip(units, headings, strict=True) if u and h.key):
        return headings, place + 1
    return [replace(h, unit=u or h.unit) for h, u in zip(headings, units, strict=True)], place + 2


def heading_of(cell: Cell, meaning: Meaning, group: str = "") -> Heading:
    """Under "Suction", "Pressure" means the suction's."""
    text = one_line(str(cell))
    plain = unicodedata.normalize("NFKC", text)[:_LONGEST]
    readings = [(plain, "")]
    if bracketed := _BRACKETED.fullmatch(plain):
        readings.append((bracketed[1], _unit(bracketed[2])))
    for gap in reversed(list(re.finditer(r"[\s,_/:]+(?:in\s+)?", plain))):
        if _is_unit(unit := plain[gap.end() :]):
            readings.append((plain[: gap.start()], unit))
    for lead in dict.fromkeys((group, "")):
        for name, unit in readings if squashed(text) and text[0] != "#" else ():
            if key := meaning(f"{lead} {name}".strip()):
                return Heading(text, name, unit, key)
    return Heading(text, *readings[min(1, len(readings) - 1)])


def _unit(text: str) -> str:
    unit = one_line(text)
    unit = unit[1:-1].strip() if unit[:1] + unit[-1:] in ("()", "[]") else unit
    return "" if squashed(unit) in _NO_UNIT and unit not in ("%", '"', "'") else unit


def _is_unit(text: str) -> bool:
    return bool(find_unit(text) or find_scale(text) or squashed(text) in ("brix", "bx", "pasn"))
