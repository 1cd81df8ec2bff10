"""Every fault weighed against what was observed, best first."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from expert.case.field import CLEAR, FOUND
from expert.consultations.diagnose.complaint import Complaint
from expert.consultations.diagnose.links import (
    EXPLAINING,
    Link,
    check_links,
    complaint_links,
    symptom_link,
)
from knowledge.faults import Fault, all_effects, all_faults
from rules.engine import Engine, Subject
from rules.model import Rule

_SIGN = "_sign"


@dataclass(frozen=True)
class Weighed:
    """`firings` pairs each rule that bore on the fault with the subject that it fired for."""

    fault: Fault
    subject: Subject
    firings: tuple[tuple[Rule, Subject], ...]
    standing: str = ""

    @property
    def points(self) -> float:
        return sum(points_of(rule) for rule, _ in self.firings)

    @property
    def excluded(self) -> bool:
        return any(rule.then.get("excluded") for rule, _ in self.firings)

    @property
    def is_open(self) -> bool:
        return self.standing not in ("found", "ruled out")

    def explains(self, symptom: str) -> bool:
        return symptom_link(self.fault, symptom) in EXPLAINING


def points_of(rule: Rule) -> float:
    return cast(float, rule.then.get("points", 0.0))


def signs_in(rule: Rule) -> set[str]:
    return {name for name in rule.tested if name.endswith(_SIGN)}


def rank(
    engine: Engine, field: Subject, complaint: Complaint, outcomes: Mapping[str, str]
) -> list[Weighed]:
    """Once a fault is found, the others are weighed on what it leaves unexplained."""
    family = field.facts["pump_type"]
    faults = [
        fault
        for fault in all_faults().values()
        if family in (*fault.families, "unknown") or outcomes.get(fault.id) == FOUND
    ]
    subjects = engine.run("weigh", (_subject(fault, field, outcomes) for fault in faults))
    weighed = [
        Weighed(f, s, tuple((r, s) for r in s.fired)) for f, s in zip(faults, subjects, strict=True)
    ]
    found = [each for each in weighed if outcomes.get(each.fault.id) == FOUND]
    left = [name for name in complaint.present if not any(each.explains(name) for each in found)]
    settled = {
        sign
        for each in found
        for rule, _ in each.firings
        if points_of(rule) > 0
        for sign in signs_in(rule)
    }
    others = [_without(settled, each) for each in weighed if each not in found]
    others = [each for each in others if _is_in_question(each, left, outcomes)]
    # How the trouble began is the story of the first fault, not of a second.
    onsets = [] if found else complaint.onsets
    return _standing(
        engine,
        [
            *_linked(
                engine, found, complaint.present, complaint.absent, complaint.onsets, outcomes
            ),
            *_linked(engine, others, left, complaint.absent, onsets, outcomes),
        ],
    )


def _subject(fault: Fault, field: Subject, outcomes: Mapping[str, str]) -> Subject:
    outcome = outcomes.get(fault.id)
    return Subject(
        {
            **field.facts,
            **{effect: effect in fault.effects for effect in all_effects()},
            "fault": fault.id,
            "frequency": fault.frequency,
            "check_outcome": outcome if outcome in (FOUND, CLEAR) else "open",
        }
    )


def _without(settled: set[str], weighed: Weighed) -> Weighed:
    """A sign that a found fault accounts for speaks for no other."""
    kept = (
        (rule, subject)
        for rule, subject in weighed.firings
        if points_of(rule) <= 0 or not signs_in(rule) or not signs_in(rule) <= settled
    )
    return replace(weighed, firings=tuple(kept))


def _is_in_question(weighed: Weighed, symptoms: Sequence[str], outcomes: Mapping[str, str]) -> bool:
    return (
        any(symptom_link(weighed.fault, name) != "unexplained" for name in symptoms)
        or any(rule.then.get("pointed") for rule, _ in weighed.firings)
        or outcomes.get(weighed.fault.id) == CLEAR
    )


def _linked(
    engine: Engine,
    faults: Sequence[Weighed],
    present: Sequence[str],
    absent: Sequence[str],
    onsets: Sequence[str],
    outcomes: Mapping[str, str],
) -> list[Weighed]:
    links = [
        [*complaint_links(each.fault, present, absent, onsets), *check_links(each.fault, outcomes)]
        for each in faults
    ]
    judged = _judged(engine, (link for each in links for link in each))
    return [
        replace(
            each, firings=(*each.firings, *((r, judged[k]) for k in own for r in judged[k].fired))
        )
        for each, own in zip(faults, links, strict=True)
    ]


def _judged(engine: Engine, links: Iterable[Link]) -> dict[Link, Subject]:
    distinct = list(dict.fromkeys(links))
    subjects = (Subject({"link": link.kind, "observed": link.observed}) for link in distinct)
    return dict(zip(distinct, engine.run("links", subjects), strict=True))


def _standing(engine: Engine, weighed: list[Weighed]) -> list[Weighed]:
    def is_found(each: Weighed) -> bool:
        return each.subject.facts["check_outcome"] == FOUND

    ordered = sorted(weighed, key=lambda w: (not is_found(w), w.excluded, -w.points))
    running = [each for each in ordered if not (each.excluded or is_found(each))]
    best, second = ([each.points for each in running] + [0.0, 0.0])[:2]
    subjects = (
        Subject(each.subject.facts).knowing(
            {
                "points": each.points,
                "excluded": each.excluded,
                "points_behind": best - each.points,
                "points_ahead": each.points - (second if running and each is running[0] else best),
            }
        )
        for each in ordered
    )
    return [
        replace(each, subject=subject, standing=str(subject.facts["standing"]))
        for each, subject in zip(ordered, engine.run("standing", subjects), strict=True)
    ]
