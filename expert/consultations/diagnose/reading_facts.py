"""The readings as facts: each against what a sound pump or the design would give."""

from expert.calc import drive
from expert.consultations.diagnose.curve_facts import curve_facts
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.figure_words import band_words, pressure_words
from expert.consultations.diagnose.inlet_facts import inlet_facts
from expert.duty.case_facts import ratio
from knowledge.defaults import default
from knowledge.units import show
from rules.model import Facts, Value

_Found = dict[str, Value | None]


def reading_facts(expected: Expectation) -> Facts:
    read, air = expected.read, expected.site.case.site.atmosphere
    inlet, outlet = read.inlet_pressure, read.discharge_pressure
    return {
        "read_speed": read.speed,
        "read_flow": read.flow,
        "read_inlet": inlet,
        "read_outlet": outlet,
        "read_power": read.power,
        "speed_was_read": read.speed is not None,
        "flow_was_read": read.flow is not None,
        "outlet_was_read": outlet is not None,
        "inlet_over_vacuum": None if inlet is None else inlet + air,
        "outlet_over_vacuum": None if outlet is None else outlet + air,
        **inlet_facts(expected),
        **_flow_facts(expected),
        **_speed_facts(expected),
        **_pressure_facts(expected),
        **_power_facts(expected),
        **curve_facts(expected),
    }


def _flow_facts(expected: Expectation) -> Facts:
    site, flow = expected.site, expected.read.flow
    displaced, sound = expected.displaced, expected.flow
    facts: _Found = {
        "design_share": flow / site.design_flow if flow is not None and site.design_flow else None
    }
    if not (displaced and sound):
        return facts
    is_worked_out = site.liquid.viscosity and expected.rise is not None
    facts |= {
        "displaced_flow": displaced,
        "expected_flow": band_words(sound, "flow", site.explainer.units),
        "expected_slip_share": 1 - sound.value / displaced if is_worked_out else None,
    }
    if flow is None:
        return facts
    return facts | {
        "lost_flow": sound.value - flow,
        "delivered_share": flow / displaced,
        "gap_to_likely": (sound.value - flow) / displaced,
        "gap_to_least": (sound.low - flow) / displaced,
        "gap_to_most": (sound.high - flow) / displaced,
    }


def _speed_facts(expected: Expectation) -> Facts:
    site, speed, needed = expected.site, expected.read.speed, expected.needed_speed
    top, units = site.model.max_speed if site.model else None, site.explainer.units
    facts: _Found = {
        "speed_designed": needed is not None,
        "speed_over_top": None if speed is None else ratio(speed, top),
    }
    if needed is None:
        return facts
    is_given = not (site.model and site.design_flow)
    facts["needed_speed"] = (
        show(needed.value, "speed", units) if is_given else band_words(needed, "speed", units)
    )
    facts["needed_over_top"] = None if is_given else ratio(needed.low, top)
    if speed is not None:
        facts |= {"speed_over_least": speed / needed.low, "speed_over_most": speed / needed.high}
    if not is_given and expected.nipa is not None and (nipr := expected.nipr_at(needed.low)):
        most = expected.nipa + default("inlet_gauge_error")
        facts |= {"needed_nipr": nipr.low, "needed_nipr_ratio": ratio(nipr.low, most)}
    return facts


def _pressure_facts(expected: Expectation) -> Facts:
    site, rise, outlet = expected.site, expected.rise, expected.read.discharge_pressure
    planned = expected.design if site.has_impeller else expected.planned
    designed = planned.differential.value if planned and planned.differential else None
    facts: _Found = {"rise_designed": designed is not None}
    if rise is None or outlet is None:
        return facts
    facts |= {
        "read_rise": rise,
        "rise_words": pressure_words(site, rise, "pressure"),
        "read_working": max(rise, outlet),
        "rating_share": ratio(max(rise, outlet), site.model.max_pressure if site.model else None),
    }
    if planned is None or designed is None:
        return facts
    most = designed if planned.discharge else designed * expected.growth**2
    return facts | {
        "rise_planned": pressure_words(site, designed, "pressure"),
        "rise_over_design": ratio(rise, designed),
        "rise_over_most": ratio(rise, most),
        "rise_excess": rise - most,
    }


def _power_facts(expected: Expectation) -> Facts:
    read, sound, units = expected.read, expected.power, expected.site.explainer.units
    motor, facts = expected.site.case.pump.motor, _Found()
    rise = expected.rise if read.inlet_pressure is not None else None
    # The power is one pump's, and its part of several pumps' work is not known.
    is_alone = sum(unit.count for unit in expected.site.case.pump.units) <= 1
    if read.power is not None and read.flow and rise and rise > 0 and is_alone:
        useful = drive.hydraulic_power(read.flow, rise)
        facts |= {"hydraulic_power": useful, "power_over_hydraulic": read.power / useful}
    if sound is None:
        return facts
    facts["expected_power"] = band_words(sound, "power", units)
    facts["motor_share"] = sound.low / motor.value if motor else None
    if read.power and not expected.point and (implied := expected.implied_viscosity):
        facts |= {
            "power_over_least": read.power / sound.low,
            "power_over_most": read.power / sound.high,
            "power_over_input": read.power * default("least_motor_efficiency") / sound.high,
            "implied_viscosity": band_words(implied, "viscosity", units),
        }
    return facts
