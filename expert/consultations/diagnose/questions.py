"""The questions that put a check, and what a diagnosis must have to go on."""

from expert.advice import NextCheck
from expert.consultations.diagnose.complaint import read_complaint
from expert.interview.answers import Answers
from knowledge.faults import all_checks
from knowledge.questions import Question

INSTALLED = "installed"
CHECKS = "checks"
CHECK_CHOICES = ("yes", "no", "can't check")
READINGS = ("speed", "flow", "inlet_pressure", "discharge_pressure", "power")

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
