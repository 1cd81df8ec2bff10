"""The figures that a remedy can quote."""

from expert.calc import water
from expert.calc.search import crossing
from expert.consultations.diagnose.expectation import Expectation
from expert.pumps.rotary.model_facts import relief_setting_for
from expert.pumps.rotary.rating import motor_for
from knowledge.defaults import default
from knowledge.units import known_unit
from rules.model import Facts, Value

_STEP = 10  # rpm


def remedy_facts(expected: Expectation) -> Facts:
    site, flow = expected.site, expected.site.design_flow
    best = expected.point.curve.best_flow if expected.point else None
    flow = best or flow
    specific_speed = expected.point.curve.first.specific_speed if expected.point else None
    is_wide = (specific_speed or 0.0) > default("wide_specific_speed")
    least = default("least_wide_preferred_flow" if is_wide else "least_preferred_flow")
    standard = site.case.pump.motor_standard or ("nema" if site.explainer.units == "us" else "iec")
    motor = motor_for(expected.power, standard) if expected.power else None
    return {
        "advised_motor": motor.high if motor else None,
        "region_of_curve": best is not None,
        "least_good_flow": flow * least if flow else None,
        "most_good_flow": flow * default("most_preferred_flow") if flow else None,
        **_of_inlet(expected),
        **_of_model(expected),
        **_of_curve(expected),
    }


def _of_curve(expected: Expectation) -> Facts:
    point = expected.point
    if point is None or point.head is None or point.metered is None:
        return {}
    return {"lost_head": point.curve.head(point.metered) - point.head}


def _of_inlet(expected: Expectation) -> Facts:
    nipa, speed, liquid = expected.nipa, expected.read.speed, expected.site.liquid
    if nipa is None:
        return {}
    # A general band's high end would ask for far more than most pumps need.
    need = expected.nipr.value if expected.inlet_basis == "general" else expected.nipr.high
    lack = need - nipa
    facts: dict[str, Value | None] = {
        "inlet_lack": lack,
        "inlet_lack_height": expected.site.liquid.head_of(lack),
    }
    if expected.site.case.fluid.is_water and lack > 0:
        vapor, hottest = liquid.vapor_pressure.value - lack, liquid.temperature.value
        facts["cool_temperature"] = crossing(
            water.vapor_pressure, vapor, water.FREEZING_POINT, hottest
        )
    if speed and expected.displaced and expected.inlet_basis == "model":

        def needs(at: float) -> float:
            return (expected.nipr_at(at) or expected.nipr).high

        if needs(slowest := speed * default("least_remedy_speed")) < nipa:
            quiet = crossing(needs, nipa, slowest, speed)
            facts |= {"quiet_speed": quiet, "quiet_share": quiet / speed}
            facts["quiet_flow"] = expected.displaced * quiet / speed
    return facts


def _of_model(expected: Expectation) -> Facts:
    site, read, rise = expected.site, expected.read, expected.rise
    if (model := site.model) is None:
        return {}
    facts: dict[str, Value | None] = {
        "flow_per_step": model.displacement * known_unit("rpm").to_si(_STEP)
    }
    if rise is not None and read.discharge_pressure is not None:
        facts["pressure_excess"] = max(rise, read.discharge_pressure) - model.max_pressure
    if expected.design and (designed := expected.design.differential):
        facts["advised_setting"] = relief_setting_for(model, max(designed.value, 0.0))
    wanted = site.design_flow or (expected.flow.value if expected.flow else None)
    if wanted and read.flow and read.speed and read.flow < wanted:
        speed = read.speed + (wanted - read.flow) / model.displacement
        facts |= {"make_up_speed": speed, "make_up_share": speed / model.max_speed}
    return facts
