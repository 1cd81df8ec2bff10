"""The pick's speed, power, NIPR and motor, step by step."""

import math

from expert.advice import Amount
from expert.calc import rotary
from expert.calc.band import Band
from expert.duty.situation import Situation
from expert.pumps.rotary.rating import constants_in_use, slip_of
from expert.pumps.rotary.screening import Candidate, build_of
from expert.pumps.rotary.stock_drives import StockDrive
from expert.report.worksheet import Worksheet
from knowledge.performance import doubt, fit

_FITTED = "the estimated constants are the project's fit to the manuals' worked examples"
_SLIP = f"slip goes with the square root of pressure, and {_FITTED}"
_POWER = "waukesha: Calculating Power Requirements"


def pick_steps(sheet: Worksheet, situation: Situation, pick: Candidate, drive: StockDrive) -> None:
    name = pick.model.name
    sheet.begin(f"Speed of the {name}", "waukesha: Determining Pump Speed", judgment=_SLIP)
    _speed_steps(sheet, situation, pick)
    sheet.begin("Power and torque", _POWER, "waukesha: Torque Requirements", judgment=_FITTED)
    _power_steps(sheet, pick)
    sheet.begin("Inlet", "waukesha: Checking the Inlet", judgment=_FITTED)
    _inlet_steps(sheet, situation, pick)
    sheet.begin(
        "Drive",
        "waukesha: Selecting the Pump Drive",
        judgment="the stock speeds and the drive's efficiency",
    )
    _drive_steps(sheet, drive)


def _speed_steps(sheet: Worksheet, situation: Situation, pick: Candidate) -> None:
    model, rating, rise = pick.model, pick.rating, situation.differential
    listed = Amount(model.displacement, "given" if model.is_own else "manual")
    sheet.term("D", "displacement", listed, "displacement")
    sheet.term(
        "μ", "viscosity in the port", pick.subject.number("viscosity"), "viscosity", "calculated"
    )
    sheet.term("Δp", "differential pressure", situation.hydraulics.differential or 0, "pressure")
    if rise <= 0:
        sheet.term("Δp", "taken for the pump", 0.0, "pressure", "assumed")
    leak = slip_of(model, situation.liquid, situation.flow.value, 1.0, build_of(pick.subject)).value
    in_units = sheet.constant(leak, "flow", Δp=0.5)
    sheet.term("c", "slip at unit pressure, with these rotors and μ", in_units, None, "estimated")
    sheet.step("s", "Slip", "{c} × √{Δp}", rating.slip, "flow")
    per_revolution = sheet.constant(1, "speed", Q=1, D=-1)
    sheet.step("N", "Speed", "{k} × ({Q} + {s}) / {D}", rating.speed, "speed", per_revolution)


def _power_steps(sheet: Worksheet, pick: Candidate) -> None:
    rating, constants = pick.rating, constants_in_use(pick.model)
    scale, power = constants.viscous_scale, fit().drag_exponent
    sheet.term("w", "work factor", constants.work_factor.value, None, "estimated")
    sheet.term("a", "idle loss", scale * fit().idle_pressure, "pressure", "estimated")
    drag = sheet.constant(scale * fit().drag, "pressure", μ=power, N=power)
    sheet.term("b", "drag", drag, None, "estimated")
    sheet.term("e", "its exponent", power, None, "estimated")
    sheet.product("Pw", "Work power", rating.work_power, "power", 1, w=1, D=1, N=1, Δp=1)
    sheet.step(
        *("Pv", "Viscous power", "{k} × {D} × {N} × ({a} + {b} × ({μ} × {N})^{e})"),
        *(rating.viscous_power, "power", sheet.constant(1, "power", D=1, N=1, a=1)),
    )
    sheet.step("P", "Shaft power", "{Pw} + {Pv}", rating.shaft_power, "power")
    sheet.product("T", "Torque", rating.torque, "torque", 1 / math.tau, P=1, N=-1)
    sheet.product("η", "Efficiency", rating.efficiency, "fraction", 1, Q=1, Δp=1, P=-1)


def _inlet_steps(sheet: Worksheet, situation: Situation, pick: Candidate) -> None:
    constants, nipr, power = constants_in_use(pick.model), pick.rating.nipr, fit().drag_exponent
    scale, least = constants.nipr_scale, pick.model.series.least_nipa
    if nipr.value == least:
        printed = Amount(least, "given" if pick.model.is_own else "manual")
        sheet.term("NIPR", "the maker's least NIPA", printed, "absolute_pressure")
    else:
        inertia = scale * rotary.inertia_pressure(constants.displacement, 1, fit().inlet_inertia)
        drag = scale * fit().inlet_drag * constants.inlet_drag_scale
        sheet.term("r", "least need", scale * doubt().nipr_floor, "absolute_pressure", "estimated")
        sheet.term("i", "inertia", sheet.constant(inertia, "pressure", N=2), None, "estimated")
        in_units = sheet.constant(drag, "pressure", μ=power, N=power)
        sheet.term("j", "inlet drag", in_units, None, "estimated")
        formula = "{r} + {i} × {N}² + {j} × ({μ} × {N})^{e}"
        sheet.step("NIPR", "NIPR", formula, nipr, "absolute_pressure")
    if nipa := situation.hydraulics.nipa:
        margin = Band(*(nipa.value - end for end in (nipr.high, nipr.value, nipr.low)))
        sheet.step("M", "Inlet margin", "{NIPA} − {NIPR}", margin, "pressure")


def _drive_steps(sheet: Worksheet, drive: StockDrive) -> None:
    rating = drive.pump.rating
    sheet.term("Nd", "stock speed", max(drive.stock_speed, rating.speed.value), "speed", "assumed")
    sheet.term("Td", "torque with this drive", rating.torque, "torque")
    sheet.term("ηd", "the drive's efficiency", drive.efficiency, None, "assumed")
    if drive.kind != "variable speed":
        sheet.term("sd", "slip with this drive", rating.slip, "flow")
        displaced = sheet.constant(1, "flow", D=1, Nd=1)
        sheet.step("Qd", "Flow", "{k} × {D} × {Nd} − {sd}", drive.flow, "flow", displaced)
    load = Band(*map(drive.motor_load, rating.torque))
    sheet.product("Pm", "Motor load", load, "power", math.tau, Td=1, Nd=1, ηd=-1)
