"""How the reports and the chat show a rotary pump."""

from functools import partial

from expert.advice import Advice, AdvisedPump, RatedPump
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.pumps.off_design import AsBought
from expert.pumps.protocol import Narrowed, PumpViews
from expert.pumps.rotary import rows, why_not
from expert.pumps.rotary.charts import flow_against_speed, nipr_against_flow
from expert.pumps.rotary.drive_choice import choose_drive
from expert.pumps.rotary.off_design import Bought, judged
from expert.pumps.rotary.options import fitter
from expert.pumps.rotary.proposal import proposal_for
from expert.pumps.rotary.screening import Candidate, Ranking, screen
from expert.pumps.rotary.steps import pick_steps
from expert.report.charts import Chart
from expert.report.sections import Node, Point, Row, Section, Table
from expert.report.worksheet import Worksheet
from knowledge.pumps import all_models
from rules.model import Value

_RESET = "The speed and the relief setting are taken to be changed to suit each case."


class RotaryViews(PumpViews):
    def rework(self, advice: Advice, situation: Situation) -> Result:
        model = all_models()[_rated(advice.recommendation).model]
        [pick] = map(fitter(situation), screen(situation, [model]))
        bought = Bought(pick, choose_drive(pick, situation).stock)
        work = (pick, bought, proposal_for(pick, situation))
        return Result(advice, situation, situation.subject, "rotary", work)

    def performance(self, advice: Advice) -> list[Row]:
        return rows.performance(_rated(advice.recommendation), advice)

    def data_sheet(self, advice: Advice) -> list[Section]:
        specification = rows.specification(_rated(advice.recommendation), advice)
        return [Section("Specification", specification, narrow=True)]

    def steps(self, sheet: Worksheet, result: Result) -> None:
        bought = _bought(result)
        pick_steps(sheet, result.situation, bought.pick, bought.drive)

    def off_design(self, result: Result) -> AsBought:
        bought = _bought(result)
        viscosity = bought.pick.subject.number("viscosity")
        return AsBought(partial(judged, bought=bought), viscosity, notes=(_RESET,))

    def particulars(self, pump: AdvisedPump) -> list[str]:
        options = _rated(pump).options
        return [f"{options.rotor_clearance} rotors", f"{options.seal} seal"]

    def size_below(self, advice: Advice) -> list[Table]:
        pick, smaller = _rated(advice.recommendation), advice.size_below
        return [rows.against_size_below(pick, smaller)] if smaller else []

    def other_drives(self, advice: Advice) -> list[Point]:
        return rows.other_drives(advice.other_drives)

    def candidates(self, result: Result) -> tuple[Table, str] | None:
        ranking = result.find(Ranking)
        return (rows.margins(ranking), rows.MARGINS_NOTE) if ranking else None

    def charts(self, result: Result) -> dict[str, Chart | None]:
        if (pick := result.find(Candidate)) is None:
            return {}
        return {
            "pump": flow_against_speed(pick, result.situation),
            "inlet": nipr_against_flow(pick, result.situation),
        }

    def why_not_pump(self, result: Result, asked: str, narrowed: Narrowed) -> Node | None:
        return why_not.why_not_pump(result, asked, narrowed)

    def why_not_option(
        self, result: Result, fact: str, values: tuple[Value, ...], asked: str
    ) -> Node | None:
        return why_not.why_not_option(result, fact, values, asked)


def _rated(pump: AdvisedPump | None) -> RatedPump:
    assert isinstance(pump, RatedPump)
    return pump


def _bought(result: Result) -> Bought:
    bought = result.find(Bought)
    assert bought
    return bought


VIEWS = RotaryViews()
