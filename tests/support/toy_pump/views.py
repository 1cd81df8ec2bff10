"""The least that a type of pump must show."""

from toy_pump.sizing import EFFICIENCY, ToySizing

from expert.pumps.off_design import AsBought, without_a_pump
from expert.pumps.protocol import PumpViews
from expert.report.safety import motor_rows
from expert.report.sections import Section, figure_rows


class ToyViews(PumpViews):
    def rework(self, advice, situation):
        return ToySizing(situation).advise(advice, {})

    def performance(self, advice):
        power = advice.recommendation.shaft_power
        return figure_rows(("Duty", advice.system.flow), ("Shaft power", power))

    def data_sheet(self, advice):
        rows = motor_rows(advice.recommendation.motor_to_order, None, advice)
        return [Section("Toy specification", rows)]

    def steps(self, sheet, result):
        sheet.begin("Power of the toy", judgment="a made-up efficiency")
        sheet.product(
            "P", "Shaft power", result.find(ToySizing).power, "power", 1 / EFFICIENCY, Ph=1
        )

    def off_design(self, result):
        return AsBought(without_a_pump, viscosity=None)


VIEWS = ToyViews()
