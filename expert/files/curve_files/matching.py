"""Which curves belong together: the numbers in their names, and the ones that impellers share."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from expert.files.curve_files.series import Label, Series, listed
from expert.files.notices import notify
from knowledge.errors import quoted

# "261" or "261_1": a diameter, and perhaps a count of stages.
_SIZE = re.compile(r"(\d+(?:[.,]\d+)?)(?: (\d{1,2}))?")
# Smaller numbers count pumps, and larger ones are speeds; project judgment.
_LEAST_DIAMETER, _LEAST_WITH_STAGES, _MOST_DIAMETER = 3, 50, 700


def with_sizes(found: Sequence[Series], origin: str) -> list[Series]:
    """Bare numbers in the names are diameters, if the larger ones give the greater heads."""
    heads = [series for series in found if series.quantity == "head"]
    sized = [(_sized(s.label), max(value for _, value in s.points)) for s in heads]
    if any(label.diameter is None or label.variant for label, _ in sized):
        return list(found)
    if not any(series.label.variant for series in heads):
        return list(found)
    kin: dict[Label, list[tuple[float, float]]] = {}
    for label, head in sized:
        kin.setdefault(replace(label, diameter=None), []).append((label.diameter or 0, head))
    if any(a[1] > b[1] for alike in kin.values() for a, b in pairwise(sorted(alike))):
        return list(found)
    what = "diameter and its stages" if any(label.stages for label, _ in sized) else "diameter"
    notify(
        origin, f"the number in a name such as {quoted(heads[0].heading)} was taken as its {what}."
    )
    return [replace(series, label=_sized(series.label)) for series in found]


def _sized(label: Label) -> Label:
    if label.diameter is not None or not (match := _SIZE.fullmatch(label.variant)):
        return label
    diameter = float(match[1].replace(",", "."))
    if not (_LEAST_WITH_STAGES if match[2] else _LEAST_DIAMETER) <= diameter < _MOST_DIAMETER:
        return label
    return replace(label, variant="", diameter=diameter, stages=int(match[2] or 0) or label.stages)


def by_impeller(found: Sequence[Series], origin: str) -> dict[Label, list[Series]]:
    """The series of each curve of head. Those that match none are passed over."""
    groups: dict[Label, list[Series]] = {}
    for series in found:
        if series.quantity == "head":
            groups.setdefault(_plain(series.label), []).append(series)
    others = [series for series in found if series.quantity != "head" and not _is_flat(series)]
    if flat := [quoted(series.heading) for series in found if _is_flat(series)]:
        notify(
            origin, f"one figure for every flow is a rating, and was passed over: {listed(flat)}."
        )
    loose = [series for series in others if _plain(series.label) not in groups]
    for series in others:
        groups.get(_plain(series.label), []).append(series)
    unmatched, on_largest, counts = [], [], Counter(series.quantity for series in loose)
    for series in loose:
        is_alone = counts[series.quantity] == 1
        owners = _owners(series, list(groups), is_alone=is_alone)
        is_general = series.label.is_shared or series.quantity == "npshr"
        if len(owners) > 1 and not series.label.is_shared:
            if len({replace(label, diameter=None) for label in owners}) > 1:
                owners = []
            elif not is_general:
                owners = [max(owners, key=lambda label: label.diameter or 0)]
                on_largest.append(quoted(series.heading))
        owners = [o for o in owners if all(s.quantity != series.quantity for s in groups[o])]
        for owner in owners:
            groups[owner].append(series)
        if not owners:
            unmatched.append(quoted(series.heading))
    if on_largest:
        notify(origin, f"with no diameter, {listed(on_largest)} went to the largest impeller only.")
    if unmatched:
        notify(
            origin, f"these match no one curve of head, and were passed over: {listed(unmatched)}."
        )
    return groups


def _is_flat(series: Series) -> bool:
    """True of a motor's size or a best efficiency that is repeated on each row."""
    values = [value for _, value in series.points if value]
    is_one = len(values) > 2 and len(set(values)) == 1
    return is_one and series.quantity in ("power", "efficiency") and series.form is None


def _plain(label: Label) -> Label:
    return replace(label, is_shared=False)


def _owners(series: Series, labels: Sequence[Label], *, is_alone: bool) -> list[Label]:
    """Those that differ in nothing that the series says of itself."""
    own = _plain(series.label)
    if is_alone and all(label.diameter is None for label in labels):
        own = replace(own, diameter=None)
    variants = {label.variant.casefold(): label.variant for label in labels}
    # "Efficiency measured" is the one pump's, but "eff 70" is a line of equal efficiency.
    if is_alone and len(variants) == 1 and not re.search(r"\d", own.variant):
        own = replace(own, variant="")
    own = replace(own, variant=variants.get(own.variant.casefold(), own.variant))
    if series.label.is_shared and series.quantity == "npshr":
        own = replace(own, stages=None)  # only the first stage needs NPSH
    return [label for label in labels if replace(own, diameter_unit="").over(label) == label]
