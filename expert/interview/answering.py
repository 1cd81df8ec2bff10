"""A reply that is not a command: the answer to the question, or a sentence about the case."""

import re
from dataclasses import dataclass, field, replace

from expert.duty.liquid_traits import traits_of
from expert.interview import run_editor
from expert.interview.answers import ROUTE, TASK, Answers
from expert.interview.applying import Applied, applied, with_changes
from expert.interview.curve_answer import CURVE, curve_changes
from expert.interview.messages import Message
from expert.interview.protocol import USUAL_TASK, Task, all_tasks, task_of
from expert.sentences import read_sentence
from expert.sentences.statement import Statement
from knowledge.errors import InputError, Problem, bad_input, quoted
from knowledge.quantities import parse_quantity
from knowledge.questions import Question, all_questions
from knowledge.text import squashed

_DONT_KNOW = "(i|we)?do(nt|not)know|unknown|(im)?notsure|unsure|skip|idk|dunno|noidea"
_NOTHING = ("none", "no", "n", "nothing", "nomore", "any", "noneofthese", "noneofthem")
_ROUTES = {
    False: r"(i)?know(thepressure)?|pressure|duty(point)?|yes",
    True: r"piping|pipes|workitout(fromthepiping)?|no",
}
_DUTY_POINT_KEYS = ("duty.differential_pressure", "duty.nipa", "duty.flooded_suction")
_OF_PRESSURE = ("suction.", "discharge.", "duty.nipa", "duty.differential", "fluid.vapor")


@dataclass(frozen=True)
class Answered:
    answers: Answers
    messages: list[Message] = field(default_factory=list)


def answered(text: str, question: Question | None, answers: Answers) -> Answered:
    """Raises InputError if nothing in the reply can be taken."""
    task, tasks = task_of(answers), all_tasks().values()
    if claimed := next(filter(None, (t.claimed(text, question, answers) for t in tasks)), None):
        return Answered(claimed)
    if question is None:
        return from_sentence(text, answers)
    subject = "|".join(("it", "that", "yet", *map(squashed, question.names)))
    unknown = bool(re.fullmatch(f"(?:{_DONT_KNOW})(?:the|its)?(?:{subject})?", squashed(text)))
    if short := task.short_reply(text, question, answers, unknown=unknown):
        return Answered(short)
    if not text or unknown or (squashed(text) in _NOTHING and question.none_skips):
        return Answered(_skipped(question, answers, unknown=unknown, kept=not text))
    if text in [str(number) for number in range(1, len(question.choices) + 1)]:
        text = question.choices[int(text) - 1]
    if question.covers:
        return _of_several(text, question, answers)
    if own := next(filter(None, (t.own_answer(text, question, answers) for t in tasks)), None):
        return own
    if question.key in ("fluid.name", TASK):
        return from_sentence(text, answers, question)
    try:
        return Answered(_direct(text, question, answers))
    except InputError as refusal:
        statement = _read(text, answers, question.key if task.reads_in_context else "")
        # Where a pressure is asked for, a lone one is not put somewhere else.
        lone = "pressure" in statement.unlabelled and re.match(r"[-\d]", text)
        misplaced = lone and len(statement.keys) == 1 and question.key.startswith(_OF_PRESSURE)
        if not statement.keys or misplaced or question.key == CURVE:
            raise
        outcome = applied(statement, answers)
        if not outcome.understood:
            raise refusal from None
        return _outcome(outcome, question)


def _skipped(question: Question, answers: Answers, *, unknown: bool, kept: bool) -> Answers:
    if question.key == TASK:
        return replace(answers, task=answers.task or USUAL_TASK, reopened=None)
    if unknown and question.key in (ROUTE, "duty.differential_pressure"):
        return _routed("piping", answers)
    if question.key == ROUTE:
        return answers.passing(ROUTE)
    if question.next_prompt or (kept and answers.reopened and answers.has(question.key)):
        return answers.passing(question.key)
    if question.skip is None:
        raise bad_input("", f"I need the {question.names[0]} to go on; a rough answer will do.")
    cleared = answers if question.covers and not answers.reopened else answers.without(question.key)
    stored = {question.key: question.unknown} if unknown else {}
    return cleared.setting(stored).passing(question.key)


def _direct(text: str, question: Question, answers: Answers) -> Answers:
    if question.key == ROUTE:
        as_head = with_changes(answers, {"duty.head": text})
        return as_head if _is_a_height(text) and as_head.case else _routed(text, answers)
    if question.next_prompt:
        return run_editor.edited(text, question.key, answers)
    if question.key == CURVE:
        changed = with_changes(answers, curve_changes(text))
        return replace(changed, reopened=None) if changed.case else answers
    value, refusals = question.synonyms.get(squashed(text), text), []
    for key in question.keys:
        changed = with_changes(answers, {key: value})
        try:
            _ = changed.case
            return replace(changed, reopened=None)
        except InputError as error:
            refusals.append(error)
    raise next((error for error in refusals if "Did you mean" in str(error)), refusals[0])


def _is_a_height(text: str) -> bool:
    try:
        return parse_quantity(text).dimension == "length"
    except ValueError:
        return False


def _routed(text: str, answers: Answers) -> Answers:
    route = next(
        (key for key, words in _ROUTES.items() if re.fullmatch(words, squashed(text))), None
    )
    if route is None:
        message = "Give 1 if you know the pressure, or 2 to describe the piping."
        raise bad_input("method", f"read {quoted(text)}. {message}")
    sides = [key for key in all_questions() if key.startswith(("suction.", "discharge."))]
    cleared = (
        answers.without(*(_DUTY_POINT_KEYS if route else sides)) if answers.reopened else answers
    )
    return replace(cleared.passing(ROUTE), from_piping=route)


def _of_several(text: str, question: Question, answers: Answers) -> Answered:
    """What a whole answer leaves out is filled in as absent; a partial one leaves it open."""
    start = answers.without(question.key) if answers.reopened else answers
    if squashed(text) in _NOTHING:
        return Answered(_filled(question, start))
    statement = read_sentence(text, expecting=question.key)
    if not statement.keys & {*question.covers, "duty.demands"}:
        return from_sentence(text, answers, question)
    outcome = applied(statement, start)
    return Answered(
        outcome.answers if outcome.problems else _filled(question, outcome.answers),
        outcome.messages(),
    )


def _read(text: str, answers: Answers, expecting: str) -> Statement:
    """In every task, a liquid's name is whatever is given for one."""
    is_a_name = expecting == "fluid.name" and not re.search(r"\d", text) and not _taking_over(text)
    return (read_sentence if is_a_name else task_of(answers).read)(text, expecting=expecting)


def _taking_over(text: str, but: str | None = None) -> Task | None:
    others = (task for name, task in all_tasks().items() if name != but)
    return next((task for task in others if task.takes_over(text)), None)


def _filled(question: Question, answers: Answers) -> Answers:
    by_name = {f"fluid.{name}" for name, held in traits_of(answers.case.fluid).items() if held}
    absent = {
        k: v for k, v in question.fills.items() if k not in answers.values and k not in by_name
    }
    return answers.setting(absent).passing(question.key)


def from_sentence(text: str, answers: Answers, question: Question | None = None) -> Answered:
    """A reply that names a task, or says something about the case."""
    for task in all_tasks().values():
        if re.fullmatch(task.pattern, text.casefold().rstrip(".")):
            return Answered(task.begun(answers))
    if answers.task is None:
        meant = (name for name, task in all_tasks().items() if task.opens_with(text))
        answers = replace(answers, task=next(meant, None))
    statement = _read(text, answers, question.key if question else "")
    is_free = answers.task is None or (question is None and not statement.keys)
    if is_free and (other := _taking_over(text, but=answers.task)):
        return from_sentence(text, other.begun(answers))
    outcome = applied(statement, answers)
    if not outcome.understood:
        hint = "" if question and question.key != TASK else task_of(answers).hint
        problems = [*(outcome.problems or [f"Nothing to take from {quoted(text)}."]), hint]
        raise InputError(Problem("", " ".join(filter(None, problems))))
    if question and question.key == "fluid.name" and statement.keys == {"fluid.name"}:
        # The name was the answer, and needs no reading back.
        return Answered(
            replace(outcome.answers, reopened=None),
            outcome.messages()[len(outcome.understood) == 1 :],
        )
    return _outcome(outcome, question)


def _outcome(outcome: Applied, question: Question | None) -> Answered:
    answers = replace(outcome.answers, task=outcome.answers.task or USUAL_TASK, reopened=None)
    in_passing = question is not None and question.next_prompt is not None
    return Answered(answers if in_passing else replace(answers, listing=None), outcome.messages())
