"""Where a worksheet's cells are. The streaming reader omits merges, and fills in every gap."""

import re
from dataclasses import dataclass, field
from typing import Any

from expert.files.sheets.grid import Room
from knowledge.limits import Limit


@dataclass
class Survey:
    """Of the cells that hold something. It stops short once the sheet is `beyond` a limit."""

    rows: set[int] = field(default_factory=set)
    width: int = 0
    merges: list[str] = field(default_factory=list)
    beyond: Limit | None = None


def survey_of(sheet: Any, room: Room) -> Survey:
    from openpyxl.xml.functions import iterparse

    survey, number, height = Survey(), 0, 0
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            if element.tag.endswith("}mergeCell"):
                survey.merges.append(element.get("ref"))
            elif element.tag.endswith("}row"):
                number = int(float(element.get("r", number + 1)))
                if width := _width(element):
                    survey.rows.add(number)
                    height, survey.width = max(height, number), max(survey.width, width)
                    survey.beyond = room.exceeded_by(height, survey.width)
                    if survey.beyond:
                        break
                element.clear()
    return survey


def _width(row: Any) -> int:
    from openpyxl.utils import column_index_from_string

    column = width = 0
    for cell in row:
        letters = re.match(r"[A-Za-z]+", cell.get("r", ""))
        column = column_index_from_string(letters[0]) if letters else column + 1
        if any(_holds_something(cell, part) for part in cell):
            width = max(width, column)
    return width


def _holds_something(cell: Any, part: Any) -> bool:
    """A formula that gave an empty text does not, but one that has given nothing yet does."""
    return cell.get("t") != "str" if part.tag.endswith("}f") else any(part.itertext())
