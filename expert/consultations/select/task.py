"""What the chat asks on the way to a pump."""

from collections.abc import Iterator

from expert.consultations.design.task import (
    DesignTask,
    of_liquid,
    of_side,
    of_suction,
)
from expert.interview.answers import ROUTE, Answers


class Selecting(DesignTask):
    name = command = "select"
    pattern = r"select|(choose|select|size|pick)( me)?( a)? pump"

    def essentials(self, answers: Answers) -> Iterator[str]:
        yield from of_liquid(answers)
        if not (answers.has("duty.differential_pressure") or answers.describes("discharge")):
            yield ROUTE
        hangs = answers.case.site.source not in (None, "tank") and answers.case.may_hang_in_liquid
        suction = answers.describes("suction") or (
            answers.from_piping and not answers.has("duty.nipa")
        )
        if hangs and not (answers.has("duty.nipa") or answers.describes("suction")):
            yield "site.pumping_level"
        elif suction:
            yield from of_suction(answers)
        if answers.from_piping or answers.describes("discharge"):
            yield from of_side("discharge")
        else:
            yield "duty.differential_pressure"
        if not (suction or hangs):
            yield "duty.nipa"
        if ROUTE in answers.passed:  # a duty that came in a sentence would have named its maker
            yield "pump.maker"
