"""The speed, the trim and the valve that would each bring pumps to a wanted flow."""

from dataclasses import dataclass, replace
from typing import Literal

from expert.calc import valves
from expert.pumps.rotodynamic.operation import Operation
from expert.pumps.rotodynamic.station import Knob
from knowledge.defaults import default
from knowledge.numbers import format_number
from knowledge.units import show
from rules.engine import Subject
from rules.model import Facts

Method = Literal["speed", "trim", "throttle"]

_KNOBS: dict[Method, Knob] = {"speed": "speed_ratio", "trim": "diameter_ratio"}
# What the station's rules say of a changed curve, and not of the case.
_OF_THE_CHANGE = ("station.two-points", "station.cannot-start")


@dataclass(frozen=True)
class Way:
    """`subject` is the changed pump's, with this way's facts and firings added.

    `others` are those of the pumps that run beside it.
    """

    method: Method
    operation: Operation | None
    share: float | None
    subject: Subject
    others: tuple[Subject, ...] = ()

    @property
    def verdict(self) -> str:
        is_stopped = self.operation and self.operation.piping_stops_it
        if is_stopped or any(each.facts["impeller_verdict"] == "rejected" for each in self.others):
            return "rejected"
        return str(self.subject.facts["impeller_verdict"])


def way_to(
    method: Method, wanted: float, before: Operation, *, choosing: bool = False
) -> Way | None:
    """None for a valve where the flow is already too little."""
    situation, station, system = before.situation, before.station, before.system
    share, operation = None, None
    if method == "throttle":
        operation = Operation(situation, station, held_flow=wanted)
        is_short = before.balance.fault != "run-out" and before.balance.flow < wanted
        if is_short if operation.balance.fault else operation.balance.head <= system.head(wanted):
            return None
        operation = None if operation.balance.fault else operation
    elif share := station.ratio_for(_KNOBS[method], wanted, system.through(wanted)):
        is_full = abs(share - 1) < default("flow_tolerance") / 10
        shares = (1.0, share) if is_full else (share,)
        tried = (
            (each, Operation(situation, station.turned(_KNOBS[method], each))) for each in shares
        )
        share, operation = next((pair for pair in tried if pair[1].gives(wanted)), (None, None))
    facts: Facts = {
        "way": method,
        "way_found": operation is not None,
        "way_share": share,
        "wanted_flow": wanted,
        "choosing": choosing,
        **(_found_facts(method, operation, before, wanted) if operation else {}),
    }
    start, others = Subject(before.subject.facts), []
    if operation:
        others = list(operation.pumps)
        start = others.pop(station.lead_place)
        of_station = (rule for rule in operation.subject.fired if rule.id in _OF_THE_CHANGE)
        start = replace(start, fired=(*start.fired, *of_station))
    [subject] = situation.engine.run("way", [start.knowing(facts)])
    return Way(method, operation, share, subject, tuple(others))


def _found_facts(method: Method, after: Operation, before: Operation, wanted: float) -> Facts:
    if method == "throttle":
        return _valve_facts(after, wanted)
    situation, system, place = after.situation, after.system, after.station.lead_place
    running, was = after.station.members[place].running, before.station.members[place].running
    share = running.speed_ratio if method == "speed" else running.diameter_ratio
    size, measure = (running.speed, "speed") if method == "speed" else (running.diameter, "bore")
    words = f"{format_number(100 * share)} % of the curve's {method.replace('trim', 'diameter')}"
    setting = f"{show(size, measure, situation.explainer.units)} ({words})" if size else words
    members = after.station.members
    turned = [m.name for m in members if m.is_controlled] or [m.name for m in members]
    if members[1:]:
        setting = f"{words if turned[1:] else setting}, for {' and '.join(turned)},"
    is_scaled = not before.balance.fault and not members[1:] and after.balance.head > 0
    return {
        "way_setting": setting,
        "way_cut": running.water.cut,
        "static_share": system.static_head / after.balance.head if is_scaled else None,
        "proportional_share": was.speed_ratio * wanted / before.balance.flow if is_scaled else None,
    }


def _valve_facts(after: Operation, flow: float) -> Facts:
    excess, liquid = after.balance.head - after.system.head(flow), after.situation.liquid
    cv = valves.flow_coefficient(flow, liquid.pressure_of(excess), liquid.density.value)
    return {"valve_head": excess, "valve_cv": cv}
