"""The facts about a case that the rules are given. Unknown stays None."""

from expert.case.model import Case, Fluid
from expert.hydraulics import Hydraulics
from expert.liquid import Liquid
from knowledge.defaults import room_temperature
from knowledge.quantities import Quantity
from rules.model import Facts, Value

_LEAST_LIMIT = 0.01  # in SI, far below any real limit


def ratio(value: float, limit: float | None) -> float | None:
    """Unknown if the limit is; huge, but finite, if the limit is zero."""
    return None if limit is None else value / max(limit, _LEAST_LIMIT)


def case_facts(case: Case, liquid: Liquid, hydraulics: Hydraulics) -> Facts:
    fluid, level = case.fluid, case.suction.elevation if case.suction else None
    open_tank_nipa = max(hydraulics.atmosphere.value - liquid.known_vapor_pressure, 0.0)
    return {
        "flow": hydraulics.flow.value,
        "open_tank_nipa": None if hydraulics.nipa else open_tank_nipa,
        "nipa": hydraulics.nipa.value if hydraulics.nipa else None,
        "inlet_known": hydraulics.nipa is not None,
        "flooded_suction": level.value >= 0 if level else case.duty.flooded_suction,
        "vapor_pressure": liquid.vapor_pressure.value,
        "vapor_pressure_assumed": liquid.vapor_pressure.basis == "assumed",
        "flow_index": liquid.rheology.flow_index,
        "abrasive": fluid.abrasive,
        "sticky": fluid.sticky,
        "hazardous": fluid.hazardous,
        "particle_size": fluid.particle_size.value if fluid.particle_size else None,
        "service": case.duty.service,
        "service_given": case.duty.service is not None,
        "source": case.site.source,
        "family_given": any((case.pump.family, case.pump.maker, case.pump.series, case.pump.model)),
        "model_given": case.pump.model is not None,
        **_shear_facts(fluid),
        **_temperature_facts(case, liquid.temperature.value),
        **_piping_facts(liquid, hydraulics),
    }


def _shear_facts(fluid: Fluid) -> Facts:
    behavior, sensitive = fluid.behavior or fluid.behavior_of_index, fluid.shear_sensitive
    if fluid.is_water:
        # Shear neither harms water nor changes it, so nobody is asked.
        behavior, sensitive = behavior or "newtonian", bool(sensitive)
    return {"behavior": behavior, "shear_sensitive": sensitive}


def _temperature_facts(case: Case, process: float) -> Facts:
    everyday = [process, room_temperature()]
    known = list(everyday)
    cip, sip = case.duty.cip_temperature, case.duty.sip_temperature
    facts: dict[str, Value | None] = {"cleaned_in_place": cip != "none" if cip else None}
    for name, given in (("cip", cip), ("sip", sip)):
        if given:
            # A pump that is never cleaned hot is as one cleaned at room temperature.
            cleaning = given.value if isinstance(given, Quantity) else room_temperature()
            facts[f"{name}_temperature"] = cleaning
            facts[f"{name}_swing"] = _swing([*everyday, cleaning])
            known.append(cleaning)
    return facts | {
        "temperature": process,
        "process_swing": _swing(everyday),
        "peak_temperature": max(known),
        "peak_swing": _swing(known),
    }


def _swing(temperatures: list[float]) -> float:
    return max(temperatures) - min(temperatures)


def _piping_facts(liquid: Liquid, hydraulics: Hydraulics) -> Facts:
    vapor, air = liquid.vapor_pressure, hydraulics.atmosphere.value
    regimes = {run.regime for run in hydraulics.runs}
    facts: dict[str, Value | None] = {
        "transition_flow": "transition" in regimes,
        "laminar_flow": regimes <= {"laminar"},
    }
    if (suction := hydraulics.suction) and hydraulics.nipa:
        facts |= {
            "surface_pressure": suction.surface_pressure,
            "surface_excess": vapor.value - suction.surface_pressure,
            "surface_ratio": ratio(vapor.value, suction.surface_pressure),
            "inlet_absolute": hydraulics.nipa.value + vapor.value,
            "inlet_shortfall": -hydraulics.nipa.value,
        }
    if hydraulics.discharge and hydraulics.discharge_pressure:
        # The manuals lend water's vapor pressure to the suction side only.
        known_vapor = liquid.known_vapor_pressure
        facts["outlet_shortfall"] = known_vapor - hydraulics.discharge_pressure.value - air
        facts["destination_excess"] = known_vapor - hydraulics.discharge.surface_pressure
    if hydraulics.differential:
        facts["gravity_surplus"] = -hydraulics.differential.value
        facts["differential_pressure"] = max(hydraulics.differential.value, 0.0)
    return facts
