"""The duty in terms of head and NPSH, as the rules that compare the types of pump see it."""

from expert.advice import Amount
from expert.case.fluid import Fluid
from expert.case.model import Case
from expert.duty.case_facts import ratio
from expert.duty.liquid import Liquid, kinematic_viscosity
from expert.duty.liquid_traits import chemistry_of, metal_rating
from knowledge.defaults import default, default_words
from knowledge.units import known_unit
from rules.model import Facts

_ROUNDING = 0.999999


def head_facts(case: Case, liquid: Liquid, differential: float, nipa: Amount | None) -> Facts:
    level = case.suction.elevation if case.suction else None
    air, family = case.fluid.entrained_air, case.pump.asked_family
    is_submersible = family == "submersible" and not case.pump.vertical_type
    head = liquid.head_of(differential)
    return {
        "total_head": head,
        "npsha": liquid.head_of(nipa.value) if nipa else None,
        "liquid_viscosity": liquid.rheology.consistency,
        "centistokes": known_unit("cSt").from_si(kinematic_viscosity(liquid)),
        "source_depth": max(-level.value, 0.0) if level else None,
        "head_below_lift": bool(case.duty.rise and level and head < -level.value * _ROUNDING),
        "depth_known": level is not None,
        "entrained_air": None if air is None else air / 100,
        "stainless_rating": metal_rating(case.fluid, "stainless"),
        "asked_family": family or "none",
        "asked_type": "VS0" if is_submersible else case.pump.vertical_type or "none",
    }


def npsh_facts(npsha: float | None, npshr: float | None) -> Facts:
    if npsha is None or npshr is None:
        return {"npsh_ratio": None, "npsh_excess": None}
    return {"npsh_ratio": ratio(npsha, npshr), "npsh_excess": npsha - npshr}


def _least_margin(fluid: Fluid) -> float:
    hydrocarbons = default_words("hydrocarbon_chemistries", "chemistries")
    is_a_hydrocarbon = chemistry_of(fluid) in hydrocarbons
    return default("least_hydrocarbon_margin" if is_a_hydrocarbon else "least_npsh_margin")


def with_margin(npshr: float, fluid: Fluid) -> float:
    return max(npshr * default("npsh_margin"), npshr + _least_margin(fluid))


def less_margin(npsha: float, fluid: Fluid) -> float:
    return max(min(npsha / default("npsh_margin"), npsha - _least_margin(fluid)), 0.0)
