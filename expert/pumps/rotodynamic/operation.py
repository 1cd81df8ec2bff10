"""Pumps with known curves in a case's system: where they run, and what the rules make of that."""

from dataclasses import dataclass, replace
from functools import cached_property

from expert.advice import Amount, Finding
from expert.calc.station import Balance
from expert.case.pump import NO_ARRANGEMENT, Pump
from expert.duty.case_facts import ratio
from expert.duty.liquid import Liquid
from expert.duty.situation import Situation
from expert.pumps.rotodynamic.running_facts import running_facts
from expert.pumps.rotodynamic.station import Station
from expert.pumps.rotodynamic.system_curve import SystemCurve
from knowledge.defaults import default
from knowledge.errors import bad_input
from knowledge.units import show
from rules.engine import Subject
from rules.model import Facts

_TRICKLE = 1e-3
_CURED_BY_A_VALVE = ("system.boils-at-outlet", "system.flows-by-itself")


@dataclass(frozen=True)
class Operation:
    """`held_flow` is given where a valve, or nothing that the case describes, sets the flow."""

    situation: Situation
    station: Station
    held_flow: float | None = None
    control_holds: bool = False

    @cached_property
    def system(self) -> SystemCurve:
        return SystemCurve(self.situation)

    @cached_property
    def balance(self) -> Balance:
        return self._balance_of(self.station)

    @cached_property
    def is_estimated(self) -> bool:
        return any(
            each.correction.efficiency < 1
            or not each.water.is_plotted
            or len(each.pump.impellers[0].head.flow) == 1
            for each in (member.running for member in self.station.members)
        )

    @cached_property
    def ends(self) -> list[tuple[Station, Balance]]:
        """With viscosity's and a cut's losses at each end of their bands."""
        spread = default("correction_spread")
        stations = [self.station.with_severity(by) for by in (1 / spread, spread)]
        return [(each, self._balance_of(each)) for each in stations if self.is_estimated]

    @cached_property
    def npsha(self) -> float | None:
        return self.system.npsha(self.balance.flow)

    @cached_property
    def subject(self) -> Subject:
        [subject] = self.situation.engine.run("station", [self._known])
        return subject

    @cached_property
    def pumps(self) -> list[Subject]:
        engine, balance, subjects = self.situation.engine, self.balance, []
        for place, member in enumerate(self.station.members):
            flow = balance.flows[place] if self.has_a_flow and not balance.fault else None
            # Only the first of pumps in series draws from the supply.
            is_fed = self.station.arrangement == "series" and place > 0
            facts = running_facts(member, flow, None if is_fed else self.npsha, self.situation)
            lacks_npsha = not is_fed and self.npsha is None
            subjects.append(self._known.knowing({**facts, "npsha_wanted": lacks_npsha}))
        return engine.run("running", engine.run("viscous", subjects))

    @property
    def method_holds(self) -> bool:
        return all(pump.facts["method_holds"] == "holds" for pump in self.pumps)

    @property
    def has_a_flow(self) -> bool:
        """False if the case gives neither a system nor a flow at which to read the curves."""
        return self.system.kind != "none" or self.situation.flow.basis != "assumed"

    @cached_property
    def piping_faults(self) -> list[Finding]:
        """What the rules say of the piping where the pumps run, and not at the case's own flow."""
        situation, flow = self.situation, self.balance.flow
        if not (self.runs and situation.hydraulics.lines):
            return []
        there, said = self.system.at(flow).subject, situation.subject.fired_in("system")
        cured = _CURED_BY_A_VALVE if self.held_flow else ()
        new = (r for r in there.fired_in("system") if r not in said and r.id not in cured)
        lead = f"At {show(flow, 'flow', situation.explainer.units)}"
        findings = situation.explainer.findings(there, new)
        return [replace(each, text=f"{lead}: {each.text}") for each in findings]

    @property
    def piping_stops_it(self) -> bool:
        return any(finding.severity == "error" for finding in self.piping_faults)

    @property
    def runs(self) -> bool:
        return self.method_holds and self.has_a_flow and not self.balance.fault

    def gives(self, flow: float) -> bool:
        is_near = abs(self.balance.flow / flow - 1) <= default("flow_tolerance")
        return is_near and not self.balance.fault

    def _balance_of(self, station: Station) -> Balance:
        if self.held_flow is not None:
            return station.at_flow(self.held_flow)
        return station.balance(self.system.head)

    @cached_property
    def _known(self) -> Subject:
        station, balance, system = self.station, self.balance, self.system
        wanted, has_system = wanted_flow(self.situation), system.kind != "none"
        shut_off = station.joint_head([member.running.curve.heads[0] for member in station.members])
        controlled = [m.running.speed_ratio for m in station.members if m.is_controlled]
        facts: Facts = {
            "arrangement": station.arrangement,
            "pump_count": station.count,
            "system_kind": system.kind,
            "station_fault": balance.fault if balance.fault and self.has_a_flow else "none",
            "limiting_pump": station.members[balance.limiting].name,
            "station_flow": balance.flow,
            "station_head": balance.head,
            "needed_head": system.head(balance.flow) if has_system else None,
            "static_head": system.static_head if has_system else None,
            "static_ratio": ratio(system.static_head, shut_off) if has_system else None,
            "crossings": 1 + len(balance.other_flows),
            "other_flow": balance.other_flows[-1] if balance.other_flows else None,
            "wanted_flow": wanted,
            "wanted_ratio": balance.flow / wanted if wanted and has_system else None,
            "controlled": bool(controlled and wanted and has_system),
            "control_share": max(controlled, default=None),
            "control_holds": self.control_holds,
        }
        return self.situation.duty.knowing({**facts, **self._alone_facts()})

    def _alone_facts(self) -> Facts:
        if self.station.count == 1 or self.held_flow is not None:
            return {}
        members = self.station.members
        alone = [Station((replace(each, count=1),)).balance(self.system.head) for each in members]
        runners = [m.name for m, b in zip(members, alone, strict=True) if b.fault == "run-out"]
        return {
            "alone_runs_out": bool(runners),
            "running_out": " or ".join(runners) if members[1:] else "the one that is left",
            "alone_flow": alone[0].flow,
            "gain": None if alone[0].fault else self.balance.flow / alone[0].flow,
        }


def wanted_flow(situation: Situation) -> float | None:
    duty = situation.case.duty
    given = duty.wanted_flow or duty.flow
    return situation.liquid.volume_flow(given).value if given else None


def installed_station(pump: Pump, liquid: Liquid) -> Station:
    """A test's case may leave the arrangement out, but pumps cannot be run without it."""
    if pump.lacks_arrangement:
        raise bad_input("pump.arrangement", NO_ARRANGEMENT)
    return Station.of(pump, liquid)


def operation_of(situation: Situation) -> Operation:
    """Of the case's own pumps. One on speed control runs as fast as the wanted flow needs."""
    station = installed_station(situation.case.pump, situation.liquid)
    system = SystemCurve(situation)
    wanted = wanted_flow(situation)
    if system.kind == "none":
        return Operation(situation, station, held_flow=wanted or situation.flow.value)
    if station.has_control and wanted:
        top = max(m.running.speed_ratio for m in station.members if m.is_controlled)
        needed = station.ratio_for("speed_ratio", wanted, system.through(wanted), capped=True)
        if needed and needed <= top * (1 + default("flow_tolerance") / 10):
            slowed = station.turned("speed_ratio", needed, capped=True)
            if (held := Operation(situation, slowed, control_holds=True)).gives(wanted):
                return held
    return Operation(situation, station)


def own_flow(situation: Situation) -> Amount:
    """For a case that gives none: where its pumps run, or else the middle of their curves."""
    station = installed_station(situation.case.pump, situation.liquid)
    system = SystemCurve(situation)
    first = station.members[0].running
    middle = (first.best_flow or first.curve.flows[-1] / 2) * station.count
    middle /= station.count if station.arrangement == "series" else 1
    if system.kind != "none":
        operation = operation_of(situation)
        if operation.runs or (operation.balance.fault == "run-out" and operation.method_holds):
            return Amount(operation.balance.flow, "calculated" if operation.runs else "assumed")
    elif wanted := situation.case.duty.wanted_flow:
        return situation.liquid.volume_flow(wanted)
    # The piping must not be blamed for a flow that is only assumed.
    return Amount(middle if system.at(middle).runs else middle * _TRICKLE, "assumed")
