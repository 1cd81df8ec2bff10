"""Where the interview stands after some answers: the advice so far, and what is still to ask."""

from contextlib import suppress
from dataclasses import dataclass

from expert.advice import Advice
from expert.consultations.diagnose import questions as field_questions
from expert.consultations.diagnose.investigation import Investigation
from expert.consultations.diagnose.questions import CHECKS, DIAGNOSE
from expert.consultations.diagnose.sentence import SYMPTOMS
from expert.consultations.energy import questions as energy_questions
from expert.duty.liquid_notes import key_past_its_limit
from expert.duty.result import Result
from expert.interview.answers import ROUTE, TASK, Answers
from expert.interview.liquid_hints import CONCENTRATION, TEMPERATURE, VISCOSITY, informed, liquid_of
from expert.interview.tasks import TASKS, task_of
from expert.interview.wording import label_of
from knowledge.errors import InputError
from knowledge.questions import Question, all_questions


@dataclass(frozen=True)
class Progress:
    """With questions still open, the result is provisional."""

    answers: Answers
    result: Result | Investigation | None
    question: Question | None
    questions_left: int

    @property
    def consultation(self) -> Result | None:
        return self.result if isinstance(self.result, Result) else None

    @property
    def advice(self) -> Advice | None:
        return self.result.advice if self.result else None

    @property
    def diagnosis(self) -> Advice | None:
        return self.result.advice if isinstance(self.result, Investigation) else None

    def assumed_for(self, question: Question) -> str:
        assumptions = self.advice.assumptions if self.advice else ()
        return " ".join(each.text for each in assumptions if each.field in question.keys)


def progress_of(answers: Answers) -> Progress:
    """Raises InputError if nothing is left to ask and the case still cannot be worked."""
    if answers.task is None:
        return Progress(answers, None, all_questions()[TASK], 0)
    keys = [key for key in TASKS[answers.task].essentials(answers) if _is_open(key, answers)]
    result = None
    if keys:
        with suppress(InputError):
            result = consulted(answers)
    else:
        result = consulted(answers)
    advice = result.advice if result else None
    first = [key for key in (answers.reopened or answers.listing,) if key]
    if answers.task == DIAGNOSE:
        return Progress(answers, result, _field_question([*first, *keys], answers, advice), 0)
    keys = list(dict.fromkeys([*first, *keys, *_follow_ups(answers, advice)]))
    question = informed(question_for(keys[0]), answers.case.fluid, answers.units) if keys else None
    question = question and energy_questions.reworded(question, answers)
    return Progress(answers, result, question, len(keys))


def _field_question(keys: list[str], answers: Answers, advice: Advice | None) -> Question | None:
    if keys:
        return field_questions.reworded(question_for(keys[0]), advice)
    checks = advice.next_checks if advice and CHECKS not in answers.passed else ()
    return field_questions.check_question(checks[0]) if checks else None


def consulted(answers: Answers) -> Result | Investigation:
    return task_of(answers).consult(answers.document(), answers.chosen_units)


def question_for(key: str) -> Question:
    """A key that only a file can have set gets a plain question, so that it can be changed too."""
    if key.startswith(f"{CHECKS}."):
        return field_questions.asked_again(key)
    label = label_of(key)
    plain = Question(
        key=key,
        names=(label,),
        prompt=f"What is the {label}?",
        hint="",
        skip="leave it out",
        why="You asked to change it.",
    )
    return all_questions().get(key, plain)


def optional() -> list[str]:
    """The questions that may be passed. The viscosity is asked again if it cannot be looked up."""
    return [*(key for key, question in all_questions().items() if question.skip), VISCOSITY, CHECKS]


def resumed(answers: Answers) -> Answers:
    """Take up a case after its last answer; an optional one before that was passed over."""
    keys = list(task_of(answers).essentials(answers))
    last = max((place for place, key in enumerate(keys) if answers.has(key)), default=0)
    return answers.passing(*(set(keys[:last]) & set(optional()) - {ROUTE}))


def _follow_ups(answers: Answers, advice: Advice | None) -> list[str]:
    """The advice lists the unknowns that could change it, most decisive first."""
    follow_ups = [question for question in all_questions().values() if question.follow_up]
    firsts = (
        next((question.key for question in follow_ups if each.field in question.keys), None)
        for each in (advice.assumptions if advice else ())
    )
    return [key for key in firsts if key and key not in answers.passed]


def _is_open(key: str, answers: Answers) -> bool:
    if key == SYMPTOMS and not field_questions.has_grounds(answers):
        return True
    has_limits = key in (TEMPERATURE, CONCENTRATION) and answers.task != DIAGNOSE
    if has_limits and key == key_past_its_limit(liquid_of(answers.case.fluid)):
        return True
    if key == VISCOSITY and key in answers.passed and answers.task != DIAGNOSE:
        return liquid_of(answers.case.fluid).viscosity is None
    return key not in answers.passed and not answers.has(key)
