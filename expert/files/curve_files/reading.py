"""From a file of curves to pumps."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from expert.files.curve_files.epanet import is_network, network_series
from expert.files.curve_files.figures import is_number
from expert.files.curve_files.matching import by_impeller, with_sizes
from expert.files.curve_files.pumps import Details, built_pumps
from expert.files.curve_files.series import Series
from expert.files.curve_files.tables import grid_series, tables_in
from expert.files.curve_files.units import MissingUnits, checked_units, units_to_store, with_units
from expert.files.decimal_marks import Mark
from expert.files.decoding import decoded
from expert.files.reading import read_bytes
from expert.files.sheets.cells import cell_text
from expert.files.sheets.choosing import best_grid, best_split, is_workbook
from expert.files.sheets.delimited import DELIMITERS, SPACES
from expert.files.sheets.grid import Grid, Room
from knowledge.curves import CurvePump
from knowledge.errors import bad_input
from knowledge.limits import CURVE_ROWS, CURVES, FIGURE_CELLS, SHEET_BYTES
from knowledge.text import one_line, printable

__all__ = ["CurveFile", "Details", "MissingUnits", "read_curves"]

_PICTURES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff")
_LONGEST_STEM = 60
_ROOM = Room(CURVE_ROWS, FIGURE_CELLS)


@dataclass(frozen=True)
class CurveFile:
    """`units` are the ones to store its pumps in."""

    pumps: list[CurvePump]
    units: dict[str, str]


def read_curves(
    path: Path,
    units: Mapping[str, str],
    details: Details,
    *,
    title: str | None = None,
    mark: Mark | None = None,
) -> CurveFile:
    """`units` gives those of flow, head, power, efficiency, npshr and diameter that it lacks.

    `title` chooses a workbook's sheet, and `mark` settles the decimal mark. Raises MissingUnits,
    or another InputError.
    """
    origin, given = printable(str(path)), checked_units(units)
    found = _series(path, origin, given, title, mark)
    CURVES.check(sum(series.quantity == "head" for series in found), origin)
    groups = by_impeller(with_sizes(found, origin), origin)
    # Units are asked only for what is kept.
    kept = [series for group in groups.values() for series in group]
    settled = with_units(kept, given, origin)
    remaining = iter(settled)
    regrouped = [[next(remaining) for _ in group] for group in groups.values()]
    stem = one_line(" ".join(filter(None, (path.stem, title))))[:_LONGEST_STEM]
    pumps = built_pumps(regrouped, details, stem, origin)
    citation = one_line(path.name + (f", sheet {title}" if title else ""))
    return CurveFile([replace(pump, citation=citation) for pump in pumps], units_to_store(settled))


def _series(
    path: Path, origin: str, given: Mapping[str, str], title: str | None, mark: Mark | None
) -> list[Series]:
    raw = read_bytes(path, SHEET_BYTES)
    if raw.startswith(_PICTURES):
        cure = "Trace its curves with a digitiser, or type their points, and save them as CSV."
        raise bad_input(origin, f"is a PDF or a picture. {cure}")
    if is_workbook(raw):
        grid = best_grid(raw, origin, _ROOM, lambda each: len(tables_in(each)), 1, title)
        return grid_series(grid, origin, mark)
    if title is not None:
        raise bad_input("--sheet", f"was given, but {origin} is not a workbook. Leave it out.")
    text = decoded(raw, origin)
    if is_network(text):
        return network_series(text, origin, given)
    return grid_series(best_split(text, origin, _ROOM, _merit, DELIMITERS + SPACES), origin, mark)


def _merit(grid: Grid) -> float:
    """The right delimiter leaves most of each row's text in cells that are numbers."""
    merit = 0.0
    for row in grid.rows:
        if len(numbers := [cell_text(cell) for cell in row if is_number(cell)]) > 1:
            merit += len("".join(numbers)) / len("".join(map(cell_text, row)))
    # Spaces also split "1 500; 20", and tabs with them, so any true delimiter comes first.
    return merit / 10 if grid.delimiter == SPACES else merit
