"""The questions about the liquid and the piping, which several tasks ask."""

from collections.abc import Iterator

from expert.advice import Advice
from expert.case.tabled import NEAT
from expert.duty.liquid_notes import key_past_its_limit
from expert.interview.answers import Answers
from expert.interview.liquid_hints import (
    CONCENTRATION,
    TEMPERATURE,
    VISCOSITY,
    informed,
    is_in_doubt,
    liquid_of,
    looked_up,
)
from expert.interview.protocol import Task
from knowledge.questions import Question, all_questions


class DesignTask(Task):
    """One that works out its liquid's figures, and so must ask until it has them."""

    def is_open(self, key: str, answers: Answers) -> bool:
        fluid = answers.case.fluid
        if key in (TEMPERATURE, CONCENTRATION) and key == key_past_its_limit(liquid_of(fluid)):
            return True
        if key == VISCOSITY and key in answers.passed:
            return liquid_of(fluid).viscosity is None
        return super().is_open(key, answers)

    def follow_ups(self, answers: Answers, advice: Advice | None) -> list[str]:
        """The advice lists the unknowns that could change it, most decisive first."""
        follow_ups = [question for question in all_questions().values() if question.follow_up]
        firsts = (
            next((question.key for question in follow_ups if each.field in question.keys), None)
            for each in (advice.assumptions if advice else ())
        )
        return [key for key in firsts if key and key not in answers.passed]

    def worded(self, question: Question, answers: Answers, advice: Advice | None) -> Question:
        return informed(question, answers.case.fluid, answers.units)

    def figures_taken(self, answers: Answers) -> str:
        return looked_up(answers)


def of_liquid(answers: Answers) -> Iterator[str]:
    """What a name settles beyond doubt is not asked."""
    fluid, liquid = answers.case.fluid, liquid_of(answers.case.fluid)
    identity = fluid.identity
    yield from ("fluid.name", "duty.flow")
    if identity.strength_assumed and key_past_its_limit(liquid):
        yield "fluid.concentration"  # it may be only the assumed strength that freezes
    yield "fluid.temperature"
    is_syrup = identity.known and identity.known.properties.correlation == "sucrose"
    if is_syrup and identity.brix is None and not answers.has("fluid.viscosity"):
        yield "fluid.brix"
    if identity.strength_assumed and identity.strength != NEAT:
        yield "fluid.concentration"
    if is_in_doubt(liquid.viscosity):
        yield "fluid.viscosity"
    if "fluid.consistency" in answers.values:
        yield "fluid.flow_index"
    if "fluid.flow_index" in answers.values:
        yield "fluid.viscosity"
    if liquid.density.basis == "assumed":
        yield "fluid.specific_gravity"


def of_pumped_liquid(answers: Answers) -> Iterator[str]:
    """A curve and its piping find their own flow, so a case that has both is not asked for one."""
    case = answers.case
    is_found = case.discharge and case.finds_its_flow
    return (key for key in of_liquid(answers) if not (is_found and key == "duty.flow"))


def of_side(side: str) -> list[str]:
    return [f"{side}.{key}" for key in ("elevation", "pressure", "pipes", "loss")]


def of_suction(answers: Answers) -> Iterator[str]:
    if liquid_of(answers.case.fluid).vapor_stand_in == "water":
        yield "fluid.vapor_pressure"
    yield "site.altitude"
    yield from of_side("suction")


def of_system(answers: Answers) -> Iterator[str]:
    yield from of_pumped_liquid(answers)
    if not answers.has("duty.nipa"):
        yield from of_suction(answers)
    if not answers.has("duty.differential_pressure"):
        yield from of_side("discharge")
