"""What the chat says and shows of a consultation's result."""

from __future__ import annotations

from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from expert.advice import Advice
from expert.interview import what_if
from expert.interview.answers import Answers
from expert.interview.messages import Message
from expert.report.charts import Chart
from expert.report.sections import Table
from knowledge.errors import bad_input

if TYPE_CHECKING:
    from expert.interview.applying import Applied
    from expert.interview.progress import Progress


class Advised(Protocol):
    """What a consultation's `consult` gives: the advice, with whatever work its views read."""

    @property
    def advice(self) -> Advice: ...


_Result = TypeVar("_Result", bound=Advised)


class ChatViews(ABC, Generic[_Result]):
    @abstractmethod
    def in_a_phrase(self, advice: Advice) -> str:
        """For the status line."""

    @abstractmethod
    def in_brief(self, advice: Advice) -> list[Message]:
        """What is given at the end of the questions."""

    def news(self, before: Progress, after: Progress) -> list[Message]:
        """On moving from one to the next. `before` may be of another task."""
        return self.in_brief(after.advice) if after.advice and not after.question else []

    def status(self, advice: Advice, questions_left: int) -> str:
        if not (phrase := self.in_a_phrase(advice)):
            return ""
        if not questions_left:
            return f"Advice: {phrase}"
        return f"So far: {phrase}; {questions_left} question{'s' * (questions_left != 1)} left"

    def candidates(self, result: _Result | None) -> tuple[Table | None, str]:
        """For the panel, with a note on them or on why there are none."""
        return None, "No pump is rated in this task. Type choose a pump."

    def charts(self, result: _Result | None) -> dict[str, Chart | str]:
        """By name. The screen has tabs for these three. A sentence says what a chart lacks."""
        return dict.fromkeys(("pump", "inlet", "line"), "Nothing is plotted in this task.")

    def show(self, result: _Result, word: str) -> list[Message]:
        """The advice, reasons, candidates, alternatives and so on. Empty if it has none."""
        return self.in_brief(result.advice) if word in ("advice", "reasons") else []

    def how(self, result: _Result, asked: str) -> list[Message]:
        return self.in_brief(result.advice)

    def traces(self, asked: str) -> bool:
        """Whether `explain` should go on from this term's meaning to its `how`."""
        return False

    def why_not(self, result: _Result, asked: str, answers: Answers) -> list[Message]:
        raise bad_input("why not", self.candidates(result)[1])

    def figures(self, advice: Advice) -> dict[str, str]:
        """By label, what `what if` compares."""
        return {"Advice": self.in_a_phrase(advice)}

    def compare(self, change: Applied, before: Advice, after: Advice) -> list[Message]:
        return what_if.comparison(change, before, after, self.figures)

    def new_duty(self, advice: Advice) -> dict[str, Any]:
        """The changes with which `reselect` takes the case on to a selection."""
        return {}

    def command(
        self, result: _Result, name: str, words: str, *, is_asking: bool
    ) -> list[Message] | None:
        """None where the command means what it always does."""
        return None

    def save(self, result: _Result, words: str, folder: Path) -> list[Message] | None:
        """None unless the words ask for something to be saved in the user's knowledge folder."""
        return None
