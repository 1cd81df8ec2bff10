"""Advice together with the work behind it, from which the chat explains and plots."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from expert.advice import Advice
from expert.duty.situation import Situation
from expert.pumps.rotary.screening import Candidate
from expert.pumps.rotodynamic.operation import Operation
from expert.pumps.rotodynamic.specifying import JudgedDesign, Search
from expert.review.proposal import Proposal
from rules.engine import Subject


@dataclass(frozen=True)
class Result:
    """`trace` has every fact and firing that led to the advice.

    ranked         the rotary models, best first, where that type was chosen
    specification  the design that was chosen, and `unknown` the facts that could change it
    operation      the pumps whose curves are known, where they run
    proposal       the pick, or the installed pump, as the review sees it
    types          each type of pump, and `searches` the designs of those with impellers
    """

    advice: Advice
    situation: Situation
    trace: Subject
    ranked: tuple[Candidate, ...] = ()
    specification: JudgedDesign | None = None
    unknown: Mapping[str, float] = field(default_factory=dict)
    operation: Operation | None = None
    proposal: Proposal | None = None
    types: Mapping[str, Subject] = field(default_factory=dict)
    searches: Mapping[str, Search] = field(default_factory=dict)

    @property
    def pick(self) -> Candidate | None:
        """The rotary pump that is recommended."""
        return self.ranked[0] if self.advice.recommendation and self.ranked else None
