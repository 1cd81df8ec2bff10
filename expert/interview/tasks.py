"""The consultations that the chat can hold. Another needs an entry here, a choice in the
question `task` that its pattern matches, and its own questions.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from expert.case.reading import CaseSource
from expert.case.tabled import NEAT
from expert.consultations.api import (
    consult_energy,
    consult_field,
    consult_rig,
    consult_selection,
    consult_system,
)
from expert.consultations.diagnose import questions as field_questions
from expert.consultations.diagnose.investigation import Investigation
from expert.consultations.diagnose.sentence import read_field_sentence
from expert.consultations.energy import questions as energy_questions
from expert.consultations.energy.sentence import read_energy_sentence
from expert.consultations.rig import questions as rig_questions
from expert.duty.liquid_notes import key_past_its_limit
from expert.duty.result import Result
from expert.interview.answers import ROUTE, Answers
from expert.interview.curve_answer import CURVE
from expert.interview.liquid_hints import is_in_doubt, liquid_of
from expert.sentences import read_sentence
from expert.sentences.statement import Statement
from knowledge.units import UnitSystem

OPERATE = "operate"

_SIDE_KEYS = ("elevation", "pressure", "pipes", "loss")


@dataclass(frozen=True)
class Task:
    """`essentials` are what its calculation needs; the rules choose the questions after those."""

    pattern: str
    essentials: Callable[[Answers], Iterator[str]]
    consult: Callable[[CaseSource, UnitSystem | None], Result | Investigation]
    read: Callable[..., Statement] = read_sentence
    reopens: tuple[str, ...] = ()  # questions of its own, which another task may have passed


def _of_liquid(answers: Answers) -> Iterator[str]:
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


def _of_pumped_liquid(answers: Answers) -> Iterator[str]:
    """A curve and its piping find their own flow, so a case that has both is not asked for one."""
    case = answers.case
    is_found = case.discharge and case.finds_its_flow
    return (key for key in _of_liquid(answers) if not (is_found and key == "duty.flow"))


def _of_suction(answers: Answers) -> Iterator[str]:
    if liquid_of(answers.case.fluid).vapor_stand_in == "water":
        yield "fluid.vapor_pressure"
    yield "site.altitude"
    yield from (f"suction.{key}" for key in _SIDE_KEYS)


def _of_selection(answers: Answers) -> Iterator[str]:
    yield from _of_liquid(answers)
    if not (answers.has("duty.differential_pressure") or answers.describes("discharge")):
        yield ROUTE
    hangs = answers.case.site.source not in (None, "tank") and answers.case.may_hang_in_liquid
    suction = answers.describes("suction") or (answers.from_piping and not answers.has("duty.nipa"))
    if hangs and not (answers.has("duty.nipa") or answers.describes("suction")):
        yield "site.pumping_level"
    elif suction:
        yield from _of_suction(answers)
    if answers.from_piping or answers.describes("discharge"):
        yield from (f"discharge.{key}" for key in _SIDE_KEYS)
    else:
        yield "duty.differential_pressure"
    if not (suction or hangs):
        yield "duty.nipa"
    if ROUTE in answers.passed:  # a duty that came in a sentence would have named its maker
        yield "pump.maker"


def _of_system(answers: Answers) -> Iterator[str]:
    yield from _of_pumped_liquid(answers)
    if not answers.has("duty.nipa"):
        yield from _of_suction(answers)
    if not answers.has("duty.differential_pressure"):
        yield from (f"discharge.{key}" for key in _SIDE_KEYS)


def _of_operation(answers: Answers) -> Iterator[str]:
    pump = answers.case.pump
    yield CURVE
    if not (pump.known and pump.known.speed):
        yield "pump.speed"
    if pump.known and len(pump.known.impellers) > 1:
        yield "pump.diameter"
    yield from _of_pumped_liquid(answers)
    if not (answers.has("duty.differential_pressure") or answers.describes("discharge")):
        yield ROUTE
    if answers.from_piping or answers.describes("discharge"):
        yield from _of_system(answers)
    else:
        yield from ("duty.differential_pressure", "duty.static_head")
        yield from _of_suction(answers) if answers.describes("suction") else ["duty.nipa"]


def _of_energy(answers: Answers) -> Iterator[str]:
    yield from _of_liquid(answers)
    yield from energy_questions.of_pump(answers)
    if answers.from_piping or answers.describes("discharge"):
        yield from _of_system(answers)
    else:
        yield from ("duty.differential_pressure", "duty.static_head")
    yield from energy_questions.of_energy(answers)


TASKS = {
    "select": Task(
        r"select|(choose|select|size|pick)( me)?( a)? pump",
        _of_selection,
        consult_selection,
    ),
    "system": Task(
        r"system|(work out|calculate|check)( a| the| my)? (system('s pressures)?|piping|npsh)",
        _of_system,
        consult_system,
    ),
    OPERATE: Task(
        r"operat(e|ing point)|(find|work out|calculate)( the| my)? operating point"
        r"|find where (a|my|the) pump runs|(i have )?(a |the )?(pump )?curve",
        _of_operation,
        consult_system,
        reopens=("pump.speed", "pump.diameter", "duty.static_head"),
    ),
    field_questions.DIAGNOSE: Task(
        r"(diagnose|troubleshoot(ing)?)( it| this( case)?| (a|my|the) pump)?",
        field_questions.essentials,
        consult_field,
        read_field_sentence,
    ),
    energy_questions.ENERGY: Task(
        r"(compare |save |work out )?(the )?energy( costs?| use)?|running costs?",
        _of_energy,
        consult_energy,
        read_energy_sentence,
    ),
    rig_questions.RIG: Task(rig_questions.PATTERN, rig_questions.essentials, consult_rig),
}
USUAL_TASK = "select"


def task_of(answers: Answers) -> Task:
    return TASKS[answers.task or USUAL_TASK]
