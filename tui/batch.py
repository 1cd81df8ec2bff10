"""The batch command."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from expert.files.writing import make_folder
from tui.options import (
    DecimalOption,
    KnowledgeOption,
    OutputOption,
    ReportFormat,
    SheetOption,
    StrictOption,
    UnitsOption,
    check_output,
    opened,
    output_format,
)
from tui.statuses import BAD_INPUT, NO_ANSWER

if TYPE_CHECKING:
    from expert.batch.results import RowResult

_MOST_PROBLEMS_TOLD = 10
_PROGRESS_LINES = 10
_LEAST_ROWS_A_LINE = 20


class ListFormat(StrEnum):
    text = "text"
    csv = "csv"
    xlsx = "xlsx"
    json = "json"


class Task(StrEnum):
    select = "select"
    system = "system"
    diagnose = "diagnose"
    energy = "energy"


def batch(
    duties: Annotated[Path, typer.Argument(metavar="LIST", help="CSV or xlsx, one duty a row.")],
    output: OutputOption = None,
    form: Annotated[
        ListFormat | None,
        typer.Option("--format", case_sensitive=False, help="By default as -o's name ends."),
    ] = None,
    units: UnitsOption = None,
    task: Annotated[Task, typer.Option(help="What to do with each row.")] = Task.select,
    reports: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write a report for each row here.")
    ] = None,
    report_format: Annotated[ReportFormat, typer.Option(case_sensitive=False)] = ReportFormat.html,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="Cores to use; by default all.")] = None,
    knowledge: KnowledgeOption = None,
    strict: StrictOption = False,
) -> None:
    """Work a list of duties into one result a row."""
    from expert.batch import running
    from expert.batch.duties import read_list
    from expert.batch.results import Job
    from expert.batch.writers import WRITERS, Output
    from expert.files.own_knowledge import knowledge_from
    from knowledge.own import in_force

    check_output(output, duties, binary=form is ListFormat.xlsx)
    form = _format_for(form, output)
    with knowledge_from(knowledge):
        own = in_force()
    listed = read_list(duties, title=sheet, mark=decimal.mark if decimal else None)
    chosen = units.value if units else running.units_of(listed, own)
    job = Job(task.value, chosen, own, form is ListFormat.json, reports, report_format.value)
    tally = _Tally(len(listed.rows), has_the_screen=output is not None or not sys.stdout.isatty())
    with opened(output) as file:
        if reports:
            make_folder(reports)
        results = tally.counting(running.results(listed, job, jobs or running.cores()))
        WRITERS[form.value](results, Output(file, output is not None, listed, job))
        file.flush()
    raise typer.Exit(tally.sum_up(strict=strict))


def _format_for(asked: ListFormat | None, output: Path | None) -> ListFormat:
    if asked is None and output is None and sys.stdout.isatty():
        return ListFormat.text
    offered = (ListFormat.csv, ListFormat.xlsx, ListFormat.json, ListFormat.text)
    return output_format(asked, output, offered, "; for a report of each row, add --reports FOLDER")


class _Tally:
    """Progress and the summary go to standard error, unless the results are filling the screen."""

    def __init__(self, rows: int, *, has_the_screen: bool) -> None:
        self._rows = rows
        self._has_the_screen = has_the_screen
        self._statuses: Counter[str] = Counter()
        self._not_clear = 0
        self._problems: list[str] = []

    def counting(self, results: Iterable["RowResult"]) -> Iterator["RowResult"]:
        from expert.batch.results import BAD_INPUT as REFUSED

        on_a_terminal = sys.stderr.isatty()
        every = max(self._rows // _PROGRESS_LINES, _LEAST_ROWS_A_LINE)
        hidden = not (on_a_terminal and self._has_the_screen)
        bar = typer.progressbar(results, self._rows, show_pos=True, file=sys.stderr, hidden=hidden)
        with bar:
            for done, result in enumerate(bar, start=1):
                self._statuses[result.status] += 1
                self._not_clear += result.status == "ok" and not result.clear
                if result.status == REFUSED:
                    self._problems.append(f"Row {result.row}: {result.message}")
                if not on_a_terminal and done % every == 0:
                    print(f"{done:,} of {self._rows:,} rows", file=sys.stderr)
                yield result

    def sum_up(self, *, strict: bool) -> int:
        """Gives the exit status."""
        told = self._problems[:_MOST_PROBLEMS_TOLD] if self._has_the_screen else []
        counts = ", ".join(f"{count:,} {status}" for status, count in self._statuses.items())
        if self._not_clear:
            counts += (
                f". Of those that are ok, {self._not_clear:,} came with an error: read the message"
            )
        print(
            *told,
            f"{self._rows:,} row{'s' * (self._rows > 1)}: {counts}.",
            sep="\n",
            file=sys.stderr,
        )
        if self._problems:
            return BAD_INPUT
        is_answered = set(self._statuses) == {"ok"}
        return 0 if is_answered and not (strict and self._not_clear) else NO_ANSWER
