"""Which delimiter of a text file, or which sheet of a workbook, gives the table."""

from collections.abc import Callable

from expert.files.decoding import decoded
from expert.files.notices import notify
from expert.files.sheets import workbook
from expert.files.sheets.delimited import DELIMITERS, text_grid
from expert.files.sheets.grid import Grid, Room
from expert.files.sheets.headings import ROWS_SEARCHED
from knowledge.errors import bad_input, one_of, quoted
from knowledge.text import squashed


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((workbook.ZIP_MARK, workbook.OLD_OFFICE_MARK))


def best_grid(
    raw: bytes,
    origin: str,
    room: Room,
    merit: Callable[[Grid], float],
    least: float,
    title: str | None,
) -> Grid:
    """Of a workbook, the sheet with this title, or else the first that has the `least` merit."""
    if not is_workbook(raw):
        return best_split(decoded(raw, origin), origin, room, merit)
    grid = _best_sheet(workbook.workbook_grids(raw, origin, room), origin, merit, least, title)
    if grid.beyond:
        raise bad_input(origin, grid.beyond.refusal)
    return grid


def _best_sheet(
    grids: list[Grid], origin: str, merit: Callable[[Grid], float], least: float, title: str | None
) -> Grid:
    grids = grids or [Grid([])]
    if title is not None:
        if named := [grid for grid in grids if squashed(grid.title) == squashed(title)]:
            return named[0]
        titles = one_of(quoted(grid.title) for grid in grids)
        raise bad_input("--sheet", f"read {quoted(title)}, which is not a sheet. Give {titles}.")
    first, *others = [grid for grid in grids if merit(grid) >= least] or grids[:1]
    if others:
        also = one_of(quoted(grid.title) for grid in others)
        notify(origin, f"only the sheet {quoted(first.title)} was read. For {also}, add --sheet.")
    return first


def best_split(
    text: str, origin: str, room: Room, merit: Callable[[Grid], float], delimiters: str = DELIMITERS
) -> Grid:
    """By the delimiter under which the first rows have most merit; in a tie, the earlier one."""
    starts = (text_grid(text, each, origin, room, ROWS_SEARCHED) for each in delimiters)
    return text_grid(text, max(starts, key=merit).delimiter, origin, room)
