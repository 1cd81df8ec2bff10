"""Settles each quantity's unit, from what the file states and what the user gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from expert.files.curve_files.judgment import threshold
from expert.files.curve_files.series import NOUNS, Series, listed
from expert.files.curve_files.spellings import CurveUnit, curve_unit
from expert.files.notices import notify
from knowledge.curves import in_si
from knowledge.defaults import reference_density
from knowledge.errors import InputError, Problem, bad_input, did_you_mean, one_of, quoted
from knowledge.inputs import input_kind
from knowledge.quantities import Quantity
from knowledge.text import plain_key
from knowledge.units import known_unit, system_of_flow

FRACTION = "fraction"
EXAMPLES = {
    "flow": ("gpm", "m3/h", "L/s"),
    "head": ("ft", "m", "bar"),
    "power": ("hp", "kW", "metric hp"),
    "efficiency": ("%", FRACTION),
    "npshr": ("ft", "m"),
    "diameter": ("in", "mm"),
}


class MissingUnits(InputError):
    """`missing` holds keys of the units to give, and `spans` the least and most number of each."""

    def __init__(self, origin: str, spans: Mapping[str, tuple[float, float]]) -> None:
        self.origin, self.spans, self.missing = origin, dict(spans), tuple(spans)
        names = listed(NOUNS[key] for key in spans)
        super().__init__(Problem(origin, f"does not state the unit of {names}. Give each."))

    def __reduce__(self) -> tuple[object, ...]:
        return MissingUnits, (self.origin, self.spans)


def checked_unit(key: str, text: str) -> str:
    """Raises ValueError, with what would do."""
    if key == "efficiency" and text.strip().casefold() in (FRACTION, "-", "1"):
        return FRACTION
    if not ((unit := curve_unit(text)) and unit.suits(key)):
        wanted = f"Give one such as {one_of(EXAMPLES[key])}."
        raise ValueError(f"read {quoted(text)}, which is not a unit of {NOUNS[key]}. {wanted}")
    return text.strip()


def checked_units(written: Mapping[str, str]) -> dict[str, str]:
    given: dict[str, str] = {}
    for name, text in written.items():
        if (key := plain_key(name)) not in NOUNS:
            hint = did_you_mean(key, NOUNS)
            raise bad_input("units", f"has {quoted(name)}.{hint} Give {one_of(NOUNS)}.")
        try:
            given |= {key: checked_unit(key, str(text))} if text else {}
        except ValueError as error:
            raise bad_input(f"units.{key}", str(error)) from None
    return given


def with_units(found: Sequence[Series], given: Mapping[str, str], origin: str) -> list[Series]:
    """Each series with all of its units. Raises MissingUnits."""
    stated: dict[str, set[str]] = {key: set() for key in NOUNS}
    unstated: dict[str, list[float]] = {key: [] for key in NOUNS}
    for series in found:
        for key, unit, numbers in _measures(series):
            if unit:
                stated[key].add(_suited(key, unit, series, origin))
            else:
                unstated[key] += numbers
    for key, text in given.items():
        if stated[key] and not unstated[key] and not any(_same(text, u) for u in stated[key]):
            both = f"states {NOUNS[key]} in {listed(sorted(stated[key]))}, but {text} was given"
            raise bad_input(origin, f"{both}. Leave that out, or correct the file.")
    units = {"efficiency": "%", **given}
    assumed = _assumed({k: {units[k]} if k in units else stated[k] for k in NOUNS}, unstated)
    assumed = {key: unit for key, unit in assumed.items() if unstated[key] and key not in units}
    units |= assumed
    if spans := {k: (min(n), max(n)) for k, n in unstated.items() if n and k not in units}:
        # NPSHR and diameter may yet follow from the others.
        first = {key: span for key, span in spans.items() if key in ("flow", "head", "power")}
        raise MissingUnits(origin, first or spans)
    for key, unit in assumed.items():
        notify(origin, f"{NOUNS[key]} has no unit, and was taken to be in {unit}.")
    return [_completed(series, units, origin) for series in found]


def _measures(series: Series) -> Iterator[tuple[str, str, list[float]]]:
    yield "flow", series.flow_unit, [flow for flow, _ in series.points]
    yield series.quantity, series.unit, [value for _, value in series.points]
    if series.label.diameter is not None:
        yield "diameter", series.label.diameter_unit, [series.label.diameter]


def _suited(key: str, unit: str, series: Series, origin: str) -> str:
    try:
        return checked_unit(key, unit)
    except ValueError as error:
        raise bad_input(f"{origin}, {quoted(series.heading)}", str(error)) from None


def _same(one: str, other: str) -> bool:
    first, second = curve_unit(one), curve_unit(other)
    return first.same_as(second) if first and second else one == other


def _assumed(known: Mapping[str, set[str]], unstated: Mapping[str, list[float]]) -> dict[str, str]:
    """NPSHR is drawn in the head's unit; a diameter's size must agree with the flow's unit."""
    assumed = {}
    heads = [_known(text) for text in known["head"]]
    if len(heads) == 1 and heads[0].unit.dimension == "length":
        assumed["npshr"] = heads[0].name
    if sizes := unstated["diameter"]:
        inches_below = round(known_unit("in").from_si(threshold("inches_below")), 6)
        systems = {system_of_flow(f"1 {_known(text).name}") for text in known["flow"]}
        if systems == {"us"} and 1 < min(sizes) <= max(sizes) < inches_below:
            assumed["diameter"] = "in"
        elif systems == {"metric"} and min(sizes) >= inches_below:
            assumed["diameter"] = "mm"
    return assumed


def _completed(series: Series, units: Mapping[str, str], origin: str) -> Series:
    unit, label = series.unit or units[series.quantity], series.label
    if (
        series.quantity == "efficiency"
        and unit != FRACTION
        and max(v for _, v in series.points) <= 1
    ):
        notify(origin, f"{quoted(series.heading)} never passes 1, so 0.5 was read as 50 %.")
        unit = FRACTION
    if label.diameter is not None:
        label = replace(label, diameter_unit=label.diameter_unit or units["diameter"])
    return replace(series, flow_unit=series.flow_unit or units["flow"], unit=unit, label=label)


def _known(text: str) -> CurveUnit:
    unit = curve_unit("%" if text == FRACTION else text)
    assert unit is not None  # every unit has passed checked_unit
    return replace(unit, times=100.0) if text == FRACTION else unit


def to_si(key: str, number: float, text: str) -> float:
    """On water, where it is a mass flow or a pressure. Raises ValueError if it is out of range."""
    unit = _known(text)
    value, dimension = unit.unit.to_si(number * unit.times), unit.unit.dimension
    if dimension == "mass_flow":
        value, dimension = value / reference_density(), "volume_flow"
    elif dimension == "pressure" and key == "npshr":
        value, dimension = in_si(Quantity(value, dimension, text)), "length"
    kind, written = input_kind(key if key == "diameter" else f"curve_{key}"), f"{number:g} {text}"
    try:
        return in_si(kind.checked(Quantity(value, dimension, written, unit.unit.reference)))
    except ValueError as error:
        raise ValueError(
            f"read {quoted(written)}, {error}. Check the figure and its unit."
        ) from None


def units_to_store(found: Sequence[Series]) -> dict[str, str]:
    """The file's own, where a catalogue can hold them."""
    read = {key: _known(unit) for each in reversed(found) for key, unit, _ in _measures(each)}
    is_us = system_of_flow(f"1 {read['flow'].name}") == "us"
    units = {key: examples[0 if is_us else 1] for key, examples in EXAMPLES.items()}
    for key, unit in read.items():
        if unit.times == 1 and unit.unit.dimension not in ("mass_flow", "pressure"):
            usual = (name for name in EXAMPLES[key] if _same(name, unit.name))
            units[key] = next(usual, unit.name)
    return units | {"efficiency": "%"}
