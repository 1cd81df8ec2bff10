"""What the chat asks about a test, and how it takes the name of a sheet."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from expert.case.rig_sheet import SHEET_ENDINGS, with_readings_read
from expert.consultations.design.task import DesignTask
from expert.consultations.rig.columns import OF_A_PUMP, OF_A_VALVE, columns_of
from expert.interview.answers import TASK, Answers
from expert.interview.liquid_hints import liquid_of
from knowledge.errors import InputError, bad_input, quoted
from knowledge.questions import Question
from knowledge.text import straight_quotes

READINGS = "rig.readings"

_ENDING = "|".join(map(re.escape, SHEET_ENDINGS))
_FILE = re.compile(
    rf"(?P<verb>(?:rig|open|load|analy[sz]e) )?['\"]?(?P<file>.+?(?:{_ENDING}))['\"]?"
    r"(?:[ ,]+(?P<options>.*))?",
    re.IGNORECASE,
)
_OPTION = re.compile(r"(sheet|decimal) (.+)|([\w ]+?) ?(?:=| in ) ?(.+)", re.IGNORECASE)
_EXAMPLE = "readings.csv; or test.xlsx, sheet Run 2, flow in gpm, decimal comma"


class Analysing(DesignTask):
    name = command = "rig"
    pattern = r"rig|(analy[sz]e|reduce)( a| my| the| some)? (pump )?(test|(test )?(readings|data))"
    asks_of_a_file = False

    def essentials(self, answers: Answers) -> Iterator[str]:
        """Only what the sheet lacks, and has a use for."""
        yield READINGS
        case = answers.case
        keys: set[str] = set()
        with suppress(InputError):
            keys = columns_of(case.rig, case.rig.readings).keys if case.rig.readings else set()
        yield from ["fluid.name"] if "fluid" not in keys else []
        yield from ["fluid.temperature"] if "temperature" not in keys else []
        liquid, is_rotary = liquid_of(case.fluid), case.pump.asked_family == "rotary"
        if case.fluid.name and liquid.density.basis == "assumed":
            yield from [] if keys & {"specific_gravity", "density"} else ["fluid.specific_gravity"]
        if case.fluid.name and is_rotary and not liquid.viscosity and "viscosity" not in keys:
            yield "fluid.viscosity"
        by_meters = "current" in keys and "electric_power" not in keys
        wanted = {
            "speed": "torque" in keys,
            **dict.fromkeys(("voltage", "phases", "power_factor"), by_meters),
            **dict.fromkeys(("suction_height", "discharge_height"), "discharge_pressure" in keys),
            **dict.fromkeys(
                ("suction_bore", "discharge_bore"), bool(keys & (OF_A_PUMP - {"head"}))
            ),
            "valve_bore": bool(keys & OF_A_VALVE),
        }
        yield from (
            f"rig.{key}" for key, is_wanted in wanted.items() if is_wanted and key not in keys
        )

    def suits(self, answers: Answers) -> bool:
        return answers.describes("rig")

    def claimed(self, text: str, question: Question | None, answers: Answers) -> Answers | None:
        """A sheet is taken where it is asked for, as a first reply, or after a word such as rig."""
        asked = question.key if question else None
        named = _FILE.fullmatch(straight_quotes(text))
        if not (named and (named["verb"] or asked in (READINGS, TASK))):
            if (
                asked == READINGS
                and text
                and not re.search(r"\d|^(choose|select|troubleshoot)", text)
            ):
                raise _not_a_file(text)
            return None
        table, units = {"file": named["file"]}, dict[str, str]()
        for words in filter(None, map(str.strip, (named["options"] or "").split(","))):
            if (option := _OPTION.fullmatch(words)) is None:
                raise _not_a_file(words)
            table |= {option[1].casefold(): option[2]} if option[1] else {}
            units |= {option[3]: option[4]} if option[3] else {}
        try:
            readings = with_readings_read({"rig": table}, Path())["rig"]["readings"]
            changed = answers.setting({READINGS: readings, "rig.units": units or None})
            assert changed.case.rig.readings
            columns_of(changed.case.rig, changed.case.rig.readings)
        except InputError as error:
            raise in_the_chats_words(error) from None
        return replace(changed, task=self.name, reopened=None, listing=None)


def _not_a_file(words: str) -> InputError:
    return bad_input("readings", f"read {quoted(words)}. Give a file, as in {_EXAMPLE}.")


def in_the_chats_words(error: InputError) -> InputError:
    def reworded(message: str) -> str:
        message = re.sub(
            r"add --unit (\w+)=(\S+)\.", r"give the file again with , \1 in \2", message
        )
        message = message.replace("Add --replace", "End the line with replace")
        message = message.replace("another --name", "another name, as in save curve as P-2")
        return re.sub(r"--(?=[a-z])", "", message)

    return InputError(
        *(
            replace(p, field=p.field.lstrip("-"), message=reworded(p.message))
            for p in error.problems
        )
    )
