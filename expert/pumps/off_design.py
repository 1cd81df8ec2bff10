"""What every type gives of its pump, in a case that has moved off the design."""

from collections.abc import Callable
from dataclasses import dataclass

from expert.advice import Amount, Finding
from expert.duty.situation import Situation
from rules.engine import Subject
from rules.model import Facts


@dataclass(frozen=True)
class Results:
    speed: Amount | None = None
    shaft_power: Amount | None = None
    nipr: Amount | None = None
    flow: Amount | None = None


@dataclass(frozen=True)
class OffDesignResult:
    situation: Situation
    results: Results
    findings: list[Finding]


@dataclass(frozen=True)
class AsBought:
    """A pump that can be judged in any case. `viscosity` is the one to quote at the design."""

    judge: Callable[[Situation], OffDesignResult]
    viscosity: float | None
    finds_its_flow: bool = False
    notes: tuple[str, ...] = ()


def without_a_pump(situation: Situation) -> OffDesignResult:
    return judged_by(situation, {}, Results())


def judged_by(situation: Situation, facts: Facts, results: Results) -> OffDesignResult:
    explainer = situation.explainer
    stops = [f for f in explainer.upheld(situation.subject, "system") if f.severity == "error"]
    known = {**situation.subject.facts, **facts, "system_fault": stops[0].text if stops else None}
    [subject] = situation.engine.run("off-design", [Subject(known)])
    return OffDesignResult(situation, results, explainer.findings(subject, subject.fired))
