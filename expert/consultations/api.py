"""The consultations: a case goes in, and Advice comes out. Each imports only what it needs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from expert.advice import Advice, Amount
from expert.case.ambiguity import number_assumptions
from expert.case.model import Case
from expert.case.reading import CaseSource, carried, missing, read_case, read_document
from expert.consultations.system.installed import is_described, with_installed_pump
from expert.duty.figures import fluid_figures, system_figures
from expert.duty.findings import Explainer
from expert.duty.hydraulics import hydraulic_assumptions
from expert.duty.liquid import resolve_liquid
from expert.duty.liquid_notes import liquid_assumptions, missing_properties
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.files.own_knowledge import Folder, knowledge_from
from expert.fixes.search import runnable, with_fixes
from expert.pumps.rotodynamic.operating import operable, with_operation
from expert.pumps.rotodynamic.operation import own_flow
from expert.review.reviewing import reviewed
from expert.selection.selecting import select_pump
from knowledge.errors import InputError, Problem, bad_input, quoted
from knowledge.own import in_force
from knowledge.units import UnitSystem
from rules.engine import default_engine

if TYPE_CHECKING:
    from expert.consultations.diagnose.investigation import Investigation
    from expert.consultations.energy.study import Study
    from expert.consultations.rig.analysis import Analysis

# What a consultation finds missing from a case, and whether it needs a viscosity.
_Needs = Callable[[Case], tuple[list[Problem], bool]]
_ROUNDING = 1.000001


def system(
    case: CaseSource, *, units: UnitSystem | None = None, knowledge: Folder = None
) -> Advice:
    """Work out a case's pressures and NPSH, and with a pump's curve its operating point.

    The case is a TOML file's path or a mapping.

    `units` is "us" or "metric"; by default it follows the case's flow. `knowledge` is a folder of
    your own pumps, liquids and rules, in place of the usual one. Raises InputError.
    """
    with knowledge_from(knowledge):
        return consult_system(case, units).advice


def select(
    case: CaseSource, *, units: UnitSystem | None = None, knowledge: Folder = None
) -> Advice:
    """Choose the type of pump and the pump, for a case given as a TOML file's path or a mapping.

    `units` is "us" or "metric"; by default it follows the case's flow. `knowledge` is a folder of
    your own pumps, liquids and rules, in place of the usual one. Raises InputError.
    """
    with knowledge_from(knowledge):
        advice = consult_selection(case, units).advice
    return replace(advice, alternatives=tuple(advice.alternatives), rejected=tuple(advice.rejected))


def diagnose(
    case: CaseSource, *, units: UnitSystem | None = None, knowledge: Folder = None
) -> Advice:
    """Rank the causes of the trouble in a case's field table, and propose the next check.

    The case and the options are as for `select`. Raises InputError.
    """
    with knowledge_from(knowledge):
        return consult_field(case, units).advice


def energy(
    case: CaseSource, *, units: UnitSystem | None = None, knowledge: Folder = None
) -> Advice:
    """Cost each way to control the flow over a case's duty profile, and choose a drive.

    The case and the options are as for `select`. Raises InputError.
    """
    with knowledge_from(knowledge):
        return consult_energy(case, units).advice


def consult_energy(source: CaseSource, units: UnitSystem | None) -> Study:
    from expert.consultations.energy.study import needs_of_energy, study, with_duty_flow

    document = read_document(source)
    situation = _situation(with_duty_flow(document), units, needs_of_energy)
    return study(_system_advice(situation), situation, document)


def consult_field(source: CaseSource, units: UnitSystem | None) -> Investigation:
    from expert.consultations.diagnose.installation import installation_of
    from expert.consultations.diagnose.investigation import investigate

    document = read_document(source)
    case = read_case(document)
    return investigate(installation_of(document, case, _explainer(case, units)))


def consult_rig(source: CaseSource, units: UnitSystem | None) -> Analysis:
    from expert.consultations.rig.analysis import analyse

    document = read_document(source)
    case = read_case(document)
    return analyse(document, case, _explainer(case, units))


def consult_system(case: CaseSource, units: UnitSystem | None) -> Result:
    situation = _situation(case, units, _needs_of_system)
    advice = _system_advice(situation)
    if situation.runs and situation.case.pump.known:
        return reviewed(with_operation(advice, situation))
    if not situation.runs and situation.case.duty.flow:
        has_a_curve = bool(situation.case.pump.known)
        judge = operable if has_a_curve else runnable
        advice = with_fixes(advice, situation, judge, needs_a_pump=has_a_curve)
    if is_described(situation) and not situation.case.pump.known:
        return reviewed(with_installed_pump(advice, situation))
    return Result(advice, situation, situation.subject)


def consult_selection(case: CaseSource, units: UnitSystem | None) -> Result:
    situation = _situation(case, units, _needs_of_selection)
    return select_pump(replace(_system_advice(situation), consultation="select"), situation)


CONSULTATIONS: dict[str, Callable[[CaseSource, UnitSystem | None], Result | Investigation]] = {
    "select": consult_selection,
    "system": consult_system,
    "diagnose": consult_field,
    "energy": consult_energy,
    "rig": consult_rig,
}


def situation_of(advice: Advice) -> Situation:
    """The one behind advice on a design, whose case is known to lack nothing."""
    return _situation(advice.case, advice.units, lambda _: ([], False))


def _needs_of_system(case: Case) -> tuple[list[Problem], bool]:
    if case.pump.known:
        return [], True
    problems = []
    if not any((case.suction, case.discharge, case.duty.rise, case.duty.net_inlet)):
        message = "is missing. Describe the suction, the discharge or both, or give a duty point."
        problems.append(Problem("suction", message))
    return problems, case.has_pipes


def _needs_of_selection(case: Case) -> tuple[list[Problem], bool]:
    problems = []
    if case.duty.flow is None and case.pump.known:
        problems.append(missing("duty.flow", "flow"))
    if case.pump.count > 1 or case.pump.others:
        message = "is for pumps that run together, and select chooses one. Use system for those."
        problems.append(Problem("pump.others" if case.pump.others else "pump.count", message))
    if not (case.duty.rise or case.discharge):
        otherwise = ", or describe the discharge piping"
        problems.append(missing("duty.differential_pressure", "differential", otherwise))
    return problems, True


def _explainer(case: Case, units: UnitSystem | None) -> Explainer:
    if units not in (None, "us", "metric"):
        raise bad_input("units", f'read {quoted(units)}. Give "us" or "metric".')
    return Explainer(default_engine(), units or case.units)


def _situation(source: CaseSource, units: UnitSystem | None, needs: _Needs) -> Situation:
    document = read_document(source)
    case = read_case(document)
    flow, explainer = case.duty.flow, _explainer(case, units)
    liquid = resolve_liquid(case.fluid, explainer.engine)
    problems, needs_viscosity = needs(case)
    of_liquid = missing_properties(case.fluid, liquid, explainer, needs_viscosity=needs_viscosity)
    if flow is None and not case.finds_its_flow:
        raise InputError(*dict.fromkeys([missing("duty.flow", "flow"), *of_liquid, *problems]))
    rise, static = case.duty.rise, case.duty.static_head
    if rise and static and liquid.pressure(static).value > liquid.pressure(rise).value * _ROUNDING:
        message = f"read {quoted(static.text)}, which is more than the total head."
        problems.append(
            Problem("duty.static_head", f"{message} Give the part that is not friction.")
        )
    if of_liquid or problems:
        raise InputError(*of_liquid, *problems)
    if flow is None:
        trial = Situation(document, case, liquid, Amount(1.0, "assumed"), explainer)
        return replace(trial, flow=own_flow(trial))
    return Situation(document, case, liquid, liquid.volume_flow(flow), explainer)


def _system_advice(situation: Situation) -> Advice:
    case, liquid, hydraulics = situation.case, situation.liquid, situation.hydraulics
    explainer, subject = situation.explainer, situation.subject
    units = explainer.units
    # An unusable viscosity has stopped any consultation that needs one.
    of_liquid = [rule for rule in subject.fired_in("liquid") if rule.severity != "error"]
    return Advice(
        consultation="system",
        status="ok" if situation.runs else "cannot run",
        name=case.name,
        units=units,
        fluid=fluid_figures(case, liquid, hydraulics.runs, units),
        system=system_figures(case, liquid, hydraulics, units, runs=situation.runs),
        findings=tuple(explainer.findings(subject, [*subject.fired_in("system"), *of_liquid])),
        assumptions=(
            *number_assumptions(case),
            *liquid_assumptions(liquid, units),
            *hydraulic_assumptions(case, liquid, hydraulics, units),
        ),
        engine=explainer.engine.name,
        knowledge=in_force().files,
        case=carried(situation.document),
        _own=in_force(),
    )
