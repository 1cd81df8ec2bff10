"""The consultation that works out a system's pressures, and where its pumps run."""

from dataclasses import replace

from expert.case.model import Case
from expert.case.reading import CaseSource
from expert.consultations.system.installed import is_described, with_installed_pump
from expert.duty.from_case import situation_of, system_advice
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.fixes.search import runnable, with_fixes
from expert.pumps.rotodynamic.operating import operable, with_operation
from expert.pumps.rotodynamic.operation import own_flow
from expert.review.reviewing import reviewed
from knowledge.errors import Problem
from knowledge.units import UnitSystem


def consult(case: CaseSource, units: UnitSystem | None) -> Result:
    situation = situation_at_its_flow(case, units)
    advice, has_a_curve = system_advice(situation), bool(situation.case.pump.known)
    if situation.runs and has_a_curve:
        return reviewed(with_operation(advice, situation))
    if not situation.runs and situation.case.duty.flow:
        judge = operable if has_a_curve else runnable
        advice = with_fixes(advice, situation, judge, needs_a_pump=has_a_curve)
    if is_described(situation) and not has_a_curve:
        return reviewed(with_installed_pump(advice, situation))
    return Result(advice, situation, situation.subject)


def situation_at_its_flow(case: CaseSource, units: UnitSystem | None) -> Situation:
    """With no flow given, that is where the pump's curve meets the piping's."""
    situation = situation_of(case, units, _needs)
    return situation if situation.case.duty.flow else replace(situation, flow=own_flow(situation))


def _needs(case: Case) -> tuple[list[Problem], bool]:
    if case.pump.known:
        return [], True
    problems = []
    if not any((case.suction, case.discharge, case.duty.rise, case.duty.net_inlet)):
        message = "is missing. Describe the suction, the discharge or both, or give a duty point."
        problems.append(Problem("suction", message))
    return problems, case.has_pipes
