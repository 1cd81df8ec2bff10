"""The consultations: a case goes in, and Advice comes out."""

from dataclasses import dataclass, replace

from expert.advice import Advice
from expert.case.ambiguity import number_assumptions
from expert.case.model import Case
from expert.case.reading import CaseSource, missing, read_case
from expert.case_facts import case_facts
from expert.explain import Explainer
from expert.figures import fluid_figures, system_figures
from expert.hydraulics import Hydraulics, assumed_inlet, hydraulic_assumptions, solve_hydraulics
from expert.liquid import Liquid, liquid_assumptions, missing_properties, resolve_liquid
from expert.rotary.screening import RotaryDuty
from expert.rotary.selection import select_rotary
from knowledge.errors import InputError, Problem, bad_input, quoted
from knowledge.units import UnitSystem, system_of_flow
from rules.engine import Subject, default_engine


def system(case: CaseSource, *, units: UnitSystem | None = None) -> Advice:
    """Work out the pressures and NPSH of a case, given as a TOML file's path or as a mapping.

    `units` is "us" or "metric"; by default it follows the case's flow. Raises InputError.
    """
    parsed = read_case(case)
    has_pipes = any(side and side.pipes for side in (parsed.suction, parsed.discharge))
    problems = missing_properties(parsed.fluid, needs_viscosity=has_pipes)
    if not any((parsed.suction, parsed.discharge, parsed.duty.rise, parsed.duty.net_inlet)):
        message = "is missing. Describe the suction, the discharge or both, or give a duty point."
        problems.append(Problem("suction", message))
    return _solve(parsed, units, problems).advice


def select(case: CaseSource, *, units: UnitSystem | None = None) -> Advice:
    """Choose a rotary pump for a case, given as a TOML file's path or as a mapping.

    `units` is "us" or "metric"; by default it follows the case's flow. Raises InputError.
    """
    parsed = read_case(case)
    solved = _solve(parsed, units, _missing_for_selection(parsed))
    advice = replace(solved.advice, consultation="select")
    if advice.status != "ok":
        return advice
    hydraulics = solved.hydraulics
    inlet = hydraulics.inlet_pressure or assumed_inlet(hydraulics.nipa, hydraulics.atmosphere.value)
    duty = RotaryDuty(
        subject=solved.subject,
        liquid=solved.liquid,
        inlet_pressure=inlet.value,
        motor_standard=parsed.pump.motor_standard or ("nema" if advice.units == "us" else "iec"),
    )
    return select_rotary(advice, duty, parsed.pump.candidates(), solved.explainer)


@dataclass(frozen=True)
class _Solved:
    advice: Advice
    liquid: Liquid
    hydraulics: Hydraulics
    subject: Subject
    explainer: Explainer


def _missing_for_selection(case: Case) -> list[Problem]:
    problems = missing_properties(case.fluid, needs_viscosity=True)
    if case.pump.family not in (None, "rotary"):
        message = f"read {quoted(case.pump.family)}, but this release sizes rotary pumps only"
        problems.append(Problem("pump.family", f'{message}. Give "rotary", or leave it out.'))
    if not (case.duty.rise or case.discharge):
        otherwise = ", or describe the discharge piping"
        problems.append(missing("duty.differential_pressure", "differential", otherwise))
    return problems


def _solve(case: Case, units: UnitSystem | None, problems: list[Problem]) -> _Solved:
    if units not in (None, "us", "metric"):
        raise bad_input("units", f'read {quoted(units)}. Give "us" or "metric".')
    if case.duty.flow is None:
        raise InputError(missing("duty.flow", "flow"), *problems)
    if problems:
        raise InputError(*problems)
    units = units or system_of_flow(case.duty.flow.text)
    liquid = resolve_liquid(case.fluid)
    hydraulics = solve_hydraulics(case, liquid, liquid.volume_flow(case.duty.flow))
    engine = default_engine()
    explainer = Explainer(engine, units)
    [subject] = engine.run("system", [Subject(case_facts(case, liquid, hydraulics))])
    runs = subject.facts["system_state"] == "runs"
    advice = Advice(
        consultation="system",
        status="ok" if runs else "cannot run",
        name=case.name,
        units=units,
        fluid=fluid_figures(case, liquid, hydraulics, units),
        system=system_figures(case, liquid, hydraulics, units, runs=runs),
        findings=tuple(explainer.findings(subject, subject.fired)),
        assumptions=(
            *number_assumptions(case),
            *liquid_assumptions(liquid, units),
            *hydraulic_assumptions(case, liquid, hydraulics, units),
        ),
        engine=engine.name,
    )
    return _Solved(advice, liquid, hydraulics, Subject(subject.facts), explainer)
