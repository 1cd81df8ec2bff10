"""Which liquid a case names, as in "ketchup", "50% caustic" or "65 Brix syrup"."""

import re
from dataclasses import dataclass
from functools import lru_cache

from expert.case.table import FieldError
from knowledge.errors import quoted
from knowledge.fluids import KnownFluid, find_fluid, kinds_of
from knowledge.own import OwnKnowledge, in_force

_STRENGTH = re.compile(
    r"(?<![\d.,])(\d{1,3}(?:[.,]\d{1,3})?) ?(?:(%|percent\b)|°? ?(?:brix|bx)\b)", re.IGNORECASE
)
_SYRUP = "sugar syrup"


@dataclass(frozen=True)
class Identity:
    known: KnownFluid | None
    brix: float | None
    concentration: float | None

    @property
    def tabulated(self) -> bool:
        """False if the case states a strength that the tabulated figures may not be for."""
        if self.known is None:
            return False
        strength = self.concentration if self.brix is None else self.brix
        own = self.known.properties.brix or _split(self.known.name)[2]
        return strength in (None, own)


def identify(name: str | None, brix: float | None, concentration: float | None) -> Identity:
    return _identify(name or "", brix, concentration, in_force())


@lru_cache(maxsize=256, typed=True)
def _identify(
    name: str, brix: float | None, concentration: float | None, _: OwnKnowledge
) -> Identity:
    known = find_fluid(name)
    bare, named_brix, named_percent = _split(name)
    brix = _agreed("brix", brix, named_brix, name)
    concentration = _agreed("concentration", concentration, named_percent, name)
    known = known or find_fluid(bare)
    correlation = known.properties.correlation if known else None
    if correlation == "sucrose" and brix is None:
        brix = concentration
    if brix and (correlation in ("water", "sucrose") or bare.casefold() in ("", "syrup")):
        known = _syrup(brix)
    elif correlation == "water" and concentration:
        known = None
    return Identity(known, brix, concentration)


def _split(name: str) -> tuple[str, float | None, float | None]:
    """The name without its strength, then that strength in Brix or in percent."""
    if not (match := _STRENGTH.search(name)) or (value := float(match[1].replace(",", "."))) > 100:
        return name, None, None
    bare = (name[: match.start()] + name[match.end() :]).strip(" ,()")
    return (bare, None, value) if match[2] else (bare, value, None)


def _agreed(key: str, given: float | None, named: float | None, name: str) -> float | None:
    if given is not None and named not in (None, given):
        raise FieldError(
            key, f"read {given:g}, but the name is {quoted(name)}. Correct one of them."
        )
    return named if given is None else given


def _syrup(brix: float) -> KnownFluid | None:
    syrup = find_fluid(_SYRUP)
    kinds = kinds_of(syrup) if syrup else []
    return next((kind for kind in kinds if kind.properties.brix == brix), syrup)
