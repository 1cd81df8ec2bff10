"""The report of a system, and its columns in a list."""

from expert.advice import Advice
from expert.consultations.design.outline import UNSAFE, is_unsafe
from expert.consultations.design.report import DesignReport
from expert.consultations.system.consult import situation_at_its_flow
from expert.duty.result import Result
from expert.pumps.rotodynamic.operating import result_of
from expert.pumps.rotodynamic.operation import operation_of
from expert.report.list_columns import CAUTIONS, DUTY, Column


class SystemReport(DesignReport):
    title = "System calculation"
    not_clear = UNSAFE.capitalize()
    brief_columns = 4
    columns = (
        Column("Verdict", lambda advice: UNSAFE if is_unsafe(advice) else None),
        *DUTY,
        Column("Inlet pressure", "system.inlet_pressure", "gauge_pressure"),
        Column("Discharge pressure", "system.discharge_pressure", "gauge_pressure"),
        Column("Total head", "system.total_head", "length"),
        Column("NPSHA", "system.npsha", "length"),
        Column("Operating flow", "operating_point.flow", "flow"),
        Column("Operating head", "operating_point.head", "length"),
        Column("Shaft power", "operating_point.shaft_power", "power"),
        *CAUTIONS,
    )

    def rework(self, advice: Advice) -> Result:
        situation = situation_at_its_flow(advice.case, advice.units)
        if not (situation.case.pump.known and situation.runs):
            return Result(advice, situation, situation.subject)
        operation = operation_of(situation)
        return result_of(advice, operation, operation.subject)


VIEWS = SystemReport()
