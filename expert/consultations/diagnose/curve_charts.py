"""A diagnosed pump's curve, with the point that was read."""

from collections.abc import Callable

from expert.calc import statics
from expert.calc.band import Band
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.field_point import FieldPoint
from expert.report.charts import STEPS, Chart, Curve, chart_of
from knowledge.units import show

# The designed system is drawn up to this share of the curve's top.
_HEADROOM = 1.2


def head_against_flow(expected: Expectation) -> Chart | None:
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


def power_against_flow(expected: Expectation) -> Chart | None:
    point = expected.point
    if point is None or not (curves := _banded(point, point.curve.power)):
        return None
    note = "The curve is of shaft power; a motor's input is more."
    return _chart(point, "Power", "power", curves, point.read.power, note)


def npsh_against_flow(expected: Expectation) -> Chart | None:
    if (point := expected.point) is None:
        return None
    needs = {flow: need for flow in _flows(point) if (need := point.curve.npshr(flow))}
    if len(needs) < 2:
        return None
    curves, npsha = [Curve("NPSHR", "line", [*needs], [*needs.values()])], None
    if expected.nipa is not None:
        npsha = statics.head_of_pressure(max(expected.nipa, 0.0), point.site.liquid.density.value)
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
