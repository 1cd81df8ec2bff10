"""What the chat shows of a test, where several commands mean something of their own."""

import re
from dataclasses import replace
from pathlib import Path

from expert.advice import Advice
from expert.consultations.design.chat import DesignChat
from expert.consultations.rig import saving, sections
from expert.consultations.rig.analysis import Analysis
from expert.consultations.rig.charts import charts_of
from expert.consultations.rig.steps import steps_of
from expert.consultations.rig.tables import curve_table, reading_tables
from expert.consultations.rig.task import Analysing, in_the_chats_words
from expert.interview.messages import Message, Remark, filled, without_sources
from expert.report.charts import Chart
from expert.report.sections import Point, Row, Section, Table, points_of
from expert.report.worksheet import in_full
from knowledge.errors import InputError, bad_input, one_of, quoted

_WHAT_NEXT = Remark(
    "note",
    "Next: type readings, plot, how row 5, change curve (the maker's), change model (a rotary "
    "pump's), save curve, save calibration or report.",
)
_SAVING = re.compile(
    r"(?:the )?(?:measured )?(?:curves?|calibration)(?: as (?P<name>.+?))?(?P<over>,? replace)?",
    re.IGNORECASE,
)
_TABS = {
    "pump": (("head", "slip", "series", "parallel"), "This needs readings of a pump."),
    "inlet": (("npsh",), "The actual NPSH needs a suction gauge on a centrifugal pump."),
    "line": (("system", "valve"), "This needs the piping, or readings of a valve."),
}
_OTHER_WORDS = {"pump": "head|slip", "curve": "head", "inlet": "npsh", "cv": "valve", "k": "valve"}
_OTHER_WORDS |= {"line": "system|valve", "operating": "system"}


class RigChat(DesignChat[Analysis]):
    def in_a_phrase(self, advice: Advice) -> str:
        return sections.headline(advice)

    def in_brief(self, advice: Advice) -> list[Message]:
        return without_sources(sections.summary(advice))

    def what_next(self, advice: Advice) -> Remark:
        return _WHAT_NEXT

    def charts(self, result: Analysis | None) -> dict[str, Chart | str]:
        charts = charts_of(result) if result else []
        return {
            tab: next((chart for want in topics for topic, chart in charts if topic == want), lack)
            for tab, (topics, lack) in _TABS.items()
        }

    def figures(self, advice: Advice) -> dict[str, str]:
        return {row.label: row.value for row in sections.results(advice)}

    def command(
        self, result: Analysis, name: str, words: str, *, is_asking: bool
    ) -> list[Message] | None:
        word = words.casefold()
        if name == "plot":
            return _plots(result, word)
        if name in ("how", "why not") or (name == "explain" and re.fullmatch(r"row \d+", word)):
            return _how(result, word)
        if (name, word) == ("show", "readings") and (rig := result.advice.rig):
            tables = [*reading_tables(rig), *map(curve_table, rig.tests)]
            return [_narrow(table) for table in tables if table.rows]
        if (name, word) == ("show", "reasons") or (name == "why" and not is_asking):
            reasons = points_of(result.advice.findings)
            return [Section("Reasons", reasons or [Point("No rule found anything to remark on.")])]
        return None

    def save(self, result: Analysis, words: str, folder: Path) -> list[Message] | None:
        if not (asked := _SAVING.fullmatch(words)):
            return None
        name = asked["name"] and asked["name"].strip("'\"")
        try:
            said = saving.save(result, folder, name, replace=bool(asked["over"]))
        except InputError as error:
            raise in_the_chats_words(error) from None
        return [Remark("note", text) for text in said]


def _narrow(table: Table) -> Table:
    """With its units in a row of their own, it fits 80 columns."""
    names, _, units = zip(*(heading.partition(", ") for heading in table.headings), strict=True)
    return replace(table, headings=names, rows=[units, *table.rows])


def _plots(analysis: Analysis, asked: str) -> list[Message]:
    """With no words, the first of each topic."""
    charts = charts_of(analysis)
    topics = dict.fromkeys(topic for topic, _ in charts)
    if not charts:
        raise bad_input("plot", "these readings give nothing to plot.")
    if not asked:
        return [next(chart for own, chart in charts if own == topic) for topic in topics]
    words = [each for word in asked.split() for each in _OTHER_WORDS.get(word, word).split("|")]
    found = [chart for topic, chart in charts if topic in words or asked in chart.title.casefold()]
    if not found:
        raise bad_input("plot", f"read {quoted(asked)}. Give {one_of(topics)}.")
    return [*found]


def _how(analysis: Analysis, asked: str) -> list[Message]:
    number = re.search(r"\d{1,9}", asked)
    row = int(number[0]) if number else None
    points = [point for point in analysis.points if point.entry.row == row]
    if row is not None and not points:
        raise bad_input(
            "how", f"the sheet has no readings in row {row}. Type readings to see them."
        )
    said: list[Message] = [Section(f"Row {row}", points_of(point.findings)) for point in points]
    for part in steps_of(analysis, row):
        steps = [
            Row(
                step.name,
                f"{step.working} = {in_full(step.result.value)} {step.result.unit}".strip(),
                f"({step.symbol} = {step.formula})",
            )
            for step in part.steps
        ]
        said.append(Section(part.title, steps))
    return filled(said) or filled(sections.summary(analysis.advice))


TASKS = (Analysing(RigChat()),)
