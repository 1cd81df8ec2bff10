"""From advice back to the work behind it, which only a report needs."""

from dataclasses import dataclass, replace

from expert.advice import Advice, RatedPump
from expert.consultations.api import consult_energy, consult_field, consult_rig, situation_of
from expert.consultations.design.charts import CHARTS
from expert.consultations.design.sensitivity import Sensitivity, sensitivity_of
from expert.duty.result import Result
from expert.pumps.rotary.drive_choice import choose_drive
from expert.pumps.rotary.off_design import Bought
from expert.pumps.rotary.options import fitter
from expert.pumps.rotary.proposal import proposal_for
from expert.pumps.rotary.screening import screen
from expert.pumps.rotary.steps import rotary_steps
from expert.pumps.rotodynamic.operation import operation_of
from expert.pumps.rotodynamic.proposal import proposal_of_operation
from expert.pumps.rotodynamic.selection import select_impeller
from expert.pumps.rotodynamic.sizing import Contenders
from expert.pumps.rotodynamic.steps import operation_steps, specification_steps
from expert.report.charts import Chart
from expert.report.system_steps import system_steps
from expert.report.worksheet import Calculation, Worksheet
from knowledge.own import using
from knowledge.pumps import all_models


@dataclass(frozen=True)
class Workup:
    calculation: tuple[Calculation, ...] = ()
    sensitivity: Sensitivity | None = None
    charts: tuple[Chart, ...] = ()


def workup_of(advice: Advice) -> Workup:
    with using(advice._own):
        if advice.consultation == "energy":
            return _of_energy(advice)
        if advice.rig:
            return _of_rig(advice)
        return _of_field(advice) if advice.consultation == "diagnose" else _of_design(advice)


def _of_rig(advice: Advice) -> Workup:
    from expert.consultations.rig.charts import rig_charts
    from expert.consultations.rig.steps import rig_steps

    analysis = consult_rig(advice.case, advice.units)
    return Workup(rig_steps(analysis), None, tuple(chart for _, chart in rig_charts(analysis)))


def _of_energy(advice: Advice) -> Workup:
    from expert.consultations.energy.charts import ENERGY_CHARTS
    from expert.consultations.energy.steps import energy_steps

    study, sheet = consult_energy(advice.case, advice.units), Worksheet(advice.units)
    energy_steps(sheet, study)
    charts = (draw(study) for draw, _ in ENERGY_CHARTS.values())
    return Workup(sheet.parts, None, tuple(filter(None, charts)))


def _of_field(advice: Advice) -> Workup:
    from expert.consultations.diagnose.charts import FIELD_CHARTS
    from expert.consultations.diagnose.steps import field_steps

    expected, sheet = consult_field(advice.case, advice.units).expected, Worksheet(advice.units)
    field_steps(sheet, expected)
    charts = (draw(expected) for draw, _ in FIELD_CHARTS.values())
    return Workup(sheet.parts, None, tuple(filter(None, charts)))


def _of_design(advice: Advice) -> Workup:
    situation, sheet, bought = situation_of(advice), Worksheet(advice.units), None
    system_steps(sheet, situation)
    result = Result(advice, situation, situation.subject)
    if isinstance(advice.recommendation, RatedPump):
        model = all_models()[advice.recommendation.model]
        [pick] = map(fitter(situation), screen(situation, [model]))
        bought = Bought(pick, choose_drive(pick, situation).stock)
        rotary_steps(sheet, situation, pick, bought.drive)
        result = replace(result, ranked=(pick,), proposal=proposal_for(pick, situation))
    elif advice.recommendation:
        result = select_impeller(advice, Contenders(situation), advice.types[0].family)
    elif situation.case.pump.known and advice.consultation == "system" and situation.runs:
        operation = operation_of(situation)
        proposal = proposal_of_operation(operation, operation.subject)
        result = replace(result, operation=operation, proposal=proposal)
    if result.specification:
        specification_steps(sheet, result.specification)
    if result.operation and advice.operating_point:
        operation_steps(sheet, result.operation)
    charts = (draw(result) for draw, _ in CHARTS.values())
    sensitivity = sensitivity_of(result, bought) if advice.status == "ok" else None
    return Workup(sheet.parts, sensitivity, tuple(filter(None, charts)))
