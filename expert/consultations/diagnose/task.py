"""How the chat holds a diagnosis: its few questions, and then one check after another."""

from collections.abc import Iterator
from dataclasses import replace

from expert.advice import Advice
from expert.consultations.diagnose import questions
from expert.consultations.diagnose.answers import field_answer
from expert.consultations.diagnose.complaint import read_complaint
from expert.consultations.diagnose.questions import CHECKS, INSTALLED
from expert.consultations.diagnose.sentence import (
    ONSET,
    SYMPTOMS,
    is_a_complaint,
    read_field_sentence,
)
from expert.interview.answering import Answered, from_sentence
from expert.interview.answers import Answers
from expert.interview.curve_answer import CURVE, left_open_by
from expert.interview.liquid_hints import VISCOSITY, liquid_of
from expert.interview.protocol import Task, task_of
from expert.sentences import read_sentence
from expert.sentences.statement import Statement
from knowledge.errors import bad_input
from knowledge.questions import Question, all_questions

_LEVEL = "site.pumping_level"
_REWORDED: dict[str, dict[str, object]] = {
    CURVE: {
        "skip": "don't have it",
        "none_skips": True,
        "why": "Against its curve, the readings tell a weak pump from a system that has changed.",
    },
    "pump.speed": {"why": "I need it to scale the curve to the speed that you read."},
    _LEVEL: {
        "prompt": "How far below the discharge gauge is the level now, while pumping?",
        "why": "The pump's head is that lift and the gauge's reading together.",
    },
}


class Diagnosing(Task):
    name = command = "diagnose"
    pattern = r"(diagnose|troubleshoot(ing)?)( it| this( case)?| (a|my|the) pump)?"
    needs = "a symptom or a reading"
    hint = ""
    open_ended = (CHECKS,)
    reads_in_context = True

    def essentials(self, answers: Answers) -> Iterator[str]:
        case = answers.case
        pump, field, fluid = case.pump, case.field, case.fluid
        yield SYMPTOMS
        if pump.model is None and pump.asked_family in (None, "rotary"):
            yield INSTALLED
        if not any((pump.family, pump.maker, pump.series, pump.model, pump.curve)):
            yield "pump.family"
        if pump.asked_family not in (None, "rotary"):
            yield from _of_the_curve(answers)
        if not read_complaint(field.symptoms).onsets:
            yield ONSET
        yield "fluid.name"
        if case.duty.flow or not fluid.temperature:
            yield "field.temperature"
        has_yardstick = pump.model or pump.curve
        as_found = {"temperature": field.temperature} if field.temperature else {}
        if has_yardstick and liquid_of(fluid.model_copy(update=as_found)).viscosity is None:
            yield VISCOSITY

    def is_open(self, key: str, answers: Answers) -> bool:
        lacks_grounds = key == SYMPTOMS and not questions.has_grounds(answers)
        return lacks_grounds or super().is_open(key, answers)

    def worded(self, question: Question, answers: Answers, advice: Advice | None) -> Question:
        """The liquid is already there, and a diagnosis can do without its viscosity."""
        selected = advice and advice.field and advice.field.model
        if question.key == INSTALLED and selected:
            prompt = f"This case selects the {selected}. Is that the pump, or which is it?"
            return question.model_copy(update={"prompt": prompt, "choices": (selected,)})
        if question.key == VISCOSITY:
            prompt = all_questions()[VISCOSITY].prompt
            return question.model_copy(update={"prompt": prompt, "skip": "don't know"})
        return question.model_copy(update={**question.in_field, **_REWORDED.get(question.key, {})})

    def closing_question(self, answers: Answers, advice: Advice | None) -> Question | None:
        checks = advice.next_checks if advice and CHECKS not in answers.passed else ()
        return questions.check_question(checks[0]) if checks else None

    def read(self, text: str, *, expecting: str = "") -> Statement:
        statement = read_field_sentence(text, expecting=expecting)
        is_a_name = expecting == "fluid.name" and not statement.keys - {"fluid.brix"}
        return read_sentence(text, expecting=expecting) if is_a_name else statement

    def short_reply(
        self, text: str, question: Question, answers: Answers, *, unknown: bool
    ) -> Answers | None:
        return field_answer(text, question, answers, unknown=unknown)

    def begun(self, answers: Answers) -> Answers:
        """What a selection passed over is asked again."""
        own = [key for key in all_questions() if key.startswith("field.")]
        asked = answers.reopening([*own, INSTALLED, CHECKS, "pump.family"])
        return replace(asked, task=self.name, reopened=None, listing=None)

    def suits(self, answers: Answers) -> bool:
        return answers.describes("field")

    def takes_over(self, text: str) -> bool:
        return is_a_complaint(text)

    def question(self, key: str) -> Question | None:
        return questions.asked_again(key) if key.startswith(f"{CHECKS}.") else None

    def own_answer(self, text: str, question: Question, answers: Answers) -> Answered | None:
        """A changed answer replaces the old one. A check takes only a plain yes or no."""
        key, is_a_check = question.key, question.key.startswith(f"{CHECKS}.")
        if not (is_a_check or key in (SYMPTOMS, ONSET, INSTALLED)):
            return None
        if is_a_check and not task_of(answers).read(text).keys:
            raise bad_input("", "Answer yes, no or can't check; or tell me a symptom or a reading.")
        replaces = answers.reopened and not is_a_check
        outcome = from_sentence(text, answers.without(key) if replaces else answers, question)
        is_answered = key == SYMPTOMS or (key == INSTALLED and outcome.answers.has("field.pump"))
        return replace(outcome, answers=outcome.answers.passing(*[key] * is_answered))


def _of_the_curve(answers: Answers) -> Iterator[str]:
    """The curve, and then only what it leaves open."""
    case = answers.case
    yield CURVE
    if (known := case.pump.known) is None:
        return
    yield from left_open_by(known)
    has_inlet = case.suction or case.duty.net_inlet or case.field.inlet_pressure
    if case.pump.asked_family != "centrifugal" and not has_inlet:
        yield _LEVEL
