"""How the chat holds a diagnosis: its few questions, and then one check after another."""

from collections.abc import Iterator
from dataclasses import replace

from expert.advice import Advice
from expert.consultations.diagnose import questions
from expert.consultations.diagnose.answers import field_answer
from expert.consultations.diagnose.questions import CHECKS, INSTALLED
from expert.consultations.diagnose.sentence import (
    ONSET,
    SYMPTOMS,
    is_a_complaint,
    read_field_sentence,
)
from expert.interview.answering import Outcome, from_sentence
from expert.interview.answers import Answers
from expert.interview.tasks import Task, task_of
from expert.sentences import read_sentence
from expert.sentences.statement import Statement
from knowledge.errors import bad_input
from knowledge.questions import Question, all_questions


class Diagnosing(Task):
    name = command = "diagnose"
    pattern = r"(diagnose|troubleshoot(ing)?)( it| this( case)?| (a|my|the) pump)?"
    needs = "a symptom or a reading"
    hint = ""
    open_ended = (CHECKS,)
    reads_in_context = True

    def essentials(self, answers: Answers) -> Iterator[str]:
        return questions.essentials(answers)

    def is_open(self, key: str, answers: Answers) -> bool:
        lacks_grounds = key == SYMPTOMS and not questions.has_grounds(answers)
        return lacks_grounds or super().is_open(key, answers)

    def worded(self, question: Question, answers: Answers, advice: Advice | None) -> Question:
        return questions.reworded(question, advice)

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

    def own_answer(self, text: str, question: Question, answers: Answers) -> Outcome | None:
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
