"""Whose each row of a long table is, by its columns of model, diameter, speed and stages."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from expert.files.curve_files.figures import is_gap, rough_number
from expert.files.curve_files.headings import meaning_of
from expert.files.curve_files.layouts import Column
from expert.files.curve_files.series import Label
from expert.files.notices import notify
from expert.files.sheets.cells import cell_text
from knowledge.errors import quoted

KEYS = ("model", "maker", "diameter", "stages", "speed", "name")

# Below this, a number with no unit is a setting, a percentage or a frequency.
_LEAST_RPM = 200
# A motor slows by about this much between no load and full load.
_SLIP = 1.03


def owners(
    columns: Sequence[Column], flows: Sequence[float | None], origin: str
) -> tuple[list[Label], list[Column]]:
    """A label for each row, and the columns that went into them."""
    labels = [Label()] * len(flows)
    used: list[Column] = []
    for column in sorted(columns, key=lambda column: KEYS.index(column.meaning.key)):
        texts = list(_filled_down(column))
        said = {text: _label(text, column) for text in set(texts)}
        more = [_joined(label, said[text]) for label, text in zip(labels, texts, strict=True)]
        counts = Counter(new for new, flow in zip(more, flows, strict=True) if flow is not None)
        divides = len(counts) > len(
            {a for a, q in zip(labels, flows, strict=True) if q is not None}
        )
        is_a_setting = column.meaning.key == "speed" and not any(s.speed for s in said.values())
        if not any(texts) or (column.meaning.key == "model" and used and not divides):
            continue
        # Such a column may as well number the points, or mark one as the best.
        if column.meaning.key == "name" or (is_a_setting and not column.meaning.unit):
            is_first = not any(label.model for label in labels)
            if not (texts[0] and min(counts.values(), default=0) > 1 and (divides or is_first)):
                continue
        labels = more
        used.append(column)
    return _at_steady_speeds(labels, flows, used, origin), used


def _filled_down(column: Column) -> Iterator[str]:
    """A name is often written only on its curve's first row."""
    text = ""
    for cell in column.cells:
        text = text if is_gap(cell) else cell_text(cell)
        yield text


def _label(text: str, column: Column) -> Label:
    key, unit, number = column.meaning.key, column.meaning.unit, rough_number(text)
    if key in ("model", "name"):
        return Label(model=text)
    if key == "maker":
        return Label(maker=text)
    said = meaning_of(text).label
    if number and not (said.speed or said.diameter):
        if key == "stages" and number.is_integer():
            return Label(stages=int(number))
        if key == "diameter" and text[-1].isdigit():
            return Label(diameter=number, diameter_unit=unit)
        if key == "speed" and text[-1].isdigit():
            thousands = meaning_of(f"{text.replace(' ', '')} rpm").label
            is_rpm = meaning_of(unit).key == "speed" and unit.casefold() not in ("hz", "1/s")
            if is_rpm or (not unit and (thousands.speed or 0) * 60 >= _LEAST_RPM):
                return thousands
            return Label(variant=f"{text} {unit}".strip())
    return said if said.speed or said.diameter or said.stages else Label(variant=text)


def _joined(label: Label, more: Label) -> Label:
    model, variant = (
        " ".join(filter(None, (getattr(label, name), getattr(more, name))))
        for name in ("model", "variant")
    )
    return replace(more.over(label), model=model, variant=variant)


def _at_steady_speeds(
    labels: list[Label], flows: Sequence[float | None], used: Sequence[Column], origin: str
) -> list[Label]:
    """Speeds that were measured point by point differ a little, yet make one curve."""
    curves: dict[Label, dict[float, list[float]]] = {}
    for label, flow in zip(labels, flows, strict=True):
        if label.speed and flow is not None:
            curves.setdefault(replace(label, speed=None), {}).setdefault(label.speed, []).append(
                flow
            )
    steady: dict[Label, Label] = {}
    for owner, by_speed in curves.items():
        runs: list[list[float]] = []
        for speed in sorted(by_speed):
            if runs and speed <= runs[-1][-1] * _SLIP:
                runs[-1].append(speed)
            else:
                runs.append([speed])
        for run in runs:
            ranges = sorted((min(by_speed[speed]), max(by_speed[speed])) for speed in run)
            is_one = any(low == high for low, high in ranges) or ranges[0][1] < ranges[-1][0]
            if len(run) > 1 and is_one:
                mean = replace(owner, speed=round(fmean(run) * 60) / 60)
                steady |= {replace(owner, speed=speed): mean for speed in run}
    if steady:
        heading = next(c.heading for c in used if c.meaning.key in ("speed", "diameter", "stages"))
        notify(origin, f"{quoted(heading)} varies a little along a curve, so its mean was taken.")
    return [steady.get(label, label) for label in labels]
