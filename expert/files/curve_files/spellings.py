"""The words and the units of curve files."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from knowledge.datafiles import toml_data
from knowledge.units import Unit, find_unit

DIMENSIONS = {
    "flow": ("volume_flow", "mass_flow"),
    "head": ("length", "pressure"),
    "power": ("power",),
    "efficiency": ("fraction",),
    "npshr": ("length", "pressure"),
    "diameter": ("length",),
    "speed": ("speed", "rate", "fraction"),
}


@dataclass(frozen=True)
class CurveUnit:
    """`times` of the unit that `name` spells."""

    name: str
    unit: Unit
    times: float = 1.0

    def suits(self, key: str) -> bool:
        return self.unit.dimension in DIMENSIONS.get(key, ()) and self.unit.reference != "vacuum"

    def same_as(self, other: "CurveUnit") -> bool:
        ratio = self.times * self.unit.factor / (other.times * other.unit.factor)
        return self.unit.dimension == other.unit.dimension and abs(ratio - 1) < 1e-6


@cache
def words() -> dict[str, Any]:
    return toml_data("curve_headings.toml")


def folded(text: str) -> str:
    """In lower case with no accents, and each character in its place."""
    return "".join(unicodedata.normalize("NFD", character.casefold())[0] for character in text)


@cache
def phrases(*lists: str) -> re.Pattern[str]:
    """Finds, in folded text, the phrases of these lists and keys."""
    entries = {folded(p) for name in lists for p in words()["keys"].get(name) or words()[name]}
    options = (
        re.escape(phrase).replace(r"\ ", r"[ .-]*") + r"(?!\d)" * phrase[-1].isdigit()
        for phrase in sorted(entries, key=lambda phrase: (-len(phrase), phrase))
    )
    return re.compile(rf"(?<![^\W\d])(?:{'|'.join(options)})(?![^\W\d])")


@lru_cache(maxsize=1024)
def curve_unit(text: str) -> CurveUnit | None:
    """
    >>> curve_unit("m3ph").name, curve_unit("m.c.a.").name, curve_unit("ML/d").times
    ('m3/h', 'm', 1000.0)
    """
    plain = unicodedata.normalize("NFKC", text).casefold().replace("−", "-")
    plain = re.sub(r"[\s.·*^()_]", "", plain)
    usual = next((u for u, others in words()["units"].items() if plain in others), None)
    scaled = re.fullmatch(r"(\d+) (.+)", usual or "")
    name = scaled[2] if scaled else usual or text.strip()
    unit = find_unit(name)
    return CurveUnit(name, unit, float(scaled[1]) if scaled else 1.0) if unit else None
