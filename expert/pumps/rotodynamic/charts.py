"""The curves of centrifugal and vertical pumps, and of their systems."""

from collections.abc import Callable, Iterator, Sequence

from expert.calc import combining, interpolation, station
from expert.calc.spacing import evenly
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


def of_operation(operation: Operation) -> dict[str, Chart | None]:
    if not operation.method_holds:
        return {"inlet": None}  # named, so that the plain NIPA chart does not stand in
    return {
        "pump": _head_against_flow(operation),
        "inlet": _npsh_against_flow(operation),
        "power": _of_each(operation, Running.power, "Shaft power", "power"),
        "efficiency": _of_each(operation, Running.efficiency, "Efficiency", "fraction"),
    }


def _head_against_flow(operation: Operation) -> Chart:
    together, balance = _together(operation), operation.balance
    curves = [together, *_alone(operation)]
    if operation.system.kind != "none":
        curves.append(_system(operation.system, max(together.x), max(together.y) * _HEADROOM))
    if operation.runs:
        curves.append(Curve("runs at", "point", [balance.flow], [balance.head]))
    note = "Estimated, from the curve on water." * operation.is_estimated
    title = "Pump and system curves" if operation.system.kind != "none" else "Pump curve"
    return _chart(title, "Head", "length", operation, curves, note)


def _npsh_against_flow(operation: Operation) -> Chart | None:
    """Against the first pump's flow."""
    member, balance = operation.station.members[0], operation.balance
    together = balance.flow / balance.flows[0] if balance.flows[0] else 1.0

    def required(flow: float) -> float | None:
        return npshr_of(member, flow, operation.situation)

    flows = _across(member.running.curve.flows)
    available = _sampled("NPSHA", "limit", lambda q: operation.system.npsha(q * together), flows)
    curves = [
        *_sampled("NPSHR", "line", required, flows),
        *available,
        *_marked(operation, required),
    ]
    return _chart("NPSH against flow", "NPSH", "length", operation, curves) if curves else None


def _of_each(
    operation: Operation, read: Callable[[Running, float], float | None], name: str, measure: str
) -> Chart | None:
    def curve(member: Member, kind: Kind) -> list[Curve]:
        flows = _across(member.running.curve.flows)
        return _sampled(member.name, kind, lambda flow: read(member.running, flow), flows)

    first, *others = operation.station.members
    curves = [*curve(first, "line"), *(each for m in others for each in curve(m, "second"))]
    if not curves:
        return None
    curves += _marked(operation, lambda flow: read(first.running, flow))
    title = f"{name} of one pump against flow"
    return _chart(title, name, measure, operation, curves, "Estimated." * operation.is_estimated)


def of_specification(judged: JudgedDesign) -> Chart:
    design, situation = judged.layout.design, judged.layout.intake.situation
    flows, system = evenly(0.0, design.flow * _BEYOND_DUTY, STEPS), SystemCurve(situation)
    head = judged.subject.number("total_head")
    low, likely, high = (
        [max(station.parabola(shut_off, design.flow, head)(flow), 0.0) for flow in flows]
        for shut_off in design.shut_off_head * (head / design.head)
    )
    curves = [
        Curve("low", "band", flows, low),
        Curve("typical pump", "line", flows, likely),
        Curve("high", "band", flows, high),
        _system(system, flows[-1], max(*high, head) * 2),
        Curve("duty", "point", [design.flow], [head]),
    ]
    note = "A typical shape for the specific speed, not a maker's curve."
    note += " The system is taken as all friction." * (system.static_head == 0)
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
        label, flows = member.name if members[1:] else "one", _across(member.running.curve.flows)
        yield Curve(label, "second", flows, [*map(member.running.head, flows)])
    if operation.station.count == 1 and (running := members[0].running).correction.flow < 1:
        ratio, flows = running.speed_ratio, _across(running.water.flows)
        heads = [running.water.head(flow) * ratio**2 for flow in flows]
        yield Curve("on water", "second", [flow * ratio for flow in flows], heads)


def _system(system: SystemCurve, last: float, highest: float) -> Curve:
    """Cut off where it leaves the chart, unless it starts above it."""
    flows = evenly(0.0, last, STEPS)
    heads = [*map(system.head, flows)]
    if heads[0] < highest < heads[-1]:
        flows = evenly(0.0, interpolation.straight(heads, flows)(highest), STEPS)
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


def _across(flows: Sequence[float]) -> list[float]:
    return evenly(flows[0], flows[-1], STEPS)


def _chart(
    title: str, name: str, measure: str, operation: Operation, curves: list[Curve], note: str = ""
) -> Chart:
    units = operation.situation.explainer.units
    return chart_of(title, ("flow", measure), units, curves, note, name)
