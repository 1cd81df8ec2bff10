"""A diagnosis's curves: what a sound pump would do, and the point that was read."""

from collections.abc import Callable
from dataclasses import replace

from expert.calc.band import Band
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.field_point import FieldPoint
from expert.report.charts import STEPS, Chart, Charts, Curve, chart_of
from knowledge.units import show

# The designed system is drawn up to this share of the curve's top.
_HEADROOM = 1.2
_FASTEST = 1.5


def _head_against_flow(expected: Expectation) -> Chart | None:
    if (point := expected.point) is None:
        return None
    curves = _banded(point, point.sound_head)
    if system := point.site.system:
        top = max(curves[-1].y) * _HEADROOM
        heads = {flow: head for flow in _flows(point) if (head := system.head(flow)) <= top}
        if len(heads) > 1:
            curves.append(Curve("design system", "limit", [*heads], [*heads.values()]))
    note = "The band is what a sound pump's gauges could show."
    if system and system.kind == "duty point" and not point.site.case.duty.static_head:
        note += " The system's static head is assumed."
    return _chart(point, "Head", "length", curves, point.head, note)


def _power_against_flow(expected: Expectation) -> Chart | None:
    point = expected.point
    if point is None or not (curves := _banded(point, point.curve.power)):
        return None
    note = "The curve is of shaft power; a motor's input is more."
    return _chart(point, "Power", "power", curves, point.read.power, note)


def _npsh_against_flow(expected: Expectation) -> Chart | None:
    if (point := expected.point) is None:
        return None
    needs = {flow: need for flow in _flows(point) if (need := point.curve.npshr(flow))}
    if len(needs) < 2:
        return None
    curves, npsha = [Curve("NPSHR", "line", [*needs], [*needs.values()])], None
    if expected.nipa is not None:
        npsha = point.site.liquid.head_of(max(expected.nipa, 0.0))
    return _chart(point, "NPSH", "length", curves, npsha, "")


def _flows(point: FieldPoint) -> list[float]:
    return point.curve.flows[:: len(point.curve.flows) // STEPS]


def _banded(point: FieldPoint, sound: Callable[[float], Band | None]) -> list[Curve]:
    bands = {flow: band for flow in _flows(point) if (band := sound(flow))}
    if len(bands) < 2:
        return []
    low, likely, high = zip(*bands.values(), strict=True)
    return [
        Curve("low", "band", [*bands], low),
        Curve("curve", "line", [*bands], likely),
        Curve("high", "band", [*bands], high),
    ]


def _chart(
    point: FieldPoint,
    name: str,
    measure: str,
    curves: list[Curve],
    reading: float | None,
    note: str,
) -> Chart:
    """A reading with no flow to go with it is a level line."""
    units, speed, flows = point.site.explainer.units, point.curve.first.speed, curves[0].x
    label = "NPSHA read" if name == "NPSH" else "read"
    if reading is not None and point.flow is not None:
        label += ", flow inferred" * bool(point.inferred)
        curves = [*curves, Curve(label, "point", [point.flow], [reading])]
    elif reading is not None:
        curves = [*curves, Curve(label, "second", flows, [reading] * len(flows))]
    title = f"{name} against flow" + (f" at {show(speed, 'speed', units)}" if speed else "")
    return chart_of(title, ("flow", measure), units, curves, note, name)


def _at_speeds(expected: Expectation, speed: float) -> tuple[list[float], list[Expectation]]:
    speeds = [speed * _FASTEST * (step + 1) / (STEPS + 1) for step in range(STEPS + 1)]
    return speeds, [replace(expected, read=replace(expected.read, speed=n)) for n in speeds]


def _flow_against_speed(expected: Expectation) -> Chart | None:
    speed, flow = expected.read.speed, expected.read.flow
    if not (speed and expected.flow) or flow is None:
        return None
    speeds, others = _at_speeds(expected, speed)
    bands = [each.flow or expected.flow for each in others]
    curves = [
        Curve("low", "band", speeds, [band.low for band in bands]),
        Curve("estimate", "line", speeds, [band.value for band in bands]),
        Curve("high", "band", speeds, [band.high for band in bands]),
        Curve("read", "point", [speed], [flow]),
    ]
    title = "A sound pump's estimated flow against speed"
    return chart_of(title, ("speed", "flow"), expected.site.explainer.units, curves)


def _inlet_against_speed(expected: Expectation) -> Chart | None:
    speed, nipa = expected.read.speed, expected.nipa
    if not speed or nipa is None or expected.inlet_basis != "model":
        return None
    speeds, others = _at_speeds(expected, speed)
    curves = [
        Curve("NIPR (est.)", "line", speeds, [each.nipr.value for each in others]),
        Curve("bad end", "band", speeds, [each.nipr.high for each in others]),
        Curve("NIPA read", "point", [speed], [max(nipa, 0.0)]),
    ]
    axes, units = ("speed", "absolute_pressure"), expected.site.explainer.units
    return chart_of("Estimated NIPR against speed", axes, units, curves)


CHARTS: Charts[Expectation] = {
    "pump": (
        lambda expected: _head_against_flow(expected) or _flow_against_speed(expected),
        "This plot needs the pump's curve; or a model of the catalog, its speed and its flow.",
    ),
    "inlet": (
        lambda expected: _npsh_against_flow(expected) or _inlet_against_speed(expected),
        "This plot needs a curve with its NPSHR; or a model, its speed, the viscosity and the "
        "inlet gauge.",
    ),
    "line": (None, "The line is not plotted in a diagnosis."),
    "power": (_power_against_flow, "This plot needs a curve with its power or efficiency."),
}
