"""Results as text, CSV, xlsx or JSON, written as they come."""

import codecs
import csv
import json
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO

from expert.batch.duties import note_columns
from expert.batch.results import Job, RowResult
from expert.files.sheets.reading import Sheet
from expert.files.writing import as_bytes
from expert.report.as_text import paragraph
from expert.report.list_columns import Cell
from expert.report.protocol import views_of

# A spreadsheet takes a cell that starts so for a formula, unless it is only a number.
_FORMULA = re.compile(r"[=+\-@＝＋－＠](?![\d.,]*$)|=")
_LEAST_WIDTH, _MOST_WIDTH = 9, 40


@dataclass(frozen=True)
class Output:
    """`is_a_file` is false of a pipe or a terminal."""

    file: BinaryIO
    is_a_file: bool
    sheet: Sheet
    job: Job

    def table(self, results: Iterable[RowResult]) -> Iterator[list[Cell]]:
        """The headings, then a row for each result."""
        titles, reported = self.job.headings, bool(self.job.reports)
        notes = note_columns(self.sheet.headings).values()
        yield ["Row", "Name", "Status", "Message", *titles, *["Report"] * reported, "Clear", *notes]
        for each in results:
            cells = each.cells or (None,) * len(titles)
            lead: list[Cell] = [each.row, each.name, each.status, each.message]
            clear = "yes" if each.clear else "no"
            yield [*lead, *cells, *[each.report] * reported, clear, *each.notes.values()]


def write_text(results: Iterable[RowResult], output: Output) -> None:
    titles = output.job.headings[: views_of(output.job.task).brief_columns]
    for each in results:
        pairs = zip(titles, each.cells, strict=False)
        figures = (_in_words(title, cell) for title, cell in pairs if cell is not None)
        answer = "not clear: " * (not each.clear) + ", ".join(figures)
        said = answer if each.status == "ok" else f"{each.status}. {each.message}"
        line = paragraph(f"Row {each.row}{', ' * bool(each.name)}{each.name or ''}: {said}")
        output.file.write(as_bytes(line.replace("\n", "\n  ") + "\n"))


def _in_words(title: str, cell: Cell) -> str:
    name, _, unit = title.removesuffix(")").partition(" (")
    return cell if isinstance(cell, str) else f"{cell:,g} {unit}" + " (est.)" * ("est." in name)


def write_csv(results: Iterable[RowResult], output: Output) -> None:
    """With the list's own separator and decimal mark, so that it opens where the list did."""
    delimiter = ";" if output.sheet.delimiter == ";" else ","
    mark = "," if delimiter == ";" and output.sheet.mark != "." else "."

    def shown(cell: Cell) -> str:
        if isinstance(cell, str):
            return "'" * bool(_FORMULA.match(cell)) + cell
        return "" if cell is None else f"{cell:.10g}".replace(".", mark)

    # Excel reads UTF-8 only after a byte-order mark.
    encoder = codecs.getwriter("utf-8-sig" if output.is_a_file else "utf-8")(output.file, "replace")
    csv.writer(encoder, delimiter=delimiter).writerows(map(shown, r) for r in output.table(results))


def write_xlsx(results: Iterable[RowResult], output: Output) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    page, rows = book.create_sheet("Results"), output.table(results)

    def shown(value: Cell) -> Any:
        if not (isinstance(value, str) and value):
            return None if value == "" else value
        cell = WriteOnlyCell(page, re.sub("[\ufffe\uffff]", "", value))
        cell.data_type = "s"  # never a formula
        if _FORMULA.match(value):
            cell.quotePrefix = True  # nor when it is edited
        return cell

    headings = [shown(title) for title in next(rows)]
    for number, cell in enumerate(headings, start=1):
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        page.column_dimensions[get_column_letter(number)].width = _width(cell.value)
    page.freeze_panes = "C2"
    page.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(output.sheet.rows) + 1}"
    page.append(headings)
    try:
        for row in rows:
            page.append([*map(shown, row)])
    except BaseException:
        page.close()  # left to the garbage collector, it prints a traceback
        raise
    book.save(output.file)


def _width(title: str) -> int:
    if title in ("Row", "Name"):
        return _LEAST_WIDTH if title == "Row" else 26
    is_prose = title in ("Message", "What would work", "Warnings", "Assumptions", "Next check")
    return _MOST_WIDTH if is_prose else 13 if title.endswith(")") else 18


def write_json(results: Iterable[RowResult], output: Output) -> None:
    for place, each in enumerate(results):
        entry = textwrap.indent(json.dumps(each.entry, indent=2, allow_nan=False), "  ")
        output.file.write(as_bytes((",\n" if place else "[\n") + entry))
    output.file.write(b"\n]\n")


WRITERS: dict[str, Callable[[Iterable[RowResult], Output], None]] = {
    "text": write_text,
    "csv": write_csv,
    "xlsx": write_xlsx,
    "json": write_json,
}
