"""The temperature that a name implies, and how far a liquid is from the ends of what is known."""

import re

from expert.case.identity import Identity
from expert.case.tabled import NEAT
from knowledge.defaults import default, room_temperature
from knowledge.liquid_words import liquid_words, name_key
from rules.model import Facts


def assumed_temperature(name: str, identity: Identity) -> float:
    """The room's, unless the name says otherwise or the liquid would be near freezing there."""
    words, room, table = liquid_words(), room_temperature(), identity.table
    usual = identity.known.usual_temperature if identity.known else None
    usual = words.temperatures.get(name_key(identity.spelling), usual)
    said = next((w for w in re.findall(r"[\w-]+", name.casefold()) if w in words.heat), None)
    freezes = table.freezes if table else None
    if said and not (usual and (usual > room) == (words.heat[said] > room)):
        usual = None if said in ("molten", "melted") and freezes else words.heat[said]
    temperature = usual or room
    if freezes and temperature < freezes + default("freezing_margin") and not usual:
        return freezes + 2 * default("freezing_margin")
    return temperature


def limit_facts(identity: Identity, temperature: float) -> Facts:
    known, table, strength = identity.known, identity.table, identity.strength
    most = known.percent("most") if known else None
    facts: Facts = {
        "liquid_described": described(identity),
        "most_strength": most and most / NEAT,
        "strength_excess": (strength - most) / NEAT if most and strength else None,
        "strength_tabulated": identity.in_table if table else None,
    }
    if table is None:
        return facts
    freezes, critical = (table.freezes, table.critical) if identity.in_table else (None, None)
    return {
        **facts,
        "tabulated_strengths": identity.table_span,
        "tabulated_coldest": table.coldest,
        "tabulated_hottest": table.hottest,
        "tabulated_gap": abs(temperature - table.within(temperature)),
        "freezing_point": freezes,
        "above_freezing": freezes and temperature - freezes,
        "critical_temperature": critical,
        "above_critical": critical and temperature - critical,
    }


def described(identity: Identity) -> str | None:
    """As in "50% sodium hydroxide" or "hydraulic oil of ISO VG 46"."""
    if identity.known is None:
        return None
    name, strength = identity.known.name, identity.strength
    if grade := identity.grade or identity.assumed_grade:
        return name if grade in name else f"{name} ({grade_words(grade)})"
    return name if strength in (None, NEAT) or "%" in name else f"{strength:g}% {name}"


def grade_words(grade: str) -> str:
    return re.sub(r"silicone (.*)", r"\1 cSt", grade)
