"""A test's plots: its readings, the curves fitted to them, and the curves that were expected."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from expert.calc import valves
from expert.calc.spacing import evenly
from expert.consultations.rig.analysis import Analysis
from expert.consultations.rig.curves import STEPS, Measured
from expert.consultations.rig.facts import cv_by_opening
from expert.consultations.rig.operating import Meeting
from expert.consultations.rig.points import Point
from expert.report.charts import Chart, Curve, Kind, chart_of
from knowledge.numbers import significant
from knowledge.units import UnitSystem, show

# A flagged row that lies this far beyond the rest would flatten them.
_FURTHEST = 1.5
_LONGEST_LABEL = 14

_Measure = Callable[[Point], float | None]
_Named = tuple[str, Chart | None]


def charts_of(analysis: Analysis) -> list[tuple[str, Chart]]:
    """Each with its topic, by which the chat is asked for it."""
    units = analysis.advice.units
    charts: list[_Named] = []
    for test in analysis.tests:
        charts += _of_rotary(test, units) if test.setup.kind == "rotary" else _of_pump(test, units)
    for name, points in analysis.valves.items():
        charts += _of_valve(name, points)
    charts += [("system", _of_meeting(meeting, units)) for meeting in analysis.meetings]
    return [(topic, chart) for topic, chart in charts if chart]


def _line(
    label: str, kind: Kind, flows: Sequence[float], height: Callable[[float], float | None]
) -> list[Curve]:
    pairs = [(flow, value) for flow in flows if (value := height(flow)) is not None]
    return [Curve(label, kind, *zip(*pairs, strict=True))] if pairs else []


def _marks(points: Sequence[Point], across: _Measure, up: _Measure) -> list[Curve]:
    read = [(p.flag, across(p), up(p)) for p in points if not p.entry.problems]
    known = [(flag, x, y) for flag, x, y in read if x is not None and y is not None]
    if not (sound := [(x, y) for flag, x, y in known if not flag]):
        return []
    right, top = (_FURTHEST * max(axis) for axis in zip(*sound, strict=True))
    flagged = [(x, y) for flag, x, y in known if flag and 0 <= x <= right and 0 <= y <= top]
    groups: list[tuple[str, Kind, list[tuple[float, float]]]]
    groups = [("read", "readings", sound), ("flagged", "flagged", flagged)]
    return [Curve(label, kind, *zip(*xy, strict=True)) for label, kind, xy in groups if xy]


def _joined(marks: Sequence[Curve]) -> list[Curve]:
    """Through the sound readings, and the mean of any repeats."""
    heights = defaultdict(list)
    for x, y in zip(marks[0].x, marks[0].y, strict=True) if marks else ():
        heights[significant(x, 3)].append(y)
    return _line("measured", "line", sorted(heights), lambda x: fmean(heights[x]))


def _rated_flow(point: Point) -> float:
    return point.rated_flow


def _of_pump(test: Measured, units: UnitSystem) -> Iterator[_Named]:
    setup, maker, expected = test.setup, test.maker, test.expected
    at = f" at {show(setup.speed.value, 'speed', units)}" if setup.speed else ""
    flows, of_maker = test.flows(STEPS), maker.curve.flows if maker else []

    def chart(name: str, measure: str, lines: list[Curve], others: list[Curve]) -> Chart | None:
        title = f"{setup.name}: {name[0].lower()}{name[1:]}{at}"
        drawn = chart_of(title, ("flow", measure), units, [*lines, *others], name=name)
        return drawn if lines else None

    heads = _marks(test.points, _rated_flow, lambda point: point.rated_head)
    others = [
        Curve(name[:_LONGEST_LABEL].lstrip("_") or "alone", "limit", curve.flows, curve.heads)
        for name, curve in test.alone
    ]
    if expected:
        label = "predicted" if test.predicted else "maker's"
        others.insert(0, Curve(label, "second", expected.flows, expected.heads))
    fitted = _line("fitted", "line", flows, test.head_at) if test.head else _joined(heads)
    topic = "head" if setup.kind == "single" else setup.kind
    yield topic, chart("Head", "length", fitted, [*others, *heads])

    kind = test.best_of or "shaft"

    def power(point: Point) -> float | None:
        read = point.shaft_power if kind == "shaft" else point.electric_power
        return read and read * point.speed_ratio**3

    shaft = "shaft (est.)" if not test.shaft_is_read else "shaft"
    lines = _line(shaft, "line", [] if test.shaft_is_the_makers else flows, test.power)
    lines += _line("electric", "limit", flows, lambda q: test.power(q, "electric"))
    others = _line("maker's", "second", of_maker, maker.power) if maker else []
    yield "power", chart("Power", "power", lines, others + _marks(test.points, _rated_flow, power))

    def efficiency(point: Point) -> float | None:
        return point.pump_efficiency if kind == "shaft" else point.overall_efficiency

    def of_motor(flow: float) -> float | None:
        given, taken = test.power(flow), test.power(flow, "electric")
        return given / taken if given and taken else None

    lines = _line(shaft.replace("shaft", "pump"), "line", flows, test.efficiency)
    lines += _line("overall", "limit", flows, lambda q: test.efficiency(q, "electric"))
    others = _line("motor", "faint", flows, of_motor)
    others += _line("maker's", "second", of_maker, maker.efficiency) if maker else []
    others += _marks(test.points, _rated_flow, efficiency)
    others += [Curve("best", "point", [test.best[0]], [test.best[1]])] if test.best else []
    yield "efficiency", chart("Efficiency", "fraction", lines, others)

    actual = _marks(test.points, lambda point: point.flow, lambda point: point.npsha)
    required = _line("maker's NPSHR", "limit", of_maker, maker.npshr) if maker else []
    npsh = chart("NPSH", "length", _joined(actual), required + actual)
    yield "npsh", npsh and replace(npsh, title=f"{setup.name}: actual NPSH")


def _of_rotary(test: Measured, units: UnitSystem) -> Iterator[_Named]:
    """A plot for each viscosity, since both slip and drag depend on it."""
    by_viscosity = defaultdict(list)
    for point in test.points:
        viscosity = point.entry.liquid.viscosity
        by_viscosity[significant(viscosity.value, 1) if viscosity else 0.0].append(point)
    for points in by_viscosity.values():
        known = [each.value for point in points if (each := point.entry.liquid.viscosity)]
        at = f" at {show(fmean(known), 'viscosity', units)}" if known else ""
        slips = _marks(points, lambda point: point.pressure, lambda point: point.slip)
        built_in = _joined(_marks(points, lambda p: p.pressure, lambda p: p.estimated_slip))
        curves = [
            *_joined(slips),
            *(Curve("built-in (est.)", "second", c.x, c.y) for c in built_in),
        ]
        if slips:
            title, axes = f"{test.setup.name}: slip{at}", ("pressure", "flow")
            yield "slip", chart_of(title, axes, units, curves + slips, name="Slip")
        if drags := _marks(points, lambda point: point.get("speed"), lambda p: p.viscous_power):
            title, axes = f"{test.setup.name}: viscous power{at}", ("speed", "power")
            yield "power", chart_of(title, axes, units, _joined(drags) + drags)


def _of_valve(name: str, points: Sequence[Point]) -> Iterator[_Named]:
    def opening(point: Point) -> float | None:
        return point.get("opening")

    sound = [point for point in points if not point.flag]
    if not (along := dict(cv_by_opening(sound))):
        return
    unit = next((p.entry.opening_unit for p in sound if p.entry.opening_unit), "as written")
    rated = {x: p.maker_cv for p in sound if (x := opening(p)) is not None and p.maker_cv}
    curves = _line("measured", "line", list(along), along.get)
    curves += _line("maker's", "second" if len(rated) > 1 else "point", sorted(rated), rated.get)
    curves += _marks(points, opening, lambda point: point.cv)
    yield "valve", Chart(f"{name}: Cv against opening", "Opening", "Cv", unit, "gpm/√psi", curves)
    bores = {point.get("valve_bore") for point in sound}
    if len(bores) == 1 and (bore := bores.pop()):
        ks = {x: valves.loss_coefficient(cv, bore) for x, cv in along.items() if cv}
        curves = _line("measured", "line", list(ks), ks.get) + _marks(
            points, opening, lambda p: p.k
        )
        chart = Chart(f"{name}: K against opening", "Opening", "K", unit, "velocity heads", curves)
        yield "valve", chart if ks else None


def _of_meeting(meeting: Meeting, units: UnitSystem) -> Chart:
    pump, point, balance = meeting.pump, meeting.point, meeting.balance
    reach = _FURTHEST * balance.flow if balance.flow else pump.flows[-1]
    flows = evenly(0.0, min(reach, pump.flows[-1]), STEPS)
    curves = [
        Curve("pump", "line", pump.flows, pump.heads),
        Curve("system", "second", flows, [*map(meeting.system_head, flows)]),
        *([] if balance.fault else [Curve("predicted", "point", [balance.flow], [balance.head])]),
        *([Curve("read", "readings", [point.flow], [point.head or 0.0])] if point else []),
    ]
    title = f"{meeting.name}: operating point"
    return chart_of(title, ("flow", "length"), units, curves, name="Head")
