"""What stands beside the chat: the case, the advice so far, the candidates and the charts."""

from dataclasses import dataclass

from expert.interview.progress import Progress
from expert.interview.wording import heading_of, in_order, label_of, value_text
from expert.report.charts import Chart
from expert.report.sections import Row, Section, Table

_NO_CANDIDATES = Table("", ("", ""), [])


@dataclass(frozen=True)
class Panel:
    """`names` holds, for each row of the case, the word that `change` takes for it."""

    status: str
    case: Section
    names: tuple[str, ...]
    candidates: Table
    note: str


def panel_of(progress: Progress) -> Panel:
    values, views, advice = progress.answers.values, progress.views, progress.advice
    paths = in_order(values)
    candidates, note = views.candidates(progress.result)
    return Panel(
        status=views.status(advice, progress.questions_left) if advice else "",
        case=Section("Case", [Row(heading_of(path), value_text(values[path])) for path in paths]),
        names=tuple(map(label_of, paths)),
        candidates=candidates or _NO_CANDIDATES,
        note=note,
    )


def charts_of(progress: Progress) -> dict[str, Chart | str]:
    """A chart that cannot be drawn is the sentence that says so."""
    return progress.views.charts(progress.result)


def pick_so_far(progress: Progress) -> str:
    return progress.views.in_a_phrase(progress.advice) if progress.advice else ""
