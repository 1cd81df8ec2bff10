"""A case with its viscosity, its temperature or its flow moved off the design."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from expert.advice import Amount
from expert.duty.liquid import resolve_liquid
from expert.duty.liquid_traits import traits_of
from expert.duty.situation import Situation
from expert.duty.viscosity import CORRELATIONS
from knowledge.defaults import default
from knowledge.errors import FieldError
from knowledge.quantities import Quantity


@dataclass(frozen=True)
class Variation:
    """`shown` are the table's two values, and `ends` bound the search, low then high."""

    name: str
    design: float
    shown: tuple[float, float]
    ends: tuple[float, float]
    at: Callable[[float], Situation]
    by_ratio: bool = True

    def towards(self, end: float, share: float) -> float:
        if self.by_ratio:
            return float(self.design * (end / self.design) ** share)
        return self.design + (end - self.design) * share


def variations(situation: Situation, viscosity: float | None) -> list[Variation]:
    """`viscosity` is the one to quote: a power-law liquid has no single one."""
    flow, step, reach = situation.flow.value, default("flow_step"), default("flow_reach")
    of_flow = Variation(
        *("flow", flow, (flow * (1 - step), flow * (1 + step)), (flow / reach, flow * reach)),
        at=situation.at_flow_through_equipment,
    )
    of_viscosity = [_of_viscosity(situation, viscosity)] if viscosity else []
    return [*of_viscosity, _of_temperature(situation), of_flow]


def follows_temperature(situation: Situation) -> bool:
    return situation.liquid.viscosity_method in CORRELATIONS


def _of_viscosity(situation: Situation, design: float) -> Variation:
    def at(viscosity: float) -> Situation:
        liquid, by = situation.liquid, viscosity / design
        rheology = replace(liquid.rheology, consistency=liquid.rheology.consistency * by)
        scaled = liquid.viscosity and liquid.viscosity.times(by)
        return replace(situation, liquid=replace(liquid, viscosity=scaled, rheology=rheology))

    step, reach = default("viscosity_step"), default("viscosity_reach")
    ends = (design / reach, design * reach)
    return Variation("viscosity", design, (design / step, design * step), ends, at)


def _of_temperature(situation: Situation) -> Variation:
    """It stops where the liquid's figures do. With a viscosity held, cooling shows nothing."""
    design = situation.liquid.temperature.value
    coldest = min(design, situation.liquid.coldest) if follows_temperature(situation) else design
    hottest = max(design, situation.liquid.hottest)
    shown, ends = (
        (max(design - default(name), coldest), min(design + default(name), hottest))
        for name in ("temperature_step", "temperature_reach")
    )
    return Variation("temperature", design, shown, ends, lambda t: _heated(situation, t), False)


def _heated(situation: Situation, temperature: float) -> Situation:
    """A given vapor pressure moves along the liquid's curve, and a given NIPA falls by as much.

    Not so a liquefied gas's NIPA, since its vessel's pressure rises with its own.
    """
    liquid, case = situation.liquid, situation.case
    try:
        fluid = case.fluid.at_temperature(Quantity(temperature, "temperature", ""))
    except FieldError:
        return situation
    moved = resolve_liquid(fluid, situation.engine)
    if not (follows_temperature(situation) and moved.viscosity):
        subject = liquid.subject.knowing({"temperature": temperature})
        moved = replace(
            moved, viscosity=liquid.viscosity, rheology=liquid.rheology, subject=subject
        )
        if liquid.density.basis == "manual":  # and not a typical one from the next degree on
            moved = replace(moved, density=liquid.density)
    if fluid.vapor_pressure:
        given_here = Amount(liquid.vapor_pressure_at(temperature), liquid.vapor_pressure.basis)
        moved = replace(moved, vapor_pressure=given_here)
    duty = case.duty
    if (given := duty.net_inlet) and not traits_of(fluid)["liquefied_gas"]:
        left = liquid.pressure(given).value + liquid.vapor_pressure.value
        nipa = Quantity(max(left - moved.vapor_pressure.value, 0.0), "pressure", "", "absolute")
        duty = duty.model_copy(update={"nipa": nipa, "npsha": None})
    case = case.model_copy(update={"fluid": fluid, "duty": duty})
    return replace(situation, case=case, liquid=moved)
