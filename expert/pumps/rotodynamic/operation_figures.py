"""An operation as figures in the user's units."""

from collections.abc import Callable

from expert.advice import (
    Amount,
    Figure,
    Finding,
    OperatingPoint,
    PointOnCurve,
    RunningPump,
    WayToDuty,
)
from expert.calc import rotodynamic
from expert.calc.station import Balance
from expert.pumps.rotodynamic.operation import Operation
from expert.pumps.rotodynamic.proposal import greatest_load, proposal_of_operation
from expert.pumps.rotodynamic.running import Running
from expert.pumps.rotodynamic.station import Station
from expert.pumps.rotodynamic.ways_to_duty import Way
from expert.review.proposal import motor_to_order
from knowledge.defaults import default

_Reading = Callable[[Station, Balance], float | None]


def banded(operation: Operation, read: _Reading, measure: str) -> Figure | None:
    if (value := read(operation.station, operation.balance)) is None:
        return None
    amount = Amount(value, "calculated")
    if operation.is_estimated:
        ends = [value, *(end for each in operation.ends if (end := read(*each)) is not None)]
        amount = Amount(value, "estimated", min(ends), max(ends))
    return amount.figure(measure, operation.situation.explainer.units)


def operating_point(operation: Operation) -> OperatingPoint:
    pumps = tuple(running_pump(operation, n) for n in range(len(operation.station.members)))
    flow = banded(operation, lambda _, balance: balance.flow, "flow")
    head = banded(operation, lambda _, balance: balance.head, "length")
    assert flow and head
    drawing = pumps[:1] if operation.station.arrangement == "series" else pumps
    npshrs = (pump.npshr for pump in drawing if pump.npshr)
    return OperatingPoint(
        flow=flow,
        head=head,
        speed=pumps[0].speed,
        efficiency=banded(operation, _efficiency, "fraction"),
        shaft_power=banded(operation, Station.shaft_power, "power"),
        npshr=max(npshrs, key=lambda figure: figure.value, default=None),
        npsha=_plain(operation, operation.npsha, "length"),
        arrangement=operation.station.arrangement,
        pumps=pumps,
        other_flows=tuple(
            filter(None, (_plain(operation, q, "flow") for q in operation.balance.other_flows))
        ),
        working_pressure=proposal_of_operation(operation, operation.subject).working_pressure,
    )


def best_point(operation: Operation) -> PointOnCurve | None:
    """Of the first pump alone."""
    running = operation.station.members[0].running

    def at_best(read: Callable[[Running, float], float | None], measure: str) -> Figure | None:
        def reading(station: Station, _: Balance) -> float | None:
            pump = station.members[0].running
            return pump.best_flow and read(pump, pump.best_flow)

        return banded(operation, reading, measure)

    flow, head = at_best(lambda _, q: q, "flow"), at_best(Running.head, "length")
    if not (flow and head):
        return None
    return PointOnCurve(
        flow=flow,
        head=head,
        speed=_speed(operation, 0),
        efficiency=at_best(Running.efficiency, "fraction"),
        shaft_power=at_best(Running.power, "power"),
        npshr=_plain(operation, running.npshr(running.best_flow or 0), "length"),
    )


def running_pump(operation: Operation, place: int) -> RunningPump:
    member, facts = operation.station.members[place], operation.pumps[place].facts

    def read(what: Callable[[Running, float], float | None], measure: str) -> Figure | None:
        return banded(
            operation, lambda s, b: what(s.members[place].running, b.flows[place]), measure
        )

    def fact(name: str, measure: str) -> Figure | None:
        value = facts.get(name)
        return _plain(operation, value if isinstance(value, float) else None, measure)

    flow, head = read(lambda _, q: q, "flow"), read(Running.head, "length")
    assert flow and head
    parameter = member.running.parameter_b
    return RunningPump(
        flow=flow,
        head=head,
        speed=_speed(operation, place),
        efficiency=read(Running.efficiency, "fraction"),
        shaft_power=read(Running.power, "power"),
        npshr=fact("pump_npshr", "length"),
        name=member.name,
        count=member.count,
        diameter=_plain(operation, member.running.diameter, "bore"),
        share_of_best_flow=fact("best_share", "fraction"),
        shape=None if facts["curve_shape"] == "unknown" else str(facts["curve_shape"]),
        parameter_b=Amount(parameter, "calculated").plain() if parameter else None,
        peak_power=read(lambda pump, _: max(pump.powers.values(), default=None), "power"),
        motor=fact("non_overloading_motor", "power"),
        motor_to_order=motor_to_order(greatest_load(operation, place), operation.situation),
    )


def way_figures(way: Way, before: Operation) -> WayToDuty:
    explainer, subject, after = before.situation.explainer, way.subject, way.operation
    place = before.station.lead_place
    running = after.station.members[place].running if after else None
    share = trim_amount(running) if running and way.method == "trim" else None
    share = share or (Amount(way.share, "calculated") if way.share else None)
    largest = running and running.pump.impellers[0].diameter
    cv = subject.facts.get("valve_cv")
    return WayToDuty(
        method=way.method,
        usable=way.verdict != "rejected",
        speed=_speed(after, place, is_found=way.method == "speed") if after else None,
        share=share.figure("fraction", explainer.units) if share else None,
        diameter=share.times(largest).figure("bore", explainer.units)
        if share and largest and way.method == "trim"
        else None,
        valve_head=_plain(before, subject.number("valve_head"), "length") if cv else None,
        valve_cv=Amount(float(cv), "calculated").plain() if cv else None,
        efficiency=banded(after, _efficiency, "fraction") if after else None,
        shaft_power=banded(after, Station.shaft_power, "power") if after else None,
        reasons=_reasons(way, before),
    )


def _reasons(way: Way, before: Operation) -> tuple[Finding, ...]:
    """The way's own, then the warnings of every pump and of the piping."""
    of_any_way = {rule.id for pump in before.pumps for rule in pump.fired if rule.id in _OF_ANY_WAY}
    reasons = []
    for subject in (way.subject, *way.others):
        told = [r for r in subject.fired if r.stage == "way" or r.severity != "info"]
        told = sorted((r for r in told if r.id not in of_any_way), key=lambda r: r.stage != "way")
        reasons += before.situation.explainer.findings(subject, told)
    return tuple(dict.fromkeys([*reasons, *(way.operation.piping_faults if way.operation else ())]))


def trim_amount(running: Running) -> Amount:
    """The diameter over the largest. A smaller cut may do, so that is the band's upper end."""
    ratio, cut = running.diameter_ratio, running.water.cut
    if running.water.is_plotted:
        return Amount(ratio, "calculated")
    gentler = ratio / (1 - cut) * (1 - cut * default("least_trim_effect"))
    return Amount(ratio, "estimated", min(ratio, gentler), max(ratio, gentler))


# What is said of a pump once holds at any flow.
_OF_ANY_WAY = (
    *("running.best-unknown", "running.best-at-an-end", "running.one-point", "running.air"),
    *("viscous.non-newtonian", "viscous.not-radial", "shape.flat-in-parallel"),
    "shape.saddle",
)


def _efficiency(station: Station, balance: Balance) -> float | None:
    density, power = station.members[0].running.liquid.density.value, station.shaft_power(balance)
    return rotodynamic.water_power(balance.flow, balance.head, density) / power if power else None


def _plain(operation: Operation, value: float | None, measure: str) -> Figure | None:
    units = operation.situation.explainer.units
    return None if value is None else Amount(value, "calculated").figure(measure, units)


def _speed(operation: Operation, place: int, *, is_found: bool = False) -> Figure | None:
    member = operation.station.members[place]
    is_found = is_found or (member.is_controlled and operation.control_holds)
    amount = Amount(member.running.speed or 0, "calculated" if is_found else "given")
    return amount.figure("speed", operation.situation.explainer.units) if amount.value else None
