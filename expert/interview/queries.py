"""The commands that show something and change nothing."""

import re
from collections.abc import Callable

from expert.advice import Advice
from expert.interview.messages import HELP, Message, Remark
from expert.interview.panel import charts_of, panel_of
from expert.interview.progress import Progress
from expert.interview.protocol import Advised, task_of
from expert.reference.lookup import definitions, look_up
from expert.report.charts import Chart
from knowledge.errors import InputError, bad_input, one_of, quoted

Query = Callable[[Progress, str], list[Message]]

_PLOT_WORDS = {"inlet": "npsh|nip[ar]|suction", "pump": "speed|curve|head|system"}


def advice_of(progress: Progress, command: str) -> Advice:
    return _result_of(progress, command).advice


def _result_of(progress: Progress, command: str) -> Advised:
    if progress.result is None:
        needs = task_of(progress.answers).needs
        raise bad_input(command, f"there is no advice yet: I need {needs}.")
    return progress.result


def _why(progress: Progress, _: str) -> list[Message]:
    if (question := progress.question) is None:
        return _show(progress, "reasons")
    taken = progress.assumed_for(question)
    return [Remark("note", question.why, f"If you do not know: {taken}" if taken else "")]


def _how(progress: Progress, asked: str) -> list[Message]:
    return progress.views.how(_result_of(progress, "how"), asked)


def _why_not(progress: Progress, asked: str) -> list[Message]:
    return progress.views.why_not(_result_of(progress, "why not"), asked, progress.answers)


def _explain(progress: Progress, asked: str) -> list[Message]:
    """With no words, the question. A figure of the case is defined, and then shown by `how`."""
    if not asked and progress.question:
        return [*definitions(progress.question.names[0]), *_why(progress, "")]
    if progress.result and progress.views.traces(asked):
        try:
            return [*definitions(asked), *_how(progress, asked)]
        except InputError:
            if not any(definitions(asked)):
                raise
    return [*look_up(asked, progress.answers.units)]


def _plot(progress: Progress, asked: str) -> list[Message]:
    drawn, words = charts_of(progress), asked.casefold()
    meant = [name for name, others in _PLOT_WORDS.items() if re.search(others, words)]
    if not (names := [name for name in drawn if name in words or not asked] or meant):
        raise bad_input("plot", f"read {quoted(asked)}. Give {one_of(drawn)}.")
    advice_of(progress, "plot")
    if not (charts := [chart for name in names if isinstance(chart := drawn[name], Chart)]):
        raise bad_input("plot", str(drawn[names[0]]))
    return [*charts]


def _show(progress: Progress, asked: str) -> list[Message]:
    if (word := asked.casefold()) in ("case", "answers"):
        case = panel_of(progress).case
        return [case if case.items else Remark("note", "The case is empty so far.")]
    shown = progress.views.show(_result_of(progress, word), word)
    return shown or [Remark("note", f"This case has no {word} to show.")]


QUERIES: dict[str, Query] = {
    "help": lambda progress, _: [HELP],
    "why": _why,
    "how": _how,
    "why not": _why_not,
    "explain": _explain,
    "plot": _plot,
    "show": _show,
}
