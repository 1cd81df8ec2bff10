"""The consultation that chooses a pump."""

from dataclasses import replace

from expert.case.model import Case
from expert.case.reading import CaseSource, missing
from expert.duty.from_case import situation_of, system_advice
from expert.duty.result import Result
from expert.selection.selecting import select_pump
from knowledge.errors import Problem
from knowledge.units import UnitSystem


def consult(case: CaseSource, units: UnitSystem | None) -> Result:
    situation = situation_of(case, units, _needs)
    return select_pump(replace(system_advice(situation), consultation="select"), situation)


def _needs(case: Case) -> tuple[list[Problem], bool]:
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
