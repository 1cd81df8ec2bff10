"""What the rows around a table say of its pump: "Model: CX 40", "Speed, 2900, rpm"."""

import re
from collections.abc import Iterator

from expert.files.curve_files.figures import rough_number
from expert.files.curve_files.headings import meaning_of
from expert.files.curve_files.layouts import Rows
from expert.files.curve_files.series import Label
from expert.files.curve_files.spellings import folded, phrases
from expert.files.sheets.cells import cell_text

_MOST_ROWS = 50


def label_in(titles: Rows) -> Label:
    """What is stated in two different ways is left unknown."""
    labels = list(_labels(titles[:_MOST_ROWS]))

    def only(name: str) -> Label:
        stated = {getattr(label, name): label for label in labels if getattr(label, name)}
        return next(iter(stated.values())) if len(stated) == 1 else Label()

    sized = only("diameter")
    return Label(
        model=only("model").model,
        maker=only("maker").maker,
        speed=only("speed").speed,
        stages=only("stages").stages,
        diameter=sized.diameter,
        diameter_unit=sized.diameter_unit,
    )


def caption_of(titles: Rows) -> str:
    """The last line over a table."""
    lines = (" ".join(filter(None, map(cell_text, row))) for row in reversed(titles))
    return next(filter(None, lines), "").lstrip("# ")


def is_of_a_system(caption: str) -> bool:
    plain = folded(caption.replace("_", " "))
    return bool(phrases("system").search(plain)) and not phrases("model").search(plain)


def _labels(titles: Rows) -> Iterator[Label]:
    for row in titles:
        line = ":".join(filter(None, map(cell_text, row)))
        parts = [part for each in re.split(r"[:=]", line) if (part := each.strip("# "))]
        for part in parts:
            said = meaning_of(part).label
            yield Label(speed=said.speed, stages=said.stages)
            if phrases("diameter").search(folded(part)) or (len(parts) == 1 and not said.variant):
                yield Label(diameter=said.diameter, diameter_unit=said.diameter_unit)
        for name, value, following in zip(parts, parts[1:], [*parts[2:], ""], strict=False):
            yield _stated(name, value, following)


def _stated(name: str, value: str, following: str) -> Label:
    meaning, number = meaning_of(name), rough_number(value)
    if meaning.key == "model" or name.casefold() == "name":
        return Label(model=value)
    if meaning.key == "maker":
        return Label(maker=value)
    said = meaning_of(f"{value} {meaning.unit or following}").label
    if meaning.key == "speed" and number:
        return Label(speed=said.speed)
    if meaning.key == "diameter" and number:
        return Label(diameter=said.diameter or number, diameter_unit=said.diameter_unit)
    return Label(stages=int(number)) if meaning.key == "stages" and number else Label()
