"""Advice together with the work behind it, from which the chat explains and plots."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from expert.advice import Advice
from expert.duty.situation import Situation
from rules.engine import Subject

_Work = TypeVar("_Work")


@dataclass(frozen=True)
class Result:
    """`trace` has every fact and firing that led to the advice.

    kind   the type of pump whose views can show this
    work   whatever that type and the review keep, each read by its class with `find`
    types  each type of pump as the rules judged it, where they were compared
    """

    advice: Advice
    situation: Situation
    trace: Subject
    kind: str | None = None
    work: tuple[object, ...] = ()
    types: Mapping[str, Subject] = field(default_factory=dict)

    def find(self, wanted: type[_Work]) -> _Work | None:
        return next((each for each in self.work if isinstance(each, wanted)), None)
