"""The consultation that costs each way to control the flow."""

from collections.abc import Mapping
from typing import Any

from expert.advice import Change
from expert.case.changes import changed
from expert.case.model import Case
from expert.case.reading import CaseSource, missing, read_case, read_document
from expert.consultations.energy.study import Study, study
from expert.duty.from_case import situation_of, system_advice
from knowledge.errors import Problem
from knowledge.units import UnitSystem


def consult(source: CaseSource, units: UnitSystem | None) -> Study:
    document = read_document(source)
    situation = situation_of(_with_duty_flow(document), units, _needs)
    return study(system_advice(situation), situation, document)


def _with_duty_flow(document: Mapping[str, Any]) -> Mapping[str, Any]:
    """A case with no duty flow has the largest of its profile, if those can be compared."""
    case = read_case(document)
    flows = [period.flow for period in case.energy.profile]
    if case.duty.flow or {flow.dimension for flow in flows} not in ({"volume_flow"}, {"mass_flow"}):
        return document
    return changed(document, [Change("duty.flow", max(flows, key=lambda flow: flow.value).text)])


def _needs(case: Case) -> tuple[list[Problem], bool]:
    problems = []
    if not case.energy.profile:
        example = '[{ flow = "600 gpm", hours = 6000 }]'
        message = f"is missing. Give each flow with its hours a year, such as {example}."
        problems.append(Problem("energy.profile", message))
    if not (case.duty.rise or case.discharge):
        problems.append(missing("duty.head", "differential", ", or describe the discharge piping"))
    if case.duty.flow is None:
        problems.append(missing("duty.flow", "flow"))
    if case.pump.count > 1 and not case.pump.known:
        message = "is for pumps with a curve. Give the curve, or leave the count out."
        problems.append(Problem("pump.count", message))
    return problems, True
