"""A pump's curve as a reply: its points, a file, or the name of one in the user's catalogue."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from expert.case.curve_file import columns_of
from expert.case.fields import named_file
from expert.files.curve_files.reading import Details
from expert.reference.importing import Request
from knowledge.curve_pumps import curve_pump_spellings
from knowledge.curves import CurvePump
from knowledge.errors import bad_input, quoted
from knowledge.inputs import input_kind
from knowledge.numbers import split_number
from knowledge.text import squashed, straight_quotes
from knowledge.units import find_unit

CURVE = "pump.curve"

_FILE = re.compile(r"['\"]?(.+?\.(?:csv|tsv|txt|xlsx|inp))['\"]?(?:[ ,]+(?:in )?(.*))?", re.I)
_FIGURE = re.compile(r"(\d(?:[\d.]|,(?=\d))*) ?(%|[^\W\d][\w/³.]*(?<!\.))")
_COLUMNS = {
    "volume_flow": ("flow",),
    "length": ("head", "npshr"),
    "pressure": ("head",),
    "fraction": ("efficiency",),
    "power": ("power",),
}
_SMALL_LENGTH = 0.1
_EXAMPLE = '"0 gpm 200 ft, 600 gpm 180 ft 71 %, 1200 gpm 100 ft 65 %"'


def curve_changes(text: str) -> dict[str, Any]:
    if name := curve_pump_spellings().get(squashed(text)):
        return {"pump.model": name}
    if file := _FILE.fullmatch(straight_quotes(text)):
        options = _options(file[2] or "")
        speed = {"pump.speed": f"{options.pop('speed') * 60:g} rpm"} if "speed" in options else {}
        return {CURVE: columns_of({"file": file[1], **options}, Path(), CURVE), **speed}
    return {CURVE: _points(text)}


def import_request(text: str, folder: Path | None) -> Request:
    """As in "pump.csv, m3/h, m, 1450 rpm, Booster"."""
    if not (file := _FILE.fullmatch(straight_quotes(text))):
        raise bad_input("import", "Name a CSV, xlsx or .inp file, as in import pump.csv, m3/h, m.")
    options = _options(file[2] or "")
    details = Details(name=options.get("name"), speed=options.get("speed"))
    return Request(named_file(Path(), file[1]), options["units"], details, knowledge=folder)


def _options(words: str) -> dict[str, Any]:
    """After a file's name: its units in any order, a pump's name, and its speed."""
    units: dict[str, str] = {}
    named: dict[str, Any] = {}
    for word in filter(None, map(str.strip, words.split(","))):
        if re.fullmatch(r"[\d.]+ ?rpm", word, re.IGNORECASE):
            named["speed"] = input_kind("impeller_speed").quantity(word).value
        elif (unit := find_unit(word)) is None or unit.dimension not in _COLUMNS:
            named["name"] = word
        elif unit.dimension == "length" and unit.factor < _SMALL_LENGTH:
            units["diameter"] = word
        else:
            units |= dict.fromkeys(_COLUMNS[unit.dimension], word)
    return {"units": units, **named}


def _points(text: str) -> dict[str, list[str]]:
    """A flow starts each point, and a second length in it is the NPSHR."""
    points: list[dict[str, str]] = []
    for number, written in _FIGURE.findall(text):
        unit = find_unit(written)
        columns = _COLUMNS.get(unit.dimension, ()) if unit else ()
        points += [{}] if columns == ("flow",) else []
        if (column := next((c for c in columns if points and c not in points[-1]), None)) is None:
            break
        points[-1][column] = f"{split_number(number)[0]:g} {written}"
    left = re.sub(r"\b(at|and|npshr)\b", "", _FIGURE.sub("", text), flags=re.IGNORECASE)
    if sum(map(len, points)) != len(_FIGURE.findall(text)) or squashed(left) or not points:
        cure = (
            f"Give a CSV, xlsx or .inp file, a pump of your catalog, or points such as {_EXAMPLE}."
        )
        raise bad_input("curve", f"read {quoted(text)}. {cure}")
    names = dict.fromkeys(column for point in points for column in point)
    return {name: [point.get(name, "") for point in points] for name in names}


def left_open_by(curve: CurvePump | None) -> Iterator[str]:
    """The questions that a curve does not settle."""
    if curve and not curve.speed:
        yield "pump.speed"
    if curve and len(curve.impellers) > 1:
        yield "pump.diameter"
