"""The report of a diagnosis, and its columns in a list."""

from expert.advice import Advice
from expert.consultations.diagnose import sections
from expert.consultations.diagnose.charts import CHARTS
from expert.consultations.diagnose.consult import consult
from expert.consultations.diagnose.steps import steps_of
from expert.report.charts import drawn, only_charts
from expert.report.inputs import inputs
from expert.report.list_columns import CAUTIONS, Column
from expert.report.protocol import Block, ReportViews
from expert.report.workup import Workup
from expert.report.workup_tables import calculation_tables


class FieldReport(ReportViews):
    title = "Field report"
    brief_columns = 2
    columns = (
        Column("First cause", "causes.first.name"),
        Column("Standing", "causes.first.standing"),
        Column("Other causes", lambda advice: "; ".join(c.name for c in advice.causes[1:3])),
        Column(
            "Before the check",
            lambda a: " ".join(p.text for c in a.next_checks[:1] for p in c.precautions),
        ),
        Column("Next check", "next_checks.first.question"),
        *CAUTIONS[1:],
    )

    def workup(self, advice: Advice) -> Workup:
        expected = consult(advice.case, advice.units).expected
        return Workup(steps_of(expected), None, only_charts(drawn(CHARTS, expected)))

    def first_page(self, advice: Advice, workup: Workup) -> list[Block]:
        return [*sections.first_page(advice)]

    def rest(self, advice: Advice, workup: Workup) -> list[Block]:
        working = calculation_tables(workup.calculation)
        return [*sections.evidence(advice), inputs(advice), *working, *workup.charts]


VIEWS = FieldReport()
