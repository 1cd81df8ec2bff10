"""The liquid's properties, from what the case gives and what can be calculated or assumed."""

from dataclasses import dataclass

from expert.advice import Amount, Assumption, Basis
from expert.calc import statics, water
from expert.calc.rheology import Rheology
from expert.case.model import Fluid
from expert.case.reading import missing
from knowledge.defaults import reference_density, room_temperature
from knowledge.errors import Problem
from knowledge.quantities import Quantity
from knowledge.units import UnitSystem, show


@dataclass(frozen=True)
class Liquid:
    temperature: Amount
    density: Amount
    vapor_pressure: Amount
    rheology: Rheology
    rheology_basis: Basis

    @property
    def known_vapor_pressure(self) -> float:
        """Zero where water's only stands in, so that a guess condemns nothing."""
        return 0.0 if self.vapor_pressure.basis == "assumed" else self.vapor_pressure.value

    def pressure(self, quantity: Quantity) -> Amount:
        """A pressure that may have been given as a head of this liquid."""
        return _as_pressure(quantity, self.density.value)

    def volume_flow(self, flow: Quantity) -> Amount:
        if flow.dimension == "mass_flow":
            return Amount(flow.value / self.density.value, "calculated")
        return Amount(flow.value, "given")


def missing_properties(fluid: Fluid, *, needs_viscosity: bool) -> list[Problem]:
    if fluid.consistency and fluid.flow_index is None:
        return [missing("fluid.flow_index", "flow_index")]
    if fluid.flow_index and fluid.consistency is None:
        return [missing("fluid.consistency", "consistency")]
    if needs_viscosity and not (fluid.viscosity or fluid.consistency or fluid.is_water):
        return [missing("fluid.viscosity", "viscosity", "; only water's is known by name")]
    return []


def resolve_liquid(fluid: Fluid) -> Liquid:
    """The liquid of a case in which `missing_properties` finds nothing."""
    temperature = Amount(room_temperature(), "assumed")
    if fluid.temperature:
        temperature = Amount(fluid.temperature.value, "given")
    water_temperature = min(max(temperature.value, water.FREEZING_POINT), water.HOTTEST_LIQUID)
    density = _density(fluid, water_temperature)
    if fluid.vapor_pressure:
        vapor_pressure = _as_pressure(fluid.vapor_pressure, density.value)
    else:
        basis: Basis = "calculated" if fluid.is_water else "assumed"
        vapor_pressure = Amount(water.vapor_pressure(water_temperature), basis)
    return Liquid(
        temperature, density, vapor_pressure, *_rheology(fluid, density.value, water_temperature)
    )


def liquid_assumptions(liquid: Liquid, units: UnitSystem) -> list[Assumption]:
    assumptions = []
    if liquid.temperature.basis == "assumed":
        text = (
            f"The liquid is taken to be at {show(liquid.temperature.value, 'temperature', units)}."
        )
        assumptions.append(Assumption("fluid.temperature", text))
    if liquid.density.basis == "assumed":
        text = "The specific gravity is taken as 1."
        assumptions.append(Assumption("fluid.specific_gravity", text))
    return assumptions


def _as_pressure(quantity: Quantity, density: float) -> Amount:
    if quantity.dimension == "length":
        return Amount(statics.pressure_of_head(quantity.value, density), "calculated")
    return Amount(quantity.value, "given")


def _density(fluid: Fluid, water_temperature: float) -> Amount:
    if fluid.density:
        return Amount(fluid.density.value, "given")
    if fluid.specific_gravity:
        return Amount(fluid.specific_gravity * reference_density(), "given")
    if fluid.is_water:
        return Amount(water.density(water_temperature), "calculated")
    return Amount(reference_density(), "assumed")


def _rheology(fluid: Fluid, density: float, water_temperature: float) -> tuple[Rheology, Basis]:
    if fluid.consistency and fluid.flow_index:
        return Rheology(fluid.consistency.value, fluid.flow_index), "given"
    if fluid.viscosity is None:
        basis: Basis = "calculated" if fluid.is_water else "assumed"
        return Rheology(water.viscosity(water_temperature)), basis
    if fluid.viscosity.dimension == "kinematic_viscosity":
        return Rheology(fluid.viscosity.value * density), "calculated"
    return Rheology(fluid.viscosity.value), "given"
