"""One row of a test worked out by hand: every other row goes the same way."""

import math
from collections.abc import Sequence

from expert.calc import friction, statics
from expert.calc.gauges import Gauge
from expert.calc.statics import GRAVITY
from expert.consultations.rig.analysis import Analysis
from expert.consultations.rig.points import Point
from expert.report.worksheet import Calculation, Worksheet
from knowledge.units import known_unit

_SHAFT_POWER = "waukesha: Power Requirements in a Pumping System"


def steps_of(analysis: Analysis, row: int | None = None) -> tuple[Calculation, ...]:
    """Of the row that is asked for; else of a middle row of the first pump and the first valve."""
    sheet = Worksheet(analysis.advice.units)
    asked = [point for point in analysis.points if point.entry.row == row]
    rows = [point for point in asked if not point.entry.problems]
    sound = [point for point in analysis.points if not point.flag] if row is None else rows
    first = next((point.setup for point in sound if point.setup), None)
    for point in _middle([point for point in sound if point.setup and point.setup is first]):
        _head(sheet, point)
        _power(sheet, point)
    for point in _middle([point for point in sound if point.cv]):
        _valve(sheet, point)
    return sheet.parts


def _middle(points: Sequence[Point]) -> Sequence[Point]:
    """Of those in which the most was read."""
    most = max((len(point.entry.cells) for point in points), default=0)
    fullest = [point for point in points if len(point.entry.cells) == most]
    return sorted(fullest, key=lambda point: point.flow)[len(fullest) // 2 :][:1]


def _head(sheet: Worksheet, point: Point) -> None:
    sheet.begin(
        f"Head in row {point.entry.row}",
        "hi-vertical: 2.2.3 Head, and 2.2.5.4",
        judgment="any loss between a tap and the pump is counted",
    )
    sheet.term("Q", "flow", point.flow, "flow")
    sheet.term("ρ", "density", point.entry.liquid.density, "density")
    if (pair := point.gauges) is None:
        sheet.term("H", "total head", point.head or 0.0, "length")
        return
    suction, discharge = (_side(sheet, point, *each) for each in zip("sd", pair, strict=True))
    sheet.step("H", "Total head", f"{discharge} − ({suction})", point.head or 0.0, "length")
    if point.npsha is not None and point.get("suction_pressure") is not None:
        air, vapor = point.entry.values["barometer"], point.entry.liquid.vapor_pressure
        sheet.term("pa", "the air's pressure", air, "absolute_pressure", "calculated")
        sheet.term("pv", "vapor pressure", vapor, "absolute_pressure")
        k = sheet.constant(1 / GRAVITY, "length", pa=1, ρ=-1)
        formula = f"{suction} + {{k}} × ({{pa}} − {{pv}}) / {{ρ}}"
        sheet.step("NPSHA", "Actual NPSH", formula, point.npsha, "length", k)


def _side(sheet: Worksheet, point: Point, s: str, gauge: Gauge) -> str:
    """Gives the formula of that side's total head."""
    side, sign = ("suction", "−") if s == "s" else ("discharge", "+")
    sheet.term(f"p{s}", f"{side} gauge", gauge.pressure, "gauge_pressure")
    sheet.term(f"z{s}", "its height", gauge.height, "length")
    head, name = statics.head_of_pressure(gauge.pressure, point.density), side.capitalize()
    powers = {f"p{s}": 1, "ρ": -1}
    sheet.product(f"h{s}", f"{name} gauge head", head, "length", 1 / GRAVITY, **powers)
    if not gauge.bore:
        return f"{{h{s}}} + {{z{s}}}"
    sheet.term(f"D{s}", "its bore", gauge.bore, "bore")
    sheet.term(f"K{s}", "its loss to the pump", gauge.k, None)
    velocity, powers = friction.velocity(point.flow, gauge.bore), {"Q": 1, f"D{s}": -2}
    sheet.product(f"v{s}", f"{name} velocity", velocity, "velocity", 4 / math.pi, **powers)
    head, powers = gauge.velocity_head(point.flow), {f"v{s}": 2}
    sheet.product(f"hv{s}", f"{name} velocity head", head, "length", 0.5 / GRAVITY, **powers)
    return f"{{h{s}}} + {{z{s}}} + (1 {sign} {{K{s}}}) × {{hv{s}}}"


def _power(sheet: Worksheet, point: Point) -> None:
    sheet.begin(
        f"Power in row {point.entry.row}",
        "usc: Design Theory, equations 4 to 8",
        *[_SHAFT_POWER] * (point.shaft[1] == "torque"),
        judgment="equation 5 is given its power factor, and root 3 for three phases",
    )
    sheet.product("Pw", "Water power", point.water_power or 0.0, "power", GRAVITY, ρ=1, Q=1, H=1)
    (shaft, origin), electric = point.shaft, point.electric_power
    if (speed := point.get("speed")) is not None:
        sheet.term("N", "speed", speed, "speed")
    if electric is not None and point.get("electric_power") is None:
        phases = point.get("phases") or point.phases or 1.0
        terms = {"V": "voltage", "I": "current", "PF": "power_factor"}
        for symbol, key in terms.items():
            sheet.term(symbol, key.replace("_", " "), point.get(key) or 0.0, None)
        formula = "{k} × " + "√3 × " * (phases > 1) + "{V} × {I} × {PF}"
        sheet.step("Pe", "Electric power", formula, electric, "power", sheet.constant(1, "power"))
    elif electric is not None:
        sheet.term("Pe", "electric power", electric, "power")
    if shaft is not None and origin == "torque":
        sheet.term("T", "torque", point.get("torque") or 0.0, "torque")
        sheet.product("Ps", "Shaft power", shaft, "power", 2 * math.pi, N=1, T=1)
    elif shaft is not None:
        sheet.term(
            "Ps", "shaft power", shaft, "power", "given" if origin == "read" else "estimated"
        )
    for symbol, name, value, powers in (
        ("ηp", "Pump efficiency", point.pump_efficiency, {"Pw": 1, "Ps": -1}),
        ("ηm", "Motor efficiency", point.motor_efficiency, {"Ps": 1, "Pe": -1}),
        ("ηo", "Overall efficiency", point.overall_efficiency, {"Pw": 1, "Pe": -1}),
    ):
        if value is not None:
            sheet.product(symbol, name, value, "fraction", 1, **powers)
    if point.setup and point.setup.displacement and point.displaced:
        _rotary(sheet, point, point.setup.displacement, point.displaced)


def _rotary(sheet: Worksheet, point: Point, displacement: float, displaced: float) -> None:
    sheet.begin(f"Slip in row {point.entry.row}", "waukesha: Slip and Efficiency", _SHAFT_POWER)
    sheet.term("D", "displacement", displacement, "displacement")
    sheet.product("Qd", "Displaced flow", displaced, "flow", 1, D=1, N=1)
    sheet.step("Qs", "Slip", "{Qd} − {Q}", displaced - point.flow, "flow")
    sheet.product("Δp", "Pressure rise", point.pressure or 0.0, "pressure", GRAVITY, ρ=1, H=1)
    sheet.product("Pd", "Work power", point.work_power or 0.0, "power", 1, Qd=1, Δp=1)
    if (viscous := point.viscous_power) is not None:
        sheet.step("Pv", "Viscous power", "{Ps} − {Pd}", viscous, "power")


def _valve(sheet: Worksheet, point: Point) -> None:
    cv, drop = point.cv or 0.0, point.valve_drop or 0.0
    sheet.begin(f"Valve in row {point.entry.row}", "usc: Design Theory, equations 1 and 9")
    sheet.term("Q", "flow", point.flow, "flow")
    sheet.term("Δp", "drop", drop, "pressure")
    sheet.term("ρ", "density", point.entry.liquid.density, "density")
    in_si = math.sqrt(known_unit("psi").factor / known_unit("mwater").factor * GRAVITY)
    k = sheet.constant(in_si / known_unit("gpm").factor, None, Q=1, ρ=0.5, Δp=-0.5)
    sheet.step("Cv", "Flow coefficient", "{k} × {Q} × ({ρ} / {Δp})^0.5", cv, None, k)
    if (bore := point.get("valve_bore")) and point.k:
        sheet.term("d", "bore", bore, "bore")
        velocity = friction.velocity(point.flow, bore)
        sheet.product("v", "Velocity", velocity, "velocity", 4 / math.pi, Q=1, d=-2)
        sheet.product("K", "Loss coefficient", point.k, None, 2, Δp=1, ρ=-1, v=-2)
