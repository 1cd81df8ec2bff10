"""The questions of a diagnosis: a few about the pump, then the check that the advice proposes."""

from collections.abc import Iterator

from expert.advice import Advice, NextCheck
from expert.consultations.diagnose.complaint import read_complaint
from expert.consultations.diagnose.sentence import ONSET, SYMPTOMS
from expert.interview.answers import Answers
from expert.interview.curve_answer import CURVE
from expert.interview.liquid_hints import VISCOSITY, liquid_of
from knowledge.faults import all_checks
from knowledge.questions import Question, all_questions

INSTALLED = "installed"
CHECKS = "checks"
CHECK_CHOICES = ("yes", "no", "can't check")
READINGS = ("speed", "flow", "inlet_pressure", "discharge_pressure", "power")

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
_EXAMPLES = {
    "speed": "300 rpm",
    "flow": "17 gpm or 4 m3/h",
    "inlet_pressure": "5 psig, -0.3 bar or 12 inHg vacuum",
    "discharge_pressure": "80 psig or 5.5 bar",
    "power": "6.5 hp or 4.8 kW",
}


def has_grounds(answers: Answers) -> bool:
    """A symptom or a reading, without which nothing can be diagnosed."""
    field = answers.case.field
    return bool(read_complaint(field.symptoms).present or any(getattr(field, k) for k in READINGS))


def essentials(answers: Answers) -> Iterator[str]:
    case = answers.case
    pump, field = case.pump, case.field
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
    if case.duty.flow or not case.fluid.temperature:
        yield "field.temperature"
    has_yardstick = pump.model or pump.curve
    if (
        has_yardstick
        and liquid_of(case.fluid.model_copy(update=_as_found(answers))).viscosity is None
    ):
        yield VISCOSITY


def _of_the_curve(answers: Answers) -> Iterator[str]:
    """The curve, and then only what it leaves open."""
    case = answers.case
    yield CURVE
    if (known := case.pump.known) is None:
        return
    if known.speed is None:
        yield "pump.speed"
    if len(known.impellers) > 1:
        yield "pump.diameter"
    has_inlet = case.suction or case.duty.net_inlet or case.field.inlet_pressure
    if case.pump.asked_family != "centrifugal" and not has_inlet:
        yield _LEVEL


def _as_found(answers: Answers) -> dict[str, object]:
    temperature = answers.case.field.temperature
    return {"temperature": temperature} if temperature else {}


def reworded(question: Question, advice: Advice | None) -> Question:
    """In the field the liquid is already there, and a diagnosis can do without its viscosity."""
    selected = advice and advice.field and advice.field.model
    if question.key == INSTALLED and selected:
        prompt = f"This case selects the {selected}. Is that the pump, or which is it?"
        return question.model_copy(update={"prompt": prompt, "choices": (selected,)})
    if question.key == VISCOSITY:
        prompt = all_questions()[VISCOSITY].prompt
        return question.model_copy(update={"prompt": prompt, "skip": "don't know"})
    return question.model_copy(update={**question.in_field, **_REWORDED.get(question.key, {})})


def check_question(check: NextCheck) -> Question:
    is_a_reading, causes = all_checks()[check.id].reading, "; ".join(check.bears_on).lower()
    return Question(
        key=check.field,
        names=(check.name,),
        caution=" ".join(each.text for each in check.precautions),
        prompt=f"{check.question} {check.how}",
        hint=f"e.g. {_EXAMPLES[check.id]}" if is_a_reading else "",
        choices=() if is_a_reading else CHECK_CHOICES,
        skip="can't read it" if is_a_reading else "can't check",
        why=f"For its effort it should tell the most. It bears on: {causes}.",
    )


def asked_again(key: str) -> Question:
    """For `change`: the outcome of a check that has been made."""
    check = all_checks()[key.partition(".")[2]]
    return Question(
        key=f"field.{key.partition('.')[2]}" if check.reading else key,
        names=(check.name,),
        prompt=check.question,
        hint="",
        choices=() if check.reading else CHECK_CHOICES,
        skip="can't check",
        why="You asked to change it.",
    )
