"""Which columns of a table are a pump's curves, and which flows each is drawn against."""

from collections.abc import Sequence
from dataclasses import replace

from expert.files.curve_files.figures import is_number, rough_number
from expert.files.curve_files.layouts import Column
from expert.files.curve_files.series import NOUNS, Label, listed
from expert.files.curve_files.spellings import curve_unit, folded, phrases
from expert.files.notices import notify
from knowledge.curves import AGAINST_FLOW
from knowledge.errors import bad_input, quoted
from knowledge.text import squashed


def paired(columns: Sequence[Column], origin: str) -> list[tuple[int, int, Column]]:
    """The places of a flow column and of a curve's, and the latter as it is to be read."""
    filled = {n: c for n, c in enumerate(columns) if c.heading and any(map(is_number, c.cells))}
    flows = {n: c for n, c in filled.items() if c.meaning.key == "flow"}
    curves = {n: c for n, c in filled.items() if c.meaning.key in AGAINST_FLOW}
    if any(c.meaning.key == "head" and c.meaning.is_named for c in curves.values()):
        # Beside a head that is called so, "Level (m)" is not another.
        curves = {n: c for n, c in curves.items() if c.meaning.is_named or c.meaning.key != "head"}
    if not flows:
        return []
    if not any(c.meaning.key == "head" for c in curves.values()):
        curves |= _taken_for_head(filled, flows, origin)
    chosen = _one_of_each(curves)
    for column in (*flows.values(), *chosen.values()):
        if not column.meaning.is_named and column.meaning.label.variant:
            noun = NOUNS[str(column.meaning.key)]
            notify(origin, f"only its unit says that {quoted(column.heading)} is {noun}.")
    owners = {_own(flow.meaning.label) for flow in flows.values()}
    if len(chosen) == 1 and len(owners) > 1 and Label() not in owners:
        [(place, head)] = chosen.items()
        if head.meaning.label == Label():  # one column of heads, and each pump's flows
            return [(n, place, _labelled(head, flow.meaning.label)) for n, flow in flows.items()]
    flow_follows = bool(chosen) and min(chosen) < min(flows) and max(chosen) < max(flows)
    return [(_flow_of(n, c, flows, follows=flow_follows), n, c) for n, c in chosen.items()]


def _own(label: Label) -> Label:
    return replace(label, variant=squashed(label.variant))


def _labelled(column: Column, label: Label) -> Column:
    return replace(column, meaning=replace(column.meaning, label=label))


def _flow_of(place: int, column: Column, flows: dict[int, Column], *, follows: bool = False) -> int:
    """Its own by name if it has one; of those, the nearest before it, unless flows follow."""
    for wanted in (_own(column.meaning.label), Label()):
        if places := [n for n, flow in flows.items() if _own(flow.meaning.label) == wanted]:
            break
    places = places or list(flows)
    if follows:
        return min((n for n in places if n > place), default=places[-1])
    stated = [n for n in places if flows[n].meaning.unit and n + 1 in flows]
    nearest = max((n for n in places if n < place), default=places[0])
    # Of the same flows in two units side by side, the first is the original.
    while nearest - 1 in stated:
        nearest -= 1
    return nearest


def _one_of_each(curves: dict[int, Column]) -> dict[int, Column]:
    """Head in feet and again in psi is one curve; "Head" outranks "Head corrected"."""

    def rank(place: int) -> tuple[bool, bool]:
        meaning = curves[place].meaning
        unit = curve_unit(meaning.unit)
        return not meaning.is_named, bool(unit and unit.unit.dimension == "pressure")

    firsts: dict[tuple[str | None, Label], int] = {}
    for place in sorted(curves, key=rank):
        firsts.setdefault((curves[place].meaning.key, _own(curves[place].meaning.label)), place)
    return {
        place: curves[place]
        for (key, label), place in sorted(firsts.items(), key=lambda pair: pair[1])
        if not label.variant
        or label.variant.isdigit()
        or (key, replace(label, variant="")) not in firsts
    }


def _taken_for_head(
    filled: dict[int, Column], flows: dict[int, Column], origin: str
) -> dict[int, Column]:
    """Columns that say only whose they are: "250 mm", "Pump A", or a digitiser's Y."""
    found = {
        place: column
        for place, column in filled.items()
        if column.meaning.key in (None, "model", "name") and place > min(flows)
        if column.meaning.is_axis or _falls(filled[_flow_of(place, column, flows)], column)
    }
    # Beside diameters, "70 %" is a line of equal efficiency.
    found = {n: c for n, c in found.items() if "%" not in c.meaning.label.variant} or found
    names = [quoted(column.heading) for column in found.values()]
    is_unnamed = (phrases("unnamed").search(folded(c.heading)) for c in found.values())
    if len(found) > 1 and (any(is_unnamed) or len(set(names)) < len(names)):
        cure = 'Name each for what it holds, as in "head 250 mm" or "efficiency 250 mm".'
        raise bad_input(origin, f"does not say what is in {listed(names)}. {cure}")
    if found:
        notify(origin, f"no heading says head, so it was taken from {listed(names)}.")
    return {
        place: replace(column, meaning=replace(column.meaning, key="head", is_named=True))
        for place, column in found.items()
    }


def _falls(flow: Column, column: Column) -> bool:
    numbers = zip(map(rough_number, flow.cells), map(rough_number, column.cells), strict=True)
    points = sorted((q, value) for q, value in numbers if q is not None and value)
    return len(points) > 1 and points[0][1] > points[-1][1]
