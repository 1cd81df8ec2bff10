"""Which question comes next: what the calculation needs, then what the rules leave open."""

from collections.abc import Iterator
from dataclasses import replace

from expert.advice import Advice
from expert.case.reading import read_case
from expert.interview.answers import ROUTE, Answers
from knowledge.questions import Question, all_questions

_SIDE_KEYS = ("elevation", "pressure", "pipes", "loss")


def next_essential(answers: Answers) -> Question | None:
    key = answers.reopened or answers.listing
    key = key or next((key for key in essentials(answers) if _is_open(key, answers)), None)
    return all_questions()[key] if key else None


def follow_ups(answers: Answers, advice: Advice) -> list[Question]:
    """The advice's assumptions name the unknowns that could change it."""
    assumed = (all_questions().get(assumption.field) for assumption in advice.assumptions)
    return [q for q in assumed if q and q.follow_up and _is_open(q.key, answers)]


def changeable(answers: Answers) -> list[Question]:
    keys = {ROUTE, *essentials(answers)}
    return [
        q for key, q in all_questions().items() if key in keys or q.follow_up or answers.has(key)
    ]


def essentials(answers: Answers) -> Iterator[str]:
    is_water = read_case(answers.document()).fluid.is_water
    yield from ("fluid.name", "duty.flow", "fluid.temperature")
    if not is_water:
        yield "fluid.viscosity"
    if "fluid.consistency" in answers.values:
        yield "fluid.flow_index"
    if not is_water:
        yield "fluid.specific_gravity"
    if not (answers.has("duty.differential_pressure") or answers.describes("discharge")):
        yield ROUTE
    suction = answers.describes("suction") or (answers.from_piping and not answers.has("duty.nipa"))
    if suction:
        if not is_water:
            yield "fluid.vapor_pressure"
        yield "site.altitude"
        yield from (f"suction.{key}" for key in _SIDE_KEYS)
    if answers.from_piping or answers.describes("discharge"):
        yield from (f"discharge.{key}" for key in _SIDE_KEYS)
    else:
        yield "duty.differential_pressure"
    if not suction:
        yield "duty.nipa"
    yield "pump.maker"


def resumed(answers: Answers) -> Answers:
    """Take up a saved case after its last answer; an optional one before that was passed over."""
    questions = all_questions()
    keys = [*essentials(answers), *(key for key, q in questions.items() if q.follow_up)]
    last = max((place for place, key in enumerate(keys) if answers.has(key)), default=0)
    passed = answers.passing(*(key for key in keys[:last] if questions[key].skip))
    return replace(passed, listing=keys[last] if questions[keys[last]].next_prompt else None)


def _is_open(key: str, answers: Answers) -> bool:
    return key not in answers.passed and not answers.has(key)
