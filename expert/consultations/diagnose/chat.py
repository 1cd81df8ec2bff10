"""What the chat says and shows in a diagnosis."""

from typing import Any

from expert.advice import Advice, Cause
from expert.consultations.diagnose.charts import CHARTS
from expert.consultations.diagnose.investigation import Investigation
from expert.consultations.diagnose.sections import POINTS_NOTE, chat_sections, headline
from expert.consultations.diagnose.task import Diagnosing
from expert.interview.answers import Answers
from expert.interview.applying import Applied
from expert.interview.messages import Message, Remark, filled, without_sources
from expert.interview.progress import Progress
from expert.interview.protocol import ChatViews
from expert.report.charts import Chart, drawn
from expert.report.common import assumptions
from expert.report.sections import Node, Point, Section, Table
from knowledge.errors import bad_input, did_you_mean, quoted
from knowledge.faults import Fault, all_faults
from knowledge.text import squashed

_WHAT_NEXT = Remark(
    "note",
    "Next: add anything in a sentence, or type causes, readings, why not, back, report or save.",
)
_ANOTHER_PUMP = Remark("offer", "I can take this duty on to a new selection.", "", ("reselect",))
_SAID_AT_ONCE = ("outcome.more-to-find", "outcome.other-type", "outcome.unread")
_MOST_LISTED = 8
_MOST_IN_PASSING = 3
_SHOWN = {
    "reasons": ("Cause ", "What follows"),
    "readings": ("Readings", "What the readings show", "Checks made"),
    "rejected": ("Ruled out",),
    "alternatives": ("Other causes",),
}


class DiagnosisChat(ChatViews[Investigation]):
    def in_a_phrase(self, advice: Advice) -> str:
        return headline(advice)

    def in_brief(self, advice: Advice) -> list[Message]:
        titles = (headline(advice), "Warnings", "Cause ", "What follows", "Assumptions")
        sections = (*chat_sections(advice), assumptions(advice))
        return without_sources(each for each in sections if each.title.startswith(titles))

    def news(self, before: Progress, after: Progress) -> list[Message]:
        """What the last answer showed, then the causes in the lead, or else the conclusion."""
        advice, question = after.advice, after.question
        if advice is None:
            return []
        earlier = before.advice if before.answers.task == after.answers.task else None
        known = {finding.text for finding in earlier.findings} if earlier else set()
        fresh = [
            Point(finding.text, severity=finding.severity)
            for finding in advice.findings
            if finding.text not in known
            if finding.topic == "readings" or (question and finding.rule in _SAID_AT_ONCE)
        ]
        said: list[Message] = [Section("That shows", fresh)] if fresh else []
        if question is None:
            return [*said, *self.in_brief(advice), _ANOTHER_PUMP if advice.fixes else _WHAT_NEXT]
        if not any(question.key == check.field for check in advice.next_checks):
            return said
        named = (f"{c.name.lower()} ({c.standing})" for c in advice.causes[:_MOST_IN_PASSING])
        return [*said, Remark("aside", f"In the lead: {', '.join(named)}. Type done to stop here.")]

    def status(self, advice: Advice, questions_left: int) -> str:
        return headline(advice)

    def candidates(self, result: Investigation | None) -> tuple[Table | None, str]:
        if result is None:
            return None, "Causes are ranked once I have a symptom or a reading."
        return _causes_table(result.advice), POINTS_NOTE

    def charts(self, result: Investigation | None) -> dict[str, Chart | str]:
        return drawn(CHARTS, result.expected if result else None)

    def show(self, result: Investigation, word: str) -> list[Message]:
        advice = result.advice
        if word == "advice":
            return self.in_brief(advice)
        if word in ("candidates", "causes") and advice.causes:
            return [_causes_table(advice), Remark("aside", POINTS_NOTE)]
        return filled(s for s in chat_sections(advice) if s.title.startswith(_SHOWN.get(word, ())))

    def how(self, result: Investigation, asked: str) -> list[Message]:
        readings = result.advice.field.readings if result.advice.field else ()
        if squashed(asked) in (squashed(reading.name) for reading in readings):
            return self.show(result, "readings")
        return self._weighing(result.advice, asked, "how")

    def why_not(self, result: Investigation, asked: str, answers: Answers) -> list[Message]:
        return self._weighing(result.advice, asked, "why not")

    def _weighing(self, advice: Advice, asked: str, command: str) -> list[Message]:
        """Every rule that bore on a cause, with its points; by default on the first."""
        causes = {cause.id: cause for cause in (*advice.causes, *advice.ruled_out)}
        if not asked and not causes:
            return self.in_brief(advice)
        ranked = list(causes)
        fault = _fault_named(asked, ranked, command) if asked else all_faults()[ranked[0]]
        if fault.id not in causes:
            found = any(cause.standing == "found" for cause in advice.causes)
            left = "that the found cause leaves unexplained" if found else "given"
            why = f"in this type of pump it gives none of the symptoms {left}"
            return [Remark("note", f"{fault.name} is not weighed: {why}.")]
        return [_tree(causes[fault.id], advice), Remark("aside", POINTS_NOTE)]

    def compare(self, change: Applied, before: Advice, after: Advice) -> list[Message]:
        leading = (*before.causes[:_MOST_IN_PASSING], *after.causes[:_MOST_IN_PASSING])
        names = dict.fromkeys(cause.name for cause in leading)
        rows = [(name, _standing(before, name), _standing(after, name)) for name in names]
        table = Table("What if", ("", "Now", "Then"), rows)
        return [Section("Supposing", change.understood), table]

    def new_duty(self, advice: Advice) -> dict[str, Any]:
        return {change.field: change.value for fix in advice.fixes for change in fix.changes}


def _causes_table(advice: Advice) -> Table:
    rows = [(each.name, each.standing, f"{each.points:g}") for each in advice.causes[:_MOST_LISTED]]
    return Table("Causes so far", ("Cause", "Standing", "Points"), rows)


def _standing(advice: Advice, name: str) -> str:
    every = (*advice.causes, *advice.ruled_out)
    return next((f"{c.standing}, {c.points:g}" for c in every if c.name == name), "-")


def _tree(cause: Cause, advice: Advice) -> Node:
    first = advice.causes[0] if advice.causes else cause
    behind = "" if first is cause else f"; {first.name.lower()} has {first.points:g}"
    weights = [
        Node(
            f"{'Rules it out' if each.rules_out else format(each.points, '+g')}: {each.text}",
            f"rule {each.rule}",
        )
        for each in cause.weights
    ]
    return Node(f"{cause.name}: {cause.standing}, at {cause.points:g}{behind}", cause.text, weights)


def _fault_named(asked: str, in_order: list[str], command: str) -> Fault:
    """By its name; else the best-ranked whose name, and then whose text, holds the words."""
    faults = [all_faults()[name] for name in dict.fromkeys([*in_order, *all_faults()])]
    stems = [word[:5] for word in asked.casefold().split() if len(word) > 2] or [asked]
    named = [
        *(f for f in faults if squashed(asked) in (squashed(f.name), squashed(f.id))),
        *(f for f in faults if all(stem in f.name.casefold() for stem in stems)),
        *(f for f in faults if all(stem in f.text.casefold() for stem in stems)),
    ]
    if named:
        return named[0]
    hint = did_you_mean(asked, (fault.name for fault in faults))
    raise bad_input(command, f"read {quoted(asked)}, which is not a cause.{hint} Type causes.")


TASKS = (Diagnosing(DiagnosisChat()),)
