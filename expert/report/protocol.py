"""What a consultation supplies to be reported: `VIEWS` in its report.py."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from expert.advice import Advice
from expert.report.charts import Chart
from expert.report.list_columns import Column
from expert.report.sections import Section, Table
from expert.report.workup import Workup
from expert.runtime.registry import CONSULTATIONS, part_of
from knowledge.own import using

Block = Section | Table | Chart


class ReportViews(ABC):
    title: str
    # In a list of duties: its columns, how many of them a terminal shows, and an error's lead.
    columns: tuple[Column, ...] = ()
    brief_columns = 0
    not_clear = "Not clear"

    @abstractmethod
    def workup(self, advice: Advice) -> Workup:
        """Works the case that the advice carries again, for what only a report needs."""

    @abstractmethod
    def first_page(self, advice: Advice, workup: Workup) -> Sequence[Block]:
        """It starts with the headline."""

    @abstractmethod
    def rest(self, advice: Advice, workup: Workup) -> Sequence[Block]:
        """The assumptions, checklists and basis follow it in every report."""


def views_of(command: str) -> ReportViews:
    views: ReportViews = part_of(CONSULTATIONS[command], "report").VIEWS
    return views


def workup_of(advice: Advice) -> Workup:
    with using(advice._own):
        return views_of(advice.consultation).workup(advice)
