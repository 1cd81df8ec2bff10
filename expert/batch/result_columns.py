"""The columns of a table of results, for each task."""

from collections.abc import Callable
from dataclasses import dataclass

from expert.advice import Advice, Figure, ImpellerPump
from expert.consultations.design.outline import UNSAFE, is_unsafe
from expert.consultations.energy import report
from expert.report.paths import found_at
from knowledge.numbers import significant
from knowledge.units import MEASURES, UnitSystem

Cell = str | float | None

_DIGITS, _DIGITS_OF_ESTIMATES = 4, 3


@dataclass(frozen=True)
class Column:
    """`source` is a function of the advice, or dotted paths into it, joined by "or"."""

    title: str
    source: str | Callable[[Advice], str | None]
    measure: str | None = None

    def cell(self, advice: Advice) -> Cell:
        if callable(self.source):
            return self.source(advice)
        value: Cell | Figure = found_at(advice, self.source.split(" or "))
        value = value.value if isinstance(value, Figure) else value
        digits = _DIGITS_OF_ESTIMATES if "est." in self.title else _DIGITS
        return significant(value, digits) if isinstance(value, float) else value


def _findings(topic: str | None, severity: str) -> Callable[[Advice], str]:
    return lambda advice: " ".join(
        f.text for f in advice.findings if f.severity == severity and topic in (None, f.topic)
    )


def _model(advice: Advice) -> str | None:
    pick = advice.recommendation
    if isinstance(pick, ImpellerPump):
        return pick.model or pick.description
    return pick.options.order_as if pick else None


_DUTY = (
    Column("Flow", "system.flow", "flow"),
    Column("Differential pressure", "system.differential_pressure", "pressure"),
    Column("NIPA", "system.nipa", "absolute_pressure"),
    Column("Viscosity", "fluid.viscosity", "viscosity"),
)
_CAUTIONS = (
    Column("What would work", _findings("fixes", "info")),
    Column("Warnings", _findings(None, "warning")),
    Column("Assumptions", lambda advice: " ".join(each.text for each in advice.assumptions)),
)
_COLUMNS = {
    "select": (
        Column("Type", "recommendation.family"),
        Column("Maker", "recommendation.maker"),
        Column("Model", _model),
        Column("Verdict", "recommendation.verdict"),
        Column("Speed, est.", "recommendation.speed", "speed"),
        Column("Shaft power, est.", "recommendation.shaft_power", "power"),
        Column("Torque, est.", "recommendation.torque", "torque"),
        Column("NIPR, est.", "recommendation.nipr", "absolute_pressure"),
        Column("NIPR, bad end of est.", "recommendation.nipr.high", "absolute_pressure"),
        Column("Efficiency, est.", "recommendation.efficiency", "fraction"),
        Column("Drive", "drive.kind"),
        Column("Stock speed", "drive.stock_speed", "speed"),
        Column("Motor to order", "recommendation.motor_to_order", "power"),
        Column("Motor, est.", "drive.motor or recommendation.motor", "power"),
        Column("Rotor clearance", "recommendation.options.rotor_clearance"),
        Column("Seal", "recommendation.options.seal"),
        Column("Elastomer", "recommendation.options.elastomer"),
        Column("Body", "recommendation.options.body_material"),
        Column("Casing pressure, est.", "recommendation.working_pressure", "gauge_pressure"),
        *_DUTY,
        *_CAUTIONS,
    ),
    "system": (
        Column("Verdict", lambda advice: UNSAFE if is_unsafe(advice) else None),
        *_DUTY,
        Column("Inlet pressure", "system.inlet_pressure", "gauge_pressure"),
        Column("Discharge pressure", "system.discharge_pressure", "gauge_pressure"),
        Column("Total head", "system.total_head", "length"),
        Column("NPSHA", "system.npsha", "length"),
        Column("Operating flow", "operating_point.flow", "flow"),
        Column("Operating head", "operating_point.head", "length"),
        Column("Shaft power", "operating_point.shaft_power", "power"),
        *_CAUTIONS,
    ),
    "energy": (
        Column("Recommended", report.headline),
        Column("Cost a year, throttled", "energy.throttled.annual_cost"),
        Column("Cost a year, speed control", "energy.variable_speed.annual_cost"),
        Column("Cost a year, bypass", "energy.bypass.annual_cost"),
        Column("Cost a year, trimmed", "energy.trimmed.annual_cost"),
        Column("kWh a year, throttled", "energy.throttled.annual_kwh"),
        Column("kWh a year, speed control", "energy.variable_speed.annual_kwh"),
        Column("A drive may cost", "energy.variable_speed.break_even_price"),
        Column("Its payback, years", "energy.variable_speed.payback_years"),
        *_CAUTIONS[1:],
    ),
    "diagnose": (
        Column("First cause", "causes.first.name"),
        Column("Standing", "causes.first.standing"),
        Column("Other causes", lambda advice: "; ".join(c.name for c in advice.causes[1:3])),
        Column(
            "Before the check",
            lambda a: " ".join(p.text for c in a.next_checks[:1] for p in c.precautions),
        ),
        Column("Next check", "next_checks.first.question"),
        *_CAUTIONS[1:],
    ),
}


def titles_of(task: str, units: UnitSystem) -> list[str]:
    return [
        f"{column.title} ({MEASURES[column.measure][units]})" if column.measure else column.title
        for column in _COLUMNS[task]
    ]


def cells_of(advice: Advice) -> tuple[Cell, ...]:
    return tuple(column.cell(advice) for column in _COLUMNS[advice.consultation])
