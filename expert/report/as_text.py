"""Sections as plain text for a terminal of 80 columns."""

import textwrap
from collections.abc import Iterable

from expert.report.sections import Point, Row, Section

_WIDTH = 79


def sections_text(sections: Iterable[Section]) -> str:
    return "\n\n".join("\n".join(_lines(section)) for section in sections) + "\n"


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
    lines = _wrapped(point.text, f"  {point.mark} ", "    ")
    return lines + (_wrapped(f"Source: {point.source}", "    ", "      ") if point.source else [])


def _wrapped(text: str, first: str, rest: str) -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )
