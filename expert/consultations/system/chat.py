"""The two tasks that the chat has for a system: its pressures, and where its pump runs."""

from collections.abc import Iterator

from expert.consultations.design.chat import DesignChat
from expert.consultations.design.task import (
    DesignTask,
    of_pumped_liquid,
    of_suction,
    of_system,
)
from expert.interview.answers import ROUTE, Answers
from expert.interview.curve_answer import CURVE, left_open_by


class WorkingOut(DesignTask):
    name = command = "system"
    pattern = r"system|(work out|calculate|check)( a| the| my)? (system('s pressures)?|piping|npsh)"

    def essentials(self, answers: Answers) -> Iterator[str]:
        return of_system(answers)


class Operating(DesignTask):
    name, command = "operate", "system"
    pattern = (
        r"operat(e|ing point)|(find|work out|calculate)( the| my)? operating point"
        r"|find where (a|my|the) pump runs|(i have )?(a |the )?(pump )?curve"
    )
    reopens = ("pump.speed", "pump.diameter", "duty.static_head")

    def essentials(self, answers: Answers) -> Iterator[str]:
        pump = answers.case.pump
        yield CURVE
        yield from left_open_by(pump.known) if pump.known else ["pump.speed"]
        yield from of_pumped_liquid(answers)
        if not (answers.has("duty.differential_pressure") or answers.describes("discharge")):
            yield ROUTE
        if answers.from_piping or answers.describes("discharge"):
            yield from of_system(answers)
        else:
            yield from ("duty.differential_pressure", "duty.static_head")
            yield from of_suction(answers) if answers.describes("suction") else ["duty.nipa"]

    def suits(self, answers: Answers) -> bool:
        return bool(answers.case.pump.curve or answers.case.pump.others)


TASKS = (WorkingOut(DesignChat()), Operating(DesignChat()))
