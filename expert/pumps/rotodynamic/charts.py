"""The curves of centrifugal and vertical pumps, and of their systems."""

from collections.abc import Callable, Iterator, Sequence

from expert.calc import combining, interpolation, station
from expert.calc.spacing import evenly
from expert.duty.result import Result
from expert.pumps.rotodynamic.operation import Operation
from expert.pumps.rotodynamic.running import Running
from expert.pumps.rotodynamic.running_facts import npshr_of
from expert.pumps.rotodynamic.specifying import JudgedDesign
from expert.pumps.rotodynamic.station import Member
from expert.pumps.rotodynamic.system_curve import SystemCurve
from expert.report.charts import STEPS, Chart, Curve, Kind, chart_of

# A typical curve is drawn this far past the duty, and a system's this far above the pumps' top.
_BEYOND_DUTY = 1.25
_HEADROOM = 1.2


def head_against_flow(result: Result) -> Chart | None:
    if design := result.find(JudgedDesign):
        return _of_specification(design)
    operation = result.find(Operation)
    if operation is None or not operation.method_holds:
        return None
    together, balance = _together(operation), operation.balance
    curves = [together, *_alone(operation)]
    if operation.system.kind != "none":
        curves.append(_system(operation.system, max(together.x), max(together.y) * _HEADROOM))
    if operation.runs:
        curves.append(Curve("runs at", "point", [balance.flow], [balance.head]))
    note = "Estimated, from the curve on water." * operation.is_estimated
    title = "Pump and system curves" if operation.system.kind != "none" else "Pump curve"
    return _chart(title, "Head", "length", operation, curves, note)


def npsh_against_flow(result: Result) -> Chart | None:
    """Against the first pump's flow."""
    operation = result.find(Operation)
    if operation is None or not operation.method_holds:
        return None
    member, balance = operation.station.members[0], operation.balance
    together = balance.flow / balance.flows[0] if balance.flows[0] else 1.0

    def required(flow: float) -> float | None:
        return npshr_of(member, flow, operation.situation)

    flows = _evenly(member.running.curve.flows[0], member.running.curve.flows[-1])
    available = _sampled("NPSHA", "limit", lambda q: operation.system.npsha(q * together), flows)
    curves = [
        *_sampled("NPSHR", "line", required, flows),
        *available,
        *_marked(operation, required),
    ]
    return _chart("NPSH against flow", "NPSH", "length", operation, curves) if curves else None


def power_against_flow(result: Result) -> Chart | None:
    return _of_each(result, Running.power, "Shaft power", "power")


def efficiency_against_flow(result: Result) -> Chart | None:
    return _of_each(result, Running.efficiency, "Efficiency", "fraction")


def _of_each(
    result: Result,
    read: Callable[[Running, float], float | None],
    name: str,
    measure: str,
) -> Chart | None:
    operation = result.find(Operation)
    if operation is None or not operation.method_holds:
        return None

    def curve(member: Member, kind: Kind) -> list[Curve]:
        flows = _evenly(member.running.curve.flows[0], member.running.curve.flows[-1])
        return _sampled(member.name, kind, lambda flow: read(member.running, flow), flows)

    first, *others = operation.station.members
    curves = [*curve(first, "line"), *(each for m in others for each in curve(m, "second"))]
    if not curves:
        return None
    curves += _marked(operation, lambda flow: read(first.running, flow))
    title = f"{name} of one pump against flow"
    return _chart(title, name, measure, operation, curves, "Estimated." * operation.is_estimated)


def _of_specification(judged: JudgedDesign) -> Chart:
    design, situation = judged.layout.design, judged.layout.intake.situation
    flows, head = _evenly(0.0, design.flow * _BEYOND_DUTY), judged.subject.number("total_head")
    low, likely, high = (
        [max(station.parabola(shut_off, design.flow, head)(flow), 0.0) for flow in flows]
        for shut_off in design.shut_off_head * (head / design.head)
    )
    curves = [
        Curve("low", "band", flows, low),
        Curve("typical pump", "line", flows, likely),
        Curve("high", "band", flows, high),
        _system(SystemCurve(situation), flows[-1], max(*high, head) * 2),
        Curve("duty", "point", [design.flow], [head]),
    ]
    note = "A typical shape for the specific speed, not a maker's curve."
    note += " The system is taken as all friction." * (SystemCurve(situation).static_head == 0)
    title = "Estimated pump curve, and the system"
    return chart_of(title, ("flow", "length"), situation.explainer.units, curves, note, "Head")


def _together(operation: Operation) -> Curve:
    pumps = operation.station
    label = "pump" if pumps.count == 1 else f"{pumps.count} in {pumps.arrangement}"
    each = [(member.count, member.running.curve) for member in pumps.members]
    curve = combining.together(each, STEPS, in_series=pumps.arrangement == "series")
    return Curve(label, "line", curve.flows, curve.heads)


def _alone(operation: Operation) -> Iterator[Curve]:
    """Each of several pumps; for one that is corrected, its curve on water."""
    members = operation.station.members
    for member in members if operation.station.count > 1 else ():
        curve = member.running.curve
        flows = _evenly(curve.flows[0], curve.flows[-1])
        yield Curve(
            member.name if members[1:] else "one", "second", flows, [*map(curve.head, flows)]
        )
    if operation.station.count == 1 and (running := members[0].running).correction.flow < 1:
        ratio, flows = running.speed_ratio, _evenly(running.water.flows[0], running.water.flows[-1])
        heads = [running.water.head(flow) * ratio**2 for flow in flows]
        yield Curve("on water", "second", [flow * ratio for flow in flows], heads)


def _system(system: SystemCurve, last: float, highest: float) -> Curve:
    """Cut off where it leaves the chart, unless it starts above it."""
    flows = _evenly(0.0, last)
    heads = [*map(system.head, flows)]
    if heads[0] < highest < heads[-1]:
        flows = _evenly(0.0, interpolation.straight(heads, flows)(highest))
        heads = [*map(system.head, flows)]
    return Curve("system", "limit", flows, heads)


def _marked(operation: Operation, read: Callable[[float], float | None]) -> list[Curve]:
    flows = operation.balance.flows[:1] if operation.runs else ()
    return _sampled("runs at", "point", read, flows)


def _sampled(
    label: str, kind: Kind, read: Callable[[float], float | None], flows: Sequence[float]
) -> list[Curve]:
    known = {flow: max(value, 0.0) for flow in flows if (value := read(flow)) is not None}
    return [Curve(label, kind, list(known), list(known.values()))] if known else []


def _evenly(first: float, last: float) -> list[float]:
    return evenly(first, last, STEPS)


def _chart(
    title: str, name: str, measure: str, operation: Operation, curves: list[Curve], note: str = ""
) -> Chart:
    units = operation.situation.explainer.units
    return chart_of(title, ("flow", measure), units, curves, note, name)
