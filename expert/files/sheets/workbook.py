"""The cells of an xlsx workbook's visible sheets."""

import io
import warnings
import zipfile
from datetime import date, time, timedelta
from typing import Any

from expert.files.sheets.grid import Cell, Grid, Room
from expert.files.sheets.headings import ROWS_SEARCHED
from expert.files.sheets.survey import Survey, survey_of
from knowledge.errors import InputError, bad_input
from knowledge.limits import COLUMNS, MOST_UNPACKED

ZIP_MARK = b"PK\x03\x04"
OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
# These stand in a cell's place, and no reader takes them for a figure.
UNCALCULATED = "#FORMULA NOT CALCULATED"
DATE = "#DATE"


def workbook_grids(raw: bytes, origin: str, room: Room) -> list[Grid]:
    cure = "Save it again as .xlsx with no password, or as CSV."
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED:
                raise bad_input(origin, f"unpacks to over {MOST_UNPACKED:,} bytes. Split it.")
        # Of styles and extensions that it drops. catch_warnings would silence other threads too.
        warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")
        return _grids(raw, room)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its parsers raise
        raise bad_input(origin, f"is not a workbook that can be read. {cure}") from None


def _grids(raw: bytes, room: Room) -> list[Grid]:
    from openpyxl import load_workbook

    values, formulas = (
        load_workbook(io.BytesIO(raw), read_only=True, data_only=only) for only in (True, False)
    )
    grids = []
    for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state == "visible":
            survey = survey_of(sheet, room)
            rows = _rows(sheet, written, survey)
            _fill_merged(rows, survey)
            grids.append(Grid(rows, title=sheet.title, beyond=survey.beyond))
    return grids


def _rows(sheet: Any, written: Any, survey: Survey) -> list[list[Cell]]:
    """By the survey's bounds, as some programs state a sheet's own wrongly."""
    rows: list[list[Cell]] = []
    if not survey.rows:
        return rows
    height = ROWS_SEARCHED if survey.beyond else max(survey.rows)
    bounds = {"max_row": height, "max_col": min(survey.width, COLUMNS.most)}
    pairs = zip(sheet.iter_rows(**bounds), written.iter_rows(**bounds), strict=True)
    for place, pair in enumerate(pairs):
        if place + 1 not in survey.rows:
            continue
        row = [_cell(cell, formula) for cell, formula in zip(*pair, strict=True)]
        while row and row[-1] == "":
            row.pop()
        if row:
            rows += [*([] for _ in range(place - len(rows))), row]
    return rows


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        return UNCALCULATED if formula.data_type == "f" and cell.data_type != "str" else ""
    if isinstance(value, date | time | timedelta):
        return f"{DATE} {str(value).removesuffix(' 00:00:00')}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return value
    is_a_share = "%" in cell.number_format.replace('"%"', "").replace("\\%", "")
    return f"{value * 100:.10f}".rstrip("0").rstrip(".") + " %" if is_a_share else float(value)


def _fill_merged(rows: list[list[Cell]], survey: Survey) -> None:
    """A cell merged downward holds for each of its rows."""
    from openpyxl.utils import range_boundaries

    unmerged = len(rows) * survey.width
    for merge in survey.merges:
        column, top, _, bottom = (n or 1 for n in range_boundaries(merge))
        if top <= len(rows) and column <= len(rows[top - 1]):
            if (unmerged := unmerged - len(rows[top:bottom])) < 0:
                raise ValueError("its merged cells overlap")
            for row in filter(None, rows[top:bottom]):
                row += [""] * (column - len(row))
                row[column - 1] = rows[top - 1][column - 1]
