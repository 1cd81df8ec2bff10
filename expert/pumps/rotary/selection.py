"""From screened candidates to advice: the pick, its specification, and the reasons for both."""

from collections.abc import Sequence
from dataclasses import replace

from expert.advice import Advice, Assumption, Finding, RatedPump
from expert.duty.findings import Explainer
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.fixes.search import with_fixes
from expert.pumps.rotary import comparison
from expert.pumps.rotary.datasheet import datasheet
from expert.pumps.rotary.drive_choice import choose_drive
from expert.pumps.rotary.options import Fitter, fitter
from expert.pumps.rotary.proposal import proposal_for
from expert.pumps.rotary.refusal import out_of_risk, rejections
from expert.pumps.rotary.screening import Candidate, Ranking, best_first, nearest_first
from expert.review.proposal import Proposal
from expert.runtime.on_demand import OnDemand
from expert.why.workings import CatalogPick
from rules.engine import Subject

# An unknown that leaves a rule of these stages undecided could change what is bought.
_DECIDING_STAGES = (
    *("aims", "series", "needs", "verdict", "rank"),
    *("options", "details", "elastomer", "drive"),
)
# Worked out on the way, but tested by no rule.
_ESTIMATES = ("slip", "work_power", "viscous_power", "efficiency")
_OF_IMPELLERS = ("run_speed", "stages", "diameter", "pressure_rating")


def with_pick(advice: Advice, situation: Situation, candidates: Sequence[Candidate]) -> Result:
    """Some candidate is known to fit."""
    explainer = situation.explainer
    rejected = [candidate for candidate in candidates if candidate.verdict == "rejected"]
    advice = replace(advice, rejected=rejections(rejected, explainer))
    workable = best_first(candidates, situation.engine)
    fit_out, others = fitter(situation), workable[1:]
    pick = fit_out(workable[0])

    def alternative(other: Candidate) -> RatedPump:
        fitted = fit_out(other)
        reasons = comparison.against_pick(fitted, pick, explainer)
        return datasheet(fitted, reasons, proposal_for(fitted, situation))

    advice, proposal = _specified(advice, situation, pick, candidates, fit_out)
    advice = replace(advice, alternatives=OnDemand(alternative, others))
    if pick.subject.facts["at_risk"]:
        advice = with_fixes(advice, situation, out_of_risk(pick.model))
    ranking = Ranking((pick, *others, *nearest_first(rejected, situation.engine)))
    estimates = {name: getattr(pick.rating, name).value for name in _ESTIMATES}
    work = (pick, ranking, proposal, CatalogPick(estimates, pick.model.citation()))
    return Result(advice, situation, proposal.subject, "rotary", work)


def _specified(
    advice: Advice,
    situation: Situation,
    pick: Candidate,
    candidates: Sequence[Candidate],
    fit_out: Fitter,
) -> tuple[Advice, Proposal]:
    engine, explainer = situation.engine, situation.explainer
    smaller = comparison.size_below(pick, candidates)
    choice = choose_drive(pick, situation)
    known = {
        **comparison.smaller_facts(pick, smaller, explainer),
        **{name: choice.subject.facts[name] for name in ("relief_setting", "relief_rise")},
    }
    [judged] = engine.run("pick", [pick.subject.knowing(known)])
    of_pump = [
        *explainer.upheld(judged, "pick", "rank", "needs"),
        *comparison.passed_over_series(pick, candidates, explainer),
        *_remarks(judged, explainer),
    ]
    reasons = [
        f for f in of_pump if (f.severity, f.topic) == ("info", "pump") and f.role != "confirm"
    ]
    doubts = explainer.findings(judged, pick.objections)
    case = situation.subject.knowing({"maker": pick.model.series.maker})
    of_options = [*explainer.upheld(case, "aims"), *explainer.upheld(judged, "options", "details")]
    unknown = engine.open_facts(_DECIDING_STAGES, choice.subject)
    if judged.facts["cleaning_chemicals"] is None:
        unknown["cleaning_chemicals"] = engine.base.facts["ruled_out"].weight
    trace = Subject(
        {**judged.facts, **choice.subject.facts},
        (*case.fired, *judged.fired, *choice.subject.fired),
    )
    proposal = proposal_for(replace(pick, subject=trace), situation, choice.stock)
    specified = replace(
        advice,
        recommendation=datasheet(replace(pick, subject=judged), [*reasons, *doubts], proposal),
        size_below=with_its_doubts(fit_out(smaller), situation) if smaller else None,
        drive=replace(choice.drive, motor_to_order=proposal.motor_to_order),
        other_drives=choice.others,
        findings=(
            *reasons,
            *advice.findings,
            *doubts,
            *_by_subject(of_options),
            *(finding for finding in of_pump if finding not in reasons),
            *explainer.upheld(choice.subject, "drive", "driven"),
        ),
        assumptions=(
            *advice.assumptions,
            *explainer.assumptions(unknown),
            *situation.mains_assumptions,
            *_set_aside(situation),
        ),
    )
    return specified, proposal


def _set_aside(situation: Situation) -> list[Assumption]:
    given = (key for key in _OF_IMPELLERS if getattr(situation.case.pump, key))
    text = "A rotary pump's model and the duty settle this, so this entry is set aside."
    return [Assumption(f"pump.{key}", text) for key in given]


def _by_subject(findings: list[Finding]) -> list[Finding]:
    """What the stages say of one subject, such as the seal, comes together."""
    subjects = [finding.rule.partition(".")[0] for finding in findings]
    return sorted(findings, key=lambda finding: subjects.index(finding.rule.partition(".")[0]))


def _remarks(subject: Subject, explainer: Explainer) -> list[Finding]:
    """Rules of the judging stages that give no verdict, which only a user's own can be."""
    rules = (rule for rule in subject.fired_in("series", "verdict") if "verdict" not in rule.then)
    return explainer.findings(subject, rules)


def with_its_doubts(fitted: Candidate, situation: Situation) -> RatedPump:
    doubts = situation.explainer.findings(fitted.subject, fitted.objections)
    return datasheet(fitted, doubts, proposal_for(fitted, situation))
