"""A selection: the type first, then the pump, with the next best type where it is close."""

from dataclasses import replace

from expert.advice import Advice, Assumption, ImpellerPump, RatedPump
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.pumps.rotary.options import fitter
from expert.pumps.rotary.selection import select_rotary, with_its_doubts
from expert.pumps.rotodynamic.operating import errors_first
from expert.pumps.rotodynamic.selection import best_impeller, select_impeller, with_rejected_offers
from expert.pumps.rotodynamic.sizing import Contenders
from expert.review.reviewing import reviewed
from expert.selection.refusal import mended, refused, without_head
from expert.selection.types import TypeChoice, choose_type

_OF_IMPELLERS = ("run_speed", "stages", "diameter", "pressure_rating")
_OF_AN_INSTALLED_PUMP = ("npshr", "motor")


def select_pump(advice: Advice, situation: Situation) -> Result:
    """`advice` about the system, with the choice of pump added."""
    contenders = Contenders(situation)
    if not situation.runs:
        return Result(mended(advice, contenders), situation, situation.subject)
    choice = choose_type(contenders)
    lead, asked = choice.lead, contenders.asked
    if choice.lacks_head:
        advice = without_head(advice, choice)
        return Result(
            advice, situation, contenders.duty, types=choice.subjects, searches=contenders.searches
        )
    if lead == "rotary" and (choice.is_met or not contenders.best_rotary):
        chosen = select_rotary(advice, situation, contenders.rotary)
    elif choice.is_met:
        chosen = select_impeller(advice, contenders, lead)
    else:
        advice = replace(with_rejected_offers(advice, contenders, lead), status="no pump fits")
        chosen = Result(refused(advice, contenders, choice), situation, contenders.duty)
    advice = chosen.advice
    # A rotary refusal says what binds in its own words, and one that was asked for needs no case.
    of_lead = [
        finding
        for finding in choice.reasons(lead)
        if lead != "rotary" or finding.rule != "type.no-pump"
        if finding.severity != "info" or (finding.role and choice.is_met and not asked)
    ]
    if not (choice.is_met or asked):
        others = (each for kind in choice.subjects if kind != lead for each in choice.reasons(kind))
        of_lead += dict.fromkeys(finding for finding in others if finding.severity == "error")
    # What binds, and what would work, stay ahead.
    is_refused = advice.status != "ok"
    first = sum(
        f.severity == "error" or (is_refused and f.topic == "fixes") for f in advice.findings
    )
    ahead = (*advice.findings[:first], *of_lead)
    if is_refused:
        ahead = tuple(errors_first(ahead))
    findings = (*ahead, *choice.remarks(), *advice.findings[first:])
    advice = replace(
        advice,
        types=choice.figures(),
        runner_up=_best_of(choice.runner_up, contenders) if choice.runner_up else None,
        findings=findings,
        assumptions=(*advice.assumptions, *_assumptions(chosen, choice), *_set_aside(chosen)),
    )
    chosen = replace(chosen, advice=advice, types=choice.subjects, searches=contenders.searches)
    return reviewed(chosen)


def _best_of(kind: str, contenders: Contenders) -> RatedPump | ImpellerPump:
    situation, best = contenders.situation, contenders.best_rotary
    if kind != "rotary" or best is None:
        return best_impeller(contenders, kind)
    return with_its_doubts(fitter(situation)(best), situation)


def _assumptions(chosen: Result, choice: TypeChoice) -> list[Assumption]:
    """What could still unseat a centrifugal or vertical pump. A rotary one lists its own."""
    advice, explainer = chosen.advice, choice.explainer
    if not isinstance(advice.recommendation, ImpellerPump):
        pump = chosen.situation.case.pump
        given = [key for key in _OF_IMPELLERS if advice.recommendation and getattr(pump, key)]
        text = "A rotary pump's model and the duty settle this, so this entry is set aside."
        return [Assumption(f"pump.{key}", text) for key in given]
    unknown = dict(chosen.unknown)
    rivals = (choice.subjects[kind] for kind in dict.fromkeys((choice.lead, "vertical")))
    for subject in rivals if not chosen.situation.case.pump.is_narrowed else ():
        for name, stake in explainer.engine.open_facts(["type"], subject).items():
            unknown[name] = max(stake, unknown.get(name, 0))
    told = {assumption.field for assumption in advice.assumptions}
    if chosen.specification and chosen.specification.layout.intake.has_column:
        told.add("duty.nipa")  # it makes its own
    return [each for each in explainer.assumptions(unknown) if each.field not in told]


def _set_aside(chosen: Result) -> list[Assumption]:
    pump = chosen.situation.case.pump
    given = (key for key in _OF_AN_INSTALLED_PUMP if getattr(pump, key) and not pump.known)
    text = "This is a figure of an installed pump, so it is set aside. Use system to check it."
    return [Assumption(f"pump.{key}", text) for key in given]
