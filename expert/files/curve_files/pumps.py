"""From series with their units to named pumps, in SI."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from expert.files.curve_files.points import as_trace, cleaned
from expert.files.curve_files.series import Label, Series, listed
from expert.files.curve_files.units import to_si
from expert.files.notices import notify
from knowledge.curves import AGAINST_FLOW, CurvePump, Impeller, Trace, fits_a_power_law
from knowledge.errors import bad_input, quoted
from knowledge.inputs import input_kind
from knowledge.limits import IMPELLERS
from knowledge.text import one_line, squashed

_LONGEST_NAME = 72


@dataclass(frozen=True)
class Details:
    """What the user adds to a file. Of several pumps, `name` leads each one's; `speed` is SI."""

    name: str | None = None
    maker: str | None = None
    speed: float | None = None
    stages: int | None = None
    family: str = "centrifugal"


def checked_name(text: str) -> str:
    """Raises ValueError. Room is left for the number that tells twins apart."""
    if not squashed(text) or len(one_line(text)) > _LONGEST_NAME:
        raise ValueError(f"read {quoted(text)}. Give a name of up to {_LONGEST_NAME} characters.")
    return one_line(text)


def built_pumps(
    groups: Sequence[Sequence[Series]], details: Details, stem: str, origin: str
) -> list[CurvePump]:
    """A group is one impeller's series, and starts with its head."""
    remarks: dict[str, list[str]] = {}
    owners: dict[Label, list[Impeller]] = {}
    for found in groups:
        owner = replace(found[0].label, diameter=None, diameter_unit="", is_shared=False)
        owners.setdefault(owner, []).append(_impeller(found, remarks, origin))
    for remark, headings in remarks.items():
        notify(origin, f"{remark}, in {listed(headings)}.")
    pumps = []
    for name, (label, impellers) in zip(
        _names(list(owners), details, stem), owners.items(), strict=True
    ):
        IMPELLERS.check(len(impellers), f"{origin}, {quoted(name)}")
        sizes = {round(each.diameter or 0, 5) for each in impellers}
        if len(impellers) > 1 and (0 in sizes or len(sizes) < len(impellers)):
            cure = "Give each curve of head its own diameter, or the name of its pump."
            raise bad_input(
                origin, f"has curves for {quoted(name)} that cannot be told apart. {cure}"
            )
        speed, stages = _speed_and_stages(label, details, origin)
        impellers.sort(key=lambda impeller: -(impeller.diameter or 0))
        maker = details.maker or _short(label.maker) or None
        pumps.append(CurvePump(name, tuple(impellers), speed, stages, details.family, maker))
    return pumps


def _impeller(found: Sequence[Series], remarks: dict[str, list[str]], origin: str) -> Impeller:
    traces = {
        quantity: _trace(alike, remarks, origin)
        for quantity in AGAINST_FLOW
        if (alike := [series for series in found if series.quantity == quantity])
    }
    head, where = traces["head"], _where(found[0], origin)
    if head is None or not head.flow[-1] or not max(head.values):
        raise bad_input(where, "has no point with a flow and a head. Give the curve's points.")
    form = found[0].form
    if form == "power" and not fits_a_power_law(head):
        form = "straight"
        remark = "three points that do not fall were joined by straight lines"
        remarks.setdefault(remark, []).append(quoted(found[0].heading))
    diameter, unit = found[0].label.diameter, found[0].label.diameter_unit
    try:
        size = None if diameter is None else to_si("diameter", diameter, unit)
    except ValueError as error:
        raise bad_input(f"{where}, diameter", str(error)) from None
    efficiency, power, npshr = map(traces.get, AGAINST_FLOW[1:])
    return Impeller(head, efficiency, power, npshr, size, form)


def _where(series: Series, origin: str) -> str:
    owner = f" of {quoted(series.label.model)}" if series.label.model else ""
    return f"{origin}, {quoted(series.heading)}{owner}"


def _trace(alike: Sequence[Series], remarks: dict[str, list[str]], origin: str) -> Trace | None:
    """A table that goes on under its headings again gives several series."""
    first, heading = alike[0], quoted(alike[0].heading)
    if len({(series.flow_unit, series.unit) for series in alike}) > 1:
        cure = "Keep one, or give each table the name of its pump."
        raise bad_input(_where(first, origin), f"is given twice, in different units. {cure}")

    def tell(remark: str) -> None:
        remarks.setdefault(remark, []).append(heading)

    try:
        written = [point for series in alike for point in series.points]
        points = cleaned(written, first.quantity, tell, is_exact=first.form is not None)
        points = [
            (to_si("flow", flow, first.flow_unit), to_si(first.quantity, value, first.unit))
            for flow, value in points
        ]
    except ValueError as error:
        raise bad_input(_where(first, origin), str(error)) from None
    return as_trace(points) if points else None


def _speed_and_stages(label: Label, details: Details, origin: str) -> tuple[float | None, int]:
    try:
        if label.speed:
            input_kind("impeller_speed").quantity(f"{label.speed * 60:.0f} rpm")
        if label.stages:
            input_kind("stages").number(label.stages)
    except ValueError as error:
        raise bad_input(origin, str(error)) from None
    for stated, given, scale, unit in (
        (label.speed, details.speed, 60, "rpm"),
        (label.stages, details.stages, 1, "stage(s)"),
    ):
        if stated and given and round(stated * scale) != round(given * scale):
            both = f"has a curve for {stated * scale:g} {unit}, but {given * scale:g} was given"
            raise bad_input(origin, f"{both}. Leave that out, or correct the file.")
    return label.speed or details.speed, label.stages or details.stages or 1


def _names(labels: Sequence[Label], details: Details, stem: str) -> Iterator[str]:
    """Each says only what sets it apart from the others of its model."""
    taken: set[str] = set()
    by_model: dict[str, list[Label]] = {}
    for label in labels:
        by_model.setdefault(label.model, []).append(label)
    differing = {
        (model, key)
        for model, kin in by_model.items()
        for key in ("maker", "variant", "speed", "stages")
        if len({getattr(label, key) for label in kin}) > 1
    }
    for label in labels:
        model = "" if details.name and len(by_model) == 1 else label.model
        stands_alone = len(squashed(model)) > 1 and any(map(str.isalpha, model))
        parts = {
            "maker": label.maker,
            "variant": label.variant,
            "speed": f"{(label.speed or 0) * 60:.0f} rpm" * bool(label.speed),
            "stages": f"{label.stages}-stage" * bool(label.stages),
        }
        apart = [text for key, text in parts.items() if (label.model, key) in differing]
        lead = details.name or ("" if stands_alone else stem)
        ending = _short(" ".join([model, *apart]))
        name = one_line(f"{lead[: _LONGEST_NAME - len(ending)]} {ending}") if ending else lead
        name = name if squashed(name) else "pump"
        spellings = (name if n == 1 else f"{name} ({n})" for n in count(1))
        name = next(each for each in spellings if squashed(each) not in taken)
        taken.add(squashed(name))
        yield name


def _short(text: str) -> str:
    return one_line(text)[:_LONGEST_NAME].strip() if squashed(text) else ""
