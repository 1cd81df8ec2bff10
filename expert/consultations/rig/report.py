"""The report of a test."""

from expert.advice import Advice
from expert.consultations.rig import sections
from expert.consultations.rig.charts import charts_of
from expert.consultations.rig.consult import consult
from expert.consultations.rig.steps import steps_of
from expert.report import common
from expert.report.protocol import Block, ReportViews
from expert.report.workup import Workup
from expert.report.workup_tables import calculation_tables


class RigReport(ReportViews):
    title = "Test report"

    def workup(self, advice: Advice) -> Workup:
        analysis = consult(advice.case, advice.units)
        return Workup(steps_of(analysis), None, tuple(chart for _, chart in charts_of(analysis)))

    def first_page(self, advice: Advice, workup: Workup) -> list[Block]:
        return [*sections.first_page(advice)]

    def rest(self, advice: Advice, workup: Workup) -> list[Block]:
        return [
            *sections.evidence(advice),
            *workup.charts,
            sections.of_which_row(common.liquid(advice), advice),
            *calculation_tables(workup.calculation),
            *sections.given(advice),
        ]


VIEWS = RigReport()
