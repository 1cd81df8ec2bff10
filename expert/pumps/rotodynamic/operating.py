"""From a system and its pumps' curves to advice: the operating point, and what would move it."""

from dataclasses import replace
from typing import get_args

from expert.advice import Advice, Assumption, Finding
from expert.duty.findings import errors_first
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.fixes.search import Outcome, runnable
from expert.pumps.rotodynamic.curve_check import curve_findings
from expert.pumps.rotodynamic.operation import Operation, operation_of, wanted_flow
from expert.pumps.rotodynamic.operation_figures import best_point, operating_point, way_figures
from expert.pumps.rotodynamic.proposal import proposal_of_operation
from expert.pumps.rotodynamic.running import needs_correction
from expert.pumps.rotodynamic.station import Station
from expert.pumps.rotodynamic.ways_to_duty import Method, way_to
from rules.engine import Subject


def with_operation(advice: Advice, situation: Situation) -> Result:
    operation = operation_of(situation)
    explainer = situation.explainer
    runs = operation.runs if operation.has_a_flow else operation.method_holds
    of_pumps = [
        explainer.findings(
            pump, (r for r in pump.fired if operation.method_holds or "method_holds" in r.then)
        )
        for pump in operation.pumps
    ]
    of_station = explainer.upheld(operation.subject, "station") if operation.method_holds else []
    findings = [*of_station, *(f for each in of_pumps for f in each), *of_the_curves(operation)]
    findings += operation.piping_faults
    is_stopped = operation.piping_stops_it
    is_read = operation.runs and not is_stopped
    advice = replace(
        advice,
        status="cannot run" if is_stopped else "ok" if runs else "no operating point",
        operating_point=operating_point(operation) if is_read else None,
        best_efficiency_point=best_point(operation) if operation.method_holds else None,
        findings=(*errors_first(findings), *advice.findings),
        assumptions=(*advice.assumptions, *operation_assumptions(operation)),
    )
    wanted = wanted_flow(situation)
    has_system = operation.system.kind != "none"
    if wanted and has_system and operation.method_holds and not operation.gives(wanted):
        ways = (way_to(method, wanted, operation) for method in _methods(operation))
        advice = replace(advice, ways_to_duty=tuple(way_figures(w, operation) for w in ways if w))
    trace = operation.pumps[0]
    trace = replace(trace, fired=(*operation.subject.fired, *trace.fired))
    return result_of(advice, operation, trace)


def result_of(advice: Advice, operation: Operation, trace: Subject) -> Result:
    proposal = proposal_of_operation(operation, trace)
    return Result(advice, operation.situation, trace, proposal.kind, (operation, proposal))


def operable(situation: Situation) -> Outcome | None:
    """The judge of a fix where the pump is known: it must run on its curve, free of errors."""
    operation = operation_of(situation)
    if not operation.has_a_flow:
        return runnable(situation)
    rules = (rule for subject in (operation.subject, *operation.pumps) for rule in subject.fired)
    has_errors = any(rule.severity == "error" for rule in rules) or operation.piping_stops_it
    return runnable(situation) if operation.runs and not has_errors else None


def of_the_curves(operation: Operation) -> list[Finding]:
    """Of the plotted impeller that is nearest to each one fitted."""
    findings = []
    for running in (member.running for member in operation.station.members):
        size = running.diameter or 0
        nearest = min(running.pump.impellers, key=lambda each: abs((each.diameter or 0) - size))
        findings += curve_findings(nearest, operation.situation.explainer)
    # A curve of one point is warned of where it runs.
    return [f for f in findings if f.severity != "info" and f.rule != "curve.one-point"]


def operation_assumptions(operation: Operation) -> list[Assumption]:
    notes = [*operation.system.assumptions(), *curve_assumptions(operation.station)]
    for member, flow in zip(operation.station.members, operation.balance.flows, strict=True):
        if member.unit and member.unit.npshr and not member.running.npshr(flow):
            text = "The given NPSHR is taken to hold at any flow and speed. It rises with both."
            notes.append(Assumption("pump.npshr", text))
    return list(dict.fromkeys(notes))


def curve_assumptions(station: Station) -> list[Assumption]:
    notes = []
    for member in station.members:
        running, unit = member.running, member.unit
        if unit and running.pump.stages > 1 and not (unit.curve and unit.curve[1]):
            text = f"The curve is taken as the whole pump's, over its {running.pump.stages} stages."
            notes.append(Assumption("pump.curve.per_stage", text))
        if unit and len(running.pump.impellers) > 1 and not unit.diameter:
            notes.append(Assumption("pump.diameter", "The largest impeller is taken to be fitted."))
        if running.water.best_is_the_only_point:
            text = "The curve's one efficiency or power is taken to be at its best point."
            notes.append(Assumption("pump.curve", text))
        if needs_correction(running.liquid) and not (running.speed and running.water.best_flow):
            text = "With no speed or no best point, the viscosity correction is only a rough one."
            notes.append(
                Assumption("pump.speed" if running.water.best_flow else "pump.curve", text)
            )
    return list(dict.fromkeys(notes))


def _methods(operation: Operation) -> list[Method]:
    """Unlike pumps have no one trim."""
    return [m for m in get_args(Method) if m != "trim" or len(operation.station.members) == 1]
