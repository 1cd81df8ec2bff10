"""A table in the transcript."""

from itertools import zip_longest

from textual.content import Content

from expert.report.columns import GAP, column_widths
from expert.report.sections import Table
from tui.chat.fitted import Fitted
from tui.chat.shades import MUTED


class Grid(Fitted):
    def __init__(self, table: Table) -> None:
        super().__init__()
        self._table = table

    def lines_at(self, width: int) -> list[Content]:
        table = self._table
        widths = column_widths(table, width + GAP, lambda text: Content(text).cell_length)
        rows = [[Content.styled(heading, "bold") for heading in table.headings]]
        rows += [[Content.styled(c, MUTED * (c == "same")) for c in row] for row in table.rows]
        return [
            Content(" " * GAP).join(map(_padded, line, widths))
            for row in rows
            for line in zip_longest(*map(_wrapped, row, widths), fillvalue=Content())
        ]


def _wrapped(cell: Content, width: int) -> list[Content]:
    return [line.rstrip() for line in cell.wrap(width)]


def _padded(text: Content, width: int) -> Content:
    return text.pad_right(max(width - text.cell_length, 0))
