"""A rotary model's rating at a share of its capacity."""

from expert.case.fluid import Fluid
from expert.duty.liquid import resolve_liquid
from expert.pumps.rotary.rating import Build, rate
from rules.engine import default_engine

PSI = 6894.76


def rated(model, share=0.4, psi=80, centipoise=20, **build):
    fluid = Fluid(viscosity=f"{centipoise} cP", specific_gravity=1.2)
    liquid = resolve_liquid(fluid, default_engine())
    flow = share * model.displacement * model.max_speed
    return rate(model, liquid, flow, psi * PSI, Build(**build), "nema")
