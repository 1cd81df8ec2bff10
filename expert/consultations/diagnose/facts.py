"""The facts about a pump in the field that hold whatever its gauges read."""

from expert.consultations.diagnose.complaint import Complaint
from expert.consultations.diagnose.installation import Installation
from expert.duty.case_facts import temperature_facts
from expert.duty.liquid_traits import metal_rating, nature_facts
from expert.pumps.rotary.rating import port_viscosity
from knowledge.vocabulary import fact_name
from rules.declarations import SAYS
from rules.engine import Subject
from rules.model import Facts, Value

_Found = dict[str, Value | None]


def installation_facts(site: Installation, complaint: Complaint) -> Facts:
    case, liquid, air = site.case, site.liquid, site.case.site.atmosphere
    level = case.suction.elevation if case.suction else None
    planned = site.designed_at(site.design_flow)
    supply = planned.suction if planned else None
    told = case.fluid.temperature and case.field.temperature
    facts: _Found = {
        **liquid.subject.facts,
        **nature_facts(case.fluid),
        **temperature_facts(case, liquid.temperature.value),
        **{fact_name(name, SAYS): held for name, held in complaint.symptoms.items()},
        "pump_type": site.family or "unknown",
        "has_impeller": site.has_impeller,
        "model_known": site.model is not None,
        "model_assumed": bool(site.model and not case.pump.model),
        "rotors": case.field.rotors or "unknown",
        "viscosity_known": liquid.viscosity is not None,
        "field_viscosity": _viscosity(site),
        "design_flow": site.design_flow,
        "flow_designed": site.design_flow is not None,
        "atmosphere": air,
        "vapor_pressure": liquid.vapor_pressure.value,
        "vapor_share": liquid.vapor_pressure.value / air,
        "flooded_suction": level.value >= 0 if level else case.duty.flooded_suction,
        "supply_vacuum": max(air - supply.surface_pressure, 0.0) if supply else None,
        "motor_rating": case.pump.motor.value if case.pump.motor else None,
        "design_temperature": site.design_liquid.temperature.value,
        "temperature_change": (
            liquid.temperature.value - site.design_liquid.temperature.value if told else None
        ),
    }
    return {**facts, **_model_facts(site, facts)}


def _viscosity(site: Installation) -> float | None:
    """A power-law liquid has none until there is a flow and a port."""
    if site.liquid.viscosity is None or site.case.fluid.consistency is None:
        return site.liquid.viscosity.value if site.liquid.viscosity else None
    flow = site.readings.flow or site.design_flow
    return port_viscosity(site.model, site.liquid, flow) if site.model and flow else None


def _model_facts(site: Installation, known: Facts) -> Facts:
    if (model := site.model) is None:
        return {}
    series, peak = model.series, Subject(known).number("peak_temperature")
    facts: _Found = {
        "maker": series.maker,
        "series": series.name,
        "model": model.name,
        "max_pressure": model.max_pressure,
        "max_speed": model.max_speed,
        "own_citation": model.citation() if model.is_own else None,
        "body_rating": metal_rating(site.case.fluid, series.metal),
        "hot_margin": peak - series.hot_rotors_above if series.hot_rotors_above else 0.0,
    }
    [needs] = site.explainer.engine.run("needs", [Subject({**known, **facts})])
    hot = any(rule.then.get("rotor_clearance") == "hot" for rule in needs.fired)
    return facts | {"needs_hot_rotors": hot}
