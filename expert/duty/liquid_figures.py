"""Where a liquid's density and vapor pressure come from."""

from statistics import fmean

from expert.advice import Amount, Basis
from expert.calc import statics, sucrose, water
from expert.case.fluid import Fluid
from expert.case.tabled import Tabled
from expert.duty.liquid_traits import traits_of
from expert.duty.viscosity import table_row
from knowledge.defaults import default, reference_density
from knowledge.fluids import kinds_of
from knowledge.quantities import Quantity


def estimate(value: float, spread: float) -> Amount:
    return Amount(value, "estimated", value / spread, value * spread)


def as_pressure(quantity: Quantity, density: float) -> Amount:
    if quantity.dimension == "length":
        return Amount(statics.pressure_of_head(quantity.value, density), "calculated")
    return Amount(quantity.value, "given")


def waters_pressure(temperature: float) -> float:
    return water.vapor_pressure(water.nearest_liquid(temperature))


def vapor_pressure_of(fluid: Fluid, density: float, temperature: float) -> tuple[Amount, str]:
    """With what stands in for it, if it is not known."""
    if fluid.vapor_pressure:
        return as_pressure(fluid.vapor_pressure, density), "none"
    if fluid.is_water:
        return Amount(waters_pressure(temperature), "calculated"), "none"
    if (table := fluid.identity.table) and table.has_pressures:
        value = table.vapor_pressure(temperature)
        if table.spread == 1 and _holds(fluid, table, temperature):
            return Amount(value, "calculated"), "none"
        return estimate(value, default("typical_vapor_spread")), "none"
    traits = traits_of(fluid)
    if traits["nonvolatile"] and not traits["volatile"]:
        return Amount(default("negligible_vapor_pressure"), "assumed"), "negligible"
    return Amount(waters_pressure(temperature), "assumed"), "water"


def density_of(fluid: Fluid, table: Tabled | None, temperature: float) -> Amount:
    if fluid.density:
        return Amount(fluid.density.value, "given")
    if fluid.specific_gravity:
        return Amount(fluid.specific_gravity * reference_density(), "given")
    identity, in_water = fluid.identity, water.nearest_liquid(temperature)
    if fluid.is_water:
        return Amount(water.density(in_water), "calculated")
    if identity.brix is not None:
        # Brix is a scale of density, so it serves for juices and other syrups too.
        pure = identity.known is not None and identity.known.properties.correlation == "sucrose"
        return Amount(sucrose.density(identity.brix, in_water), "calculated" if pure else "assumed")
    if table:
        return _tabled_density(fluid, table, temperature)
    gravity, basis = _tabulated_gravity(fluid)
    return Amount(gravity * reference_density(), basis)


def _holds(fluid: Fluid, table: Tabled, temperature: float) -> bool:
    return fluid.identity.in_table and abs(table.within(temperature) - temperature) < 1


def _tabled_density(fluid: Fluid, table: Tabled, temperature: float) -> Amount:
    value, identity = table.density(temperature), fluid.identity
    is_defined = identity.grade or identity.strength is not None
    varies = table.spread >= default("unknown_makeup_spread") and not is_defined
    if varies or not _holds(fluid, table, temperature):
        return Amount(value, "assumed")
    if table.spread == 1:
        return Amount(value, "calculated")
    return estimate(value, default("typical_density_spread"))


def _tabulated_gravity(fluid: Fluid) -> tuple[float, Basis]:
    """A range, or a broad name with several kinds, gives only a middle to assume."""
    known, row = fluid.identity.known, table_row(fluid)
    if known is None or row is None:
        return 1.0, "assumed"
    rows = [row] if row.specific_gravity else [kind.properties for kind in kinds_of(known)]
    figures = [end for r in rows if not r.gravity_doubt for end in r.specific_gravity or ()]
    if row.specific_gravity and len(set(figures)) == 1:
        return figures[0], "given" if row.is_own else "manual"
    return fmean(figures or [1.0]), "assumed"
