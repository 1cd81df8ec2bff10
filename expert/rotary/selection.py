"""From screened candidates to advice: the pick, alternatives and rejections, with reasons."""

from collections.abc import Sequence
from dataclasses import replace

from expert.advice import Advice, Finding, RejectedPump
from expert.explain import Explainer
from expert.rotary.datasheet import datasheet
from expert.rotary.remedies import remedies
from expert.rotary.screening import DECIDING_STAGES, Candidate, RotaryDuty, best_first, screen
from knowledge.pumps import Model
from rules.engine import Subject


def select_rotary(
    advice: Advice, duty: RotaryDuty, models: Sequence[Model], explainer: Explainer
) -> Advice:
    """`advice` about the system, with the choice of pump added."""
    engine = explainer.engine
    candidates = screen(duty, models, engine)
    rejected = [candidate for candidate in candidates if candidate.verdict == "rejected"]
    advice = replace(advice, rejected=tuple(_rejection(c, explainer) for c in rejected))
    if not (workable := best_first(candidates, engine)):
        findings = _what_binds(duty, candidates, explainer)
        return replace(advice, status="no pump fits", findings=(*findings, *advice.findings))

    pick, *others = workable
    [scope] = engine.run(
        "scope", [Subject({**duty.subject.facts, "maker": pick.model.series.maker})]
    )
    [judged] = engine.run("pick", [pick.subject])
    own = explainer.findings(judged, judged.fired_in("pick", "rank", "needs"))
    doubts = explainer.findings(judged, pick.objections)
    reasons = [finding for finding in own if finding.severity == "info"]
    reasons += _passed_over(pick, candidates, explainer)
    warnings = [finding for finding in own if finding.severity != "info"]
    unknown = engine.open_facts(DECIDING_STAGES, judged)
    return replace(
        advice,
        recommendation=datasheet(pick, [*reasons, *doubts], advice.units),
        alternatives=tuple(
            datasheet(other, why, advice.units)
            for other, why in zip(others, _comparisons(others, pick, explainer), strict=True)
        ),
        findings=(
            *reasons,
            *advice.findings,
            *doubts,
            *warnings,
            *explainer.findings(scope, scope.fired),
        ),
        assumptions=(*advice.assumptions, *explainer.assumptions(unknown)),
    )


def _rejection(candidate: Candidate, explainer: Explainer) -> RejectedPump:
    series = candidate.model.series
    reasons = explainer.findings(candidate.subject, candidate.objections)
    return RejectedPump(series.maker, series.name, candidate.model.name, tuple(reasons))


def _passed_over(
    pick: Candidate, candidates: Sequence[Candidate], explainer: Explainer
) -> list[Finding]:
    """Why not the size below, and why not the best of a series that would have ranked first."""
    engine, preference = explainer.engine, pick.subject.number("preference")
    smaller = [
        candidate
        for candidate in candidates
        if candidate.model.series == pick.model.series
        and candidate.model.displacement < pick.model.displacement
    ]
    preferred = [c for c in candidates if c.subject.number("preference") < preference]
    preferred = best_first(preferred, engine) or _nearest_first(preferred, explainer)
    findings = []
    for rival in preferred[:1] + sorted(smaller, key=lambda c: c.model.displacement)[-1:]:
        for finding in explainer.findings(rival.subject, rival.objections[:1]):
            whole_series = rival.objections[0].stage == "series"
            name = rival.model.series.name if whole_series else rival.model.name
            findings.append(
                replace(finding, severity="info", text=f"Not the {name}. {finding.text}")
            )
    return findings


def _comparisons(
    others: Sequence[Candidate], pick: Candidate, explainer: Explainer
) -> list[list[Finding]]:
    compared = (
        other.subject.knowing(
            {
                "pick": pick.model.name,
                "size_ratio": other.model.displacement / pick.model.displacement,
                "preference_gap": other.subject.number("preference")
                - pick.subject.number("preference"),
            }
        )
        for other in others
    )
    return [
        explainer.findings(subject, other.objections + subject.fired_in("alternative"))
        for other, subject in zip(
            others, explainer.engine.run("alternative", compared), strict=True
        )
    ]


def _nearest_first(candidates: Sequence[Candidate], explainer: Explainer) -> list[Candidate]:
    return sorted(candidates, key=lambda c: explainer.engine.sort_key("nearest", c.subject))


def _what_binds(
    duty: RotaryDuty, candidates: Sequence[Candidate], explainer: Explainer
) -> list[Finding]:
    nearest = _nearest_first(candidates, explainer)[0]
    name = f"{nearest.model.series.maker} {nearest.model.name}"
    lead = f"The {name} comes nearest." if len(candidates) > 1 else f"Not the {name}."
    findings = [
        replace(finding, text=f"{lead} {finding.text}")
        for finding in explainer.findings(nearest.subject, nearest.objections)
    ]
    models = [candidate.model for candidate in candidates]
    for subject in remedies(duty, models, explainer.engine, explainer.units):
        findings += explainer.findings(subject, subject.fired)
    return findings
