"""The questions of the energy task."""

from collections.abc import Iterator

from expert.consultations.energy.sentence import PROFILE
from expert.interview.answers import Answers
from expert.interview.curve_answer import CURVE
from knowledge.questions import Question

ENERGY = "energy"

_TARIFF = "energy.price_per_kwh"
_REWORDED = {
    CURVE: {"skip": "no curve"},
    "duty.flow": {
        "prompt": "What flow is the pump sized for?",
        "why": "With its head, it fixes the system's curve.",
    },
    "duty.static_head": {
        "why": "Static head stays when the pump slows, so it limits what speed control saves."
    },
}


def of_pump(answers: Answers) -> Iterator[str]:
    """The curve comes before the prices, so a case that has settled those is not asked for it."""
    pump = answers.case.pump
    is_settled = "energy.drive_price" in answers.passed or answers.has("energy.drive_price")
    if not (is_settled or pump.model or pump.asked_family == "rotary"):
        yield CURVE
    if pump.known and not pump.known.speed:
        yield "pump.speed"
    if pump.known and len(pump.known.impellers) > 1:
        yield "pump.diameter"


def of_energy(answers: Answers) -> Iterator[str]:
    yield from (PROFILE, _TARIFF)
    if not (answers.case.pump.known or answers.case.pump.asked_family == "rotary"):
        yield "energy.pump_efficiency"
    yield from ("energy.motor_efficiency", "energy.drive_efficiency")
    if answers.has(_TARIFF) or _TARIFF not in answers.passed:
        yield "energy.drive_price"


def reworded(question: Question, answers: Answers) -> Question:
    changes = _REWORDED.get(question.key) if answers.task == ENERGY else None
    return question.model_copy(update=changes) if changes else question
