"""A table's cells before any of them has a meaning."""

from dataclasses import dataclass

from knowledge.limits import COLUMNS, Limit

# A float was stored as a number, so its decimal mark is in no doubt.
Cell = str | float


@dataclass(frozen=True)
class Grid:
    """`delimiter` is empty for a workbook's sheet, and `title` for a text file.

    A sheet that is `beyond` a limit holds only its first rows.
    """

    rows: list[list[Cell]]
    delimiter: str = ""
    title: str = ""
    beyond: Limit | None = None


@dataclass(frozen=True)
class Room:
    """The most that a kind of table takes. Its cells are its rows times its widest row."""

    rows: Limit
    cells: Limit

    def exceeded_by(self, rows: int, columns: int) -> Limit | None:
        if rows > self.rows.most:
            return self.rows
        if columns > COLUMNS.most:
            return COLUMNS
        return self.cells if rows * columns > self.cells.most else None
