"""The pick against the size below it, a series that would rank first, and the alternatives."""

from collections.abc import Sequence
from dataclasses import replace

from expert.advice import Finding
from expert.duty.findings import Explainer
from expert.pumps.rotary.screening import Candidate, best_first, nearest_first
from rules.model import Facts


def size_below(pick: Candidate, candidates: Sequence[Candidate]) -> Candidate | None:
    smaller = (
        candidate
        for candidate in candidates
        if candidate.model.series is pick.model.series
        and candidate.model.displacement < pick.model.displacement
    )
    return max(smaller, key=lambda candidate: candidate.model.displacement, default=None)


def smaller_facts(pick: Candidate, smaller: Candidate | None, explainer: Explainer) -> Facts:
    if smaller is None:
        return {"has_smaller": False}
    return {
        "has_smaller": True,
        "smaller": smaller.model.name,
        "smaller_objection": " ".join(f.text for f in _own_objections(smaller, pick, explainer)),
        "smaller_speed": smaller.rating.speed.value,
        "smaller_nipr": smaller.rating.nipr.value,
    }


def passed_over_series(
    pick: Candidate, candidates: Sequence[Candidate], explainer: Explainer
) -> list[Finding]:
    """Why not the best of a series that would have ranked first."""
    engine, preference = explainer.engine, pick.subject.number("preference")
    preferred = [c for c in candidates if c.subject.number("preference") < preference]
    findings = []
    for rival in (best_first(preferred, engine) or nearest_first(preferred, engine))[:1]:
        for finding in _own_objections(rival, pick, explainer)[:1]:
            whole_series = engine.base.rules[finding.rule].stage == "series"
            name = rival.model.series.name if whole_series else rival.model.name
            text = f"Not the {name}. {finding.text}"
            findings.append(replace(finding, severity="info", text=text, role="decides"))
    return findings


def against_pick(other: Candidate, pick: Candidate, explainer: Explainer) -> list[Finding]:
    facts: Facts = {
        "pick": pick.model.name,
        "size_ratio": other.model.displacement / pick.model.displacement,
        "preference_gap": other.subject.number("preference") - pick.subject.number("preference"),
    }
    [subject] = explainer.engine.run("alternative", [other.subject.knowing(facts)])
    return explainer.findings(subject, other.objections + subject.fired_in("alternative"))


def _own_objections(rival: Candidate, pick: Candidate, explainer: Explainer) -> list[Finding]:
    """An objection that the pick shares tells them apart only if it is a matter of degree."""
    own = [rule for rule in rival.objections if rule not in pick.objections]
    of_degree = [rule for rule in rival.objections if rule.stage != "series"]
    return explainer.findings(rival.subject, own or of_degree or rival.objections)
