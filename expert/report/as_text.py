"""Sections as plain text for a terminal of 80 columns."""

import textwrap
from collections.abc import Iterable
from itertools import zip_longest

from expert.report.charts import Chart
from expert.report.columns import GAP, column_widths
from expert.report.sections import Node, Point, Row, Section, Table

_WIDTH = 79


def paragraph(text: str) -> str:
    return "\n".join(_wrapped(text, "", ""))


def blocks_text(blocks: Iterable[Section | Table | Chart]) -> str:
    return "\n\n".join(map(block_text, blocks)) + "\n"


def block_text(block: Section | Table | Chart) -> str:
    if isinstance(block, Section):
        return "\n".join(_lines(block))
    table = block.table() if isinstance(block, Chart) else block
    notes = [*_wrapped(table.note, "  ", "  "), *_source(table.source, "  ")]
    rows = _working(table) if table.is_working else _columns(table)
    return "\n".join([*_lines(Section(table.title, [])), *notes, *rows])


def _working(table: Table) -> list[str]:
    return [
        line
        for name, *equals in table.rows
        for line in _wrapped(
            f"{name}: {' = '.join(equals).removeprefix(f'{name} = ')}", "  - ", "      "
        )
    ]


def _columns(table: Table) -> list[str]:
    rows, widths = [table.headings, *table.rows], column_widths(table, _WIDTH)
    return [
        "".join(" " * GAP + cell for cell in map(str.ljust, line, widths)).rstrip()
        for row in rows
        for line in zip_longest(*map(_cell, row, widths), fillvalue="")
    ]


def _cell(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, break_on_hyphens=False)


def tree_text(root: Node) -> str:
    """Depth shows as indentation alone, which a screen reader does not spell out."""
    return "\n".join(
        line
        for lead, _, node in root.lines()
        for line in _wrapped(
            node.text + (f" [{node.note}]" if node.note else ""),
            " " * len(lead) + "- " * bool(lead),
            " " * (len(lead) + 2),
        )
    )


def _lines(section: Section) -> list[str]:
    lines = _wrapped(section.title, "", "")
    lines.append(("=" if section.headline else "-") * max(map(len, lines)))
    for item in section.items:
        if isinstance(item, Row):
            label = f"  {item.label:<{section.label_width}}  "
            lines += _wrapped(f"{item.value}  {item.note}", label, " " * len(label))
        else:
            lines += _point(item)
    return lines


def _point(point: Point) -> list[str]:
    return _wrapped(point.text, f"  {point.mark} ", "    ") + _source(point.source, "    ")


def _source(source: str, indent: str) -> list[str]:
    return _wrapped(f"Source: {source}", indent, f"{indent}  ") if source else []


def _wrapped(text: str, first: str, rest: str) -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )
