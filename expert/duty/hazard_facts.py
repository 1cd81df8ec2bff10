"""The facts about the harm that a liquid can do, to people and to what it wets."""

from dataclasses import replace

from expert.case.fluid import Fluid
from expert.case.model import Case
from expert.duty.liquid import Liquid
from expert.duty.liquid_traits import chemistry_of, strength_excess, traits_of
from knowledge.fluid_rows import FluidRow
from knowledge.materials import Resistance, all_materials, resistance
from rules.model import Facts

STAINLESS, IRON, STEEL = "316 stainless steel", "cast iron", "carbon steel"
# It stands heat, pressure and shock as steel does, and corrodes much the same.
DUCTILE_IRON = STEEL

_GRADES = {"acceptable": "good", "conditional": "doubtful", "not recommended": "poor"}


def hazard_facts(case: Case, liquid: Liquid) -> Facts:
    fluid, flash_point, gravity = case.fluid, liquid.flash_point, liquid.specific_gravity
    traits, stainless = traits_of(fluid), resistance_of(STAINLESS, fluid, liquid)
    metals = (each.name for each in all_materials() if each.kind == "metal")
    burns = traits["flammable"] is not None or flash_point is not None
    return {
        "hazards_stated": burns and traits["hazardous"] is not None,
        "taken_as_product": bool(traits["food"]) or case.duty.service not in (None, "industrial"),
        "flash_point": flash_point.value if flash_point else None,
        "flash_point_known": flash_point is not None,
        "flash_margin": flash_point.value - liquid.temperature.value if flash_point else None,
        "specific_gravity": gravity.value,
        "gravity_guessed": gravity.basis == "assumed" and round(gravity.value, 9) == 1,
        "vapor_gauge": liquid.known_vapor_pressure - case.site.atmosphere,
        "corrosion_tabulated": stainless.specific,
        **grade_facts("stainless", stainless),
        **grade_facts("iron", resistance_of(DUCTILE_IRON, fluid, liquid)),
        "attacks_every_metal": stainless.grade == "poor"
        and all(resistance_of(each, fluid, liquid).grade != "good" for each in metals),
    }


def grade_facts(part: str, found: Resistance) -> Facts:
    return {
        f"{part}_grade": found.grade,
        f"{part}_objection": found.reason,
        f"{part}_citation": found.citation,
    }


def resistance_of(material: str, fluid: Fluid, liquid: Liquid) -> Resistance:
    """Of a casing material or an elastomer. The user's own rating of a metal comes first."""
    known = fluid.identity.known
    found = resistance(
        material, known, chemistry_of(fluid), liquid.strength, liquid.temperature.value
    )
    row = known.rated_as if known else None
    return (
        _as_the_user_rates_it(material, row, liquid.strength, found)
        if row and row.is_own
        else found
    )


def _as_the_user_rates_it(
    material: str, row: FluidRow, strength: float | None, found: Resistance
) -> Resistance:
    rating = {STAINLESS: row.stainless, IRON: row.iron, STEEL: row.iron}.get(material)
    if rating:
        is_beyond = (strength_excess(row, strength) or 0) > 0
        grade = "poor" if is_beyond else _GRADES[rating]
        said = "does not accept it at this strength" if is_beyond else f"has it as {rating}"
        return Resistance(grade, f"your entry for {row.name} {said}", row.citation(), True)
    is_metal = any(each.name == material and each.kind == "metal" for each in all_materials())
    if is_metal and row.stainless == "not recommended" and found.grade == "good":
        reason = f"{row.name} attacks stainless steel, and may attack it too"
        return replace(found, grade="doubtful", reason=reason)
    return found
