"""A rotodynamic pump's curve on water, and the columns in which a case or a catalogue writes it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal, get_args

from knowledge.defaults import reference_density
from knowledge.errors import FieldError, did_you_mean, one_of, quoted
from knowledge.inputs import input_kind
from knowledge.limits import CURVE_POINTS
from knowledge.numbers import significant, split_number
from knowledge.quantities import Quantity
from knowledge.text import plain_key
from knowledge.units import UnitSystem, find_unit, known_unit, system_of_flow

# How the head runs between its points.
Form = Literal["smooth", "straight", "power"]

AGAINST_FLOW = ("head", "efficiency", "power", "npshr")
COLUMN_KEYS = ("units", "form", "flow", *AGAINST_FLOW, *(f"{name}_flow" for name in AGAINST_FLOW))
USUAL_UNITS = {"flow": "gpm", "head": "ft", "efficiency": "%", "power": "hp", "npshr": "ft"}

_DIGITS = 6
# Dividing by less could overflow. What a spreadsheet's rounding leaves of a zero is far more.
_LEAST_EFFICIENCY = 1e-50
_GAPS = ("", "-")


@dataclass(frozen=True)
class Trace:
    """One quantity against rising flow, in SI."""

    flow: tuple[float, ...]
    values: tuple[float, ...]


@dataclass(frozen=True)
class Impeller:
    """The curve at one diameter. With no `form`, the number of points decides."""

    head: Trace
    efficiency: Trace | None = None
    power: Trace | None = None
    npshr: Trace | None = None
    diameter: float | None = None
    form: Form | None = None
    written_in: UnitSystem | None = field(default=None, compare=False)


@dataclass(frozen=True)
class CurvePump:
    """The largest impeller comes first. Head and power are the whole pump's, over all stages."""

    name: str
    impellers: tuple[Impeller, ...]
    speed: float | None = None
    stages: int = 1
    family: str = "centrifugal"
    maker: str | None = None
    citation: str = ""


def read_columns(table: Mapping[str, Any], diameter: float | None = None) -> Impeller:
    """From the COLUMN_KEYS of a table. `power_flow` and its like give a column its own flows."""
    units = _units(table.get("units"))
    if "head" not in table:
        raise FieldError("head", "is missing. Give a list of heads, one for each flow.")
    traces = {name: _trace(table, name, units) for name in AGAINST_FLOW if name in table}
    head = traces["head"]
    if head is None or (len(head.flow) == 1 and not head.flow[0]) or not max(head.values):
        raise FieldError("head", "has no point with a flow and a head. Give the curve's points.")
    efficiency, power, npshr = map(traces.get, AGAINST_FLOW[1:])
    form, written_in = _form(table, head), _system_of(table, units)
    return Impeller(head, efficiency, power, npshr, diameter, form, written_in)


def as_columns(impeller: Impeller, units: Mapping[str, str]) -> dict[str, Any]:
    """What `read_columns` reads back. Head and NPSHR are to be in units of length."""

    def column(name: str, values: Sequence[float]) -> list[float]:
        return [significant(known_unit(units[name]).from_si(value), _DIGITS) for value in values]

    traces = {name: trace for name in AGAINST_FLOW if (trace := getattr(impeller, name))}
    columns: dict[str, Any] = {"units": {name: units[name] for name in ("flow", *traces)}}
    columns |= {"form": impeller.form} if impeller.form else {}
    columns["flow"] = column("flow", impeller.head.flow)
    for name, trace in traces.items():
        if trace.flow != impeller.head.flow:
            columns[f"{name}_flow"] = column("flow", trace.flow)
        columns[name] = column(name, trace.values)
    return columns


def _units(written: Any) -> dict[str, str]:
    if not isinstance(written, Mapping | None):
        example = '{ flow = "gpm", head = "ft" }'
        raise FieldError("units", f"read {quoted(written)}. Give a table, such as {example}.")
    units = {plain_key(str(key)): str(unit) for key, unit in (written or {}).items()}
    for key in units.keys() - USUAL_UNITS.keys():
        hint = did_you_mean(key, USUAL_UNITS)
        raise FieldError("units", f"has {quoted(key)}.{hint} Give {one_of(USUAL_UNITS)}.")
    return units


def _system_of(table: Mapping[str, Any], units: Mapping[str, str]) -> UnitSystem:
    """That of the head's flows, which have been read without fault."""
    if unit := units.get("flow"):
        return system_of_flow(f"1 {unit}")
    flows = (str(flow).strip() for flow in table.get("head_flow", table.get("flow")))
    return system_of_flow(next(flow for flow in flows if flow not in _GAPS))


def _trace(table: Mapping[str, Any], name: str, units: Mapping[str, str]) -> Trace | None:
    along = f"{name}_flow" if f"{name}_flow" in table else "flow"
    flows, values = _column(table, along, "flow", units), _column(table, name, name, units)
    if len(flows) != len(values):
        counts = f"has {len(values)} entries, but {along} has {len(flows)}"
        raise FieldError(name, f'{counts}. Give "" for a gap, or its own flows as {name}_flow.')
    # A sheet's zero stands for a gap, except where zero is the true value.
    points = sorted(
        {
            (flow, value)
            for flow, value in zip(flows, values, strict=True)
            if flow is not None and value is not None
            if value or name == "head" or (name == "efficiency" and not flow)
        }
    )
    if any(one[0] == following[0] for one, following in pairwise(points)):
        raise FieldError(along, f"has one flow twice, with different {name}. Give each once.")
    if name == "efficiency" and points and (best := max(value for _, value in points)) < 0.01:
        read = f"reaches only {significant(best * 100, 3):g} %"
        raise FieldError(name, f"{read}. Give percentages, such as 78 and not 0.78.")
    if name == "efficiency" and any(0 < value < _LEAST_EFFICIENCY for _, value in points):
        raise FieldError(name, 'has a value too small to work a power from. Give "" for a gap.')
    return Trace(*map(tuple, zip(*points, strict=True))) if points else None


def _column(
    table: Mapping[str, Any], key: str, kind: str, units: Mapping[str, str]
) -> list[float | None]:
    written = table.get(key)
    if not isinstance(written, list | tuple) or len(written) > CURVE_POINTS.most:
        read = "is missing" if written is None else f"read {quoted(written)}"
        raise FieldError(key, f"{read}. Give a list of up to {CURVE_POINTS.most:,} numbers.")
    unit = units.get(kind, "%" if kind == "efficiency" else "")
    if unit and not find_unit(unit):
        raise FieldError(f"units.{kind}", f"read {quoted(unit)}, which is not a known unit.")
    try:
        return [_value(entry, kind, unit) for entry in written]
    except FieldError:
        raise
    except ValueError as error:
        raise FieldError(key, str(error)) from None


def _value(written: Any, kind: str, unit: str) -> float | None:
    entry, known = str(written), find_unit(unit)
    # Every command reads the whole catalogue, so a plain number is not parsed again.
    if type(written) in (int, float) and known and known.reference == "unstated":
        with suppress(ValueError, OverflowError):
            plain = Quantity(known.to_si(written), known.dimension, entry)
            return in_si(input_kind(f"curve_{kind}").checked(plain))
    if entry.strip() in _GAPS:
        return None
    try:
        has_unit = bool(split_number(entry)[1])
    except ValueError:
        raise ValueError(f'read {quoted(entry)}. Give a number, or "" for a gap.') from None
    if not (has_unit or unit):
        raise FieldError(f"units.{kind}", f'is missing. Give one, such as "{USUAL_UNITS[kind]}".')
    return in_si(input_kind(f"curve_{kind}").quantity(entry if has_unit else f"{entry} {unit}"))


def in_si(quantity: Quantity) -> float:
    """A curve that is drawn in pressure is for water."""
    weight_of_water = reference_density() * known_unit("kgf").factor
    return quantity.value / weight_of_water if quantity.dimension == "pressure" else quantity.value


def _form(table: Mapping[str, Any], head: Trace) -> Form | None:
    if "form" not in table:
        return None
    for form in get_args(Form):
        if form == str(table["form"]).strip().casefold():
            if form == "power" and not fits_a_power_law(head):
                wanted = "one point, or three that fall from shut-off"
                raise FieldError("form", f'read "power", which takes {wanted}. Leave it out.')
            return form  # type: ignore[no-any-return]
    raise FieldError("form", f"read {quoted(table['form'])}. Give {one_of(get_args(Form))}.")


def fits_a_power_law(head: Trace) -> bool:
    falls = all(one > following for one, following in pairwise(head.values))
    return len(head.flow) == 1 or (len(head.flow) == 3 and head.flow[0] == 0 and falls)
