"""The report of an energy comparison, and its columns in a list."""

from expert.advice import Advice
from expert.consultations.energy import sections
from expert.consultations.energy.charts import CHARTS
from expert.consultations.energy.consult import consult
from expert.consultations.energy.steps import study_steps
from expert.report.charts import drawn, only_charts
from expert.report.inputs import inputs
from expert.report.list_columns import CAUTIONS, Column
from expert.report.protocol import Block, ReportViews
from expert.report.worksheet import Worksheet
from expert.report.workup import Workup
from expert.report.workup_tables import calculation_tables


class EnergyReport(ReportViews):
    title = "Energy comparison"
    brief_columns = 3
    columns = (
        Column("Recommended", sections.headline),
        Column("Cost a year, throttled", "energy.throttled.annual_cost"),
        Column("Cost a year, speed control", "energy.variable_speed.annual_cost"),
        Column("Cost a year, bypass", "energy.bypass.annual_cost"),
        Column("Cost a year, trimmed", "energy.trimmed.annual_cost"),
        Column("kWh a year, throttled", "energy.throttled.annual_kwh"),
        Column("kWh a year, speed control", "energy.variable_speed.annual_kwh"),
        Column("A drive may cost", "energy.variable_speed.break_even_price"),
        Column("Its payback, years", "energy.variable_speed.payback_years"),
        *CAUTIONS[1:],
    )

    def workup(self, advice: Advice) -> Workup:
        study, sheet = consult(advice.case, advice.units), Worksheet(advice.units)
        study_steps(sheet, study)
        return Workup(sheet.parts, None, only_charts(drawn(CHARTS, study)))

    def first_page(self, advice: Advice, workup: Workup) -> list[Block]:
        return [*sections.summary(advice)]

    def rest(self, advice: Advice, workup: Workup) -> list[Block]:
        working = calculation_tables(workup.calculation)
        return [*workup.charts, *sections.details(advice), inputs(advice), *working]


VIEWS = EnergyReport()
