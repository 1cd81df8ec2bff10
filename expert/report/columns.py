"""The widths of a table's columns, where it must fit a terminal."""

from collections.abc import Callable

from expert.report.sections import Table

GAP = 2


def column_widths(table: Table, width: int, length: Callable[[str], int] = len) -> list[int]:
    """Headings wrap first, and then the widest column, until all fit with a gap before each."""
    room = width - GAP * len(table.headings)
    columns = list(zip(table.headings, *table.rows, strict=True))
    widths = [max(map(length, column)) or 1 for column in columns]
    if sum(widths) > room:
        widths = [max(map(length, (*head.split(), *cells, "-"))) for head, *cells in columns]
    while sum(widths) > room and max(widths) > 1:
        slack = [widths[0] / 2, *widths[1:]]  # a row's label is the last to wrap
        widths[slack.index(max(slack))] -= 1
    return widths
