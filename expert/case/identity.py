"""Which liquid a case names, as in "ketchup", "50% caustic", "ISO VG 68" or "65 Brix syrup"."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from expert.case.liquid_name import Written, cores_of, grade_in, liquid_of_grade, strength_in
from expert.case.tabled import NEAT, Tabled, strength_of_density, strength_of_volume, tabled
from knowledge.defaults import reference_density
from knowledge.errors import FieldError, quoted
from knowledge.fluids import KnownFluid, find_fluid, kinds_of
from knowledge.liquid_tables import has_table
from knowledge.liquid_words import liquid_words, name_key
from knowledge.own import OwnKnowledge, in_force

_SYRUP = "sugar syrup"
_BAUME = 145
# In percent: what passes for the pure liquid, and for the strongest in a table.
_LEAST_PURITY, _ROUNDING = 95.0, 0.6
_OIL_SCALES = ("ISO VG", "SAE")
_DILUTING = frozenset(("solution", "in_water", "dilute"))


@dataclass(frozen=True)
class Identity:
    """`concentration` is the strength that is stated; `strength` may also be assumed.

    `spelling` is the name without its qualifiers, and `said` is what those said.
    """

    known: KnownFluid | None
    brix: float | None = None
    concentration: float | None = None
    spelling: str = ""
    said: frozenset[str] = frozenset()
    grade: str | None = None

    @property
    def tabulated(self) -> bool:
        """False if the case states a strength that the manuals' figures may not be for."""
        if self.known is None:
            return False
        strength = self.concentration if self.brix is None else self.brix
        named = strength_in(self.known.name)
        own = self.known.properties.brix or (named.number if named.scale == "mass" else None)
        return strength in (None, own)

    @property
    def strength(self) -> float | None:
        usual = self.known.percent("usual") if self.known else None
        if self.concentration is not None or self.known is None or usual is None:
            return self.concentration
        assumed = liquid_words().strengths
        if "dilute" in self.said:
            return min(assumed["dilute"], usual / 2)
        if "strong" in self.said:
            return self.known.percent("strong") or usual
        return assumed["solution"] if usual == NEAT and self.said & _DILUTING else usual

    @property
    def strength_assumed(self) -> bool:
        return self.concentration is None and self.strength is not None

    @property
    def assumed_grade(self) -> str | None:
        table = _table_name(self.known)
        return table if self.grade is None and grade_of(table) else None

    @property
    def table(self) -> Tabled | None:
        """Its computed or typical figures, at its strength or grade or as near as they go."""
        return tabled(*self._place)

    @property
    def in_table(self) -> bool:
        table, (_, at) = self.table, self._place
        is_graded = bool(self.grade or self.assumed_grade)
        if table is None or (is_graded and (self.concentration or NEAT) < _LEAST_PURITY):
            return False
        low, high = table.span
        is_pure = low == NEAT and not is_graded
        return at is None or (_LEAST_PURITY if is_pure else low) <= at <= high + _ROUNDING

    @property
    def table_span(self) -> str:
        """In words, the strengths or grades that its table has."""
        assert self.table
        (_, at), (low, high) = self._place, self.table.span
        if (self.grade or self.assumed_grade) and at and not low <= at <= high:
            return f"in the grades {low:g} to {high:g}"
        if self.grade or self.assumed_grade or low == NEAT:
            return "undiluted"
        return f"from {low:g} to {high:g}%" if low < high else f"at {high:g}%"

    @property
    def _place(self) -> tuple[str, float | None]:
        name = self.grade or _table_name(self.known)
        scale, at = grade_of(name) or (name, self.strength if self.brix is None else self.brix)
        return (name, None) if scale == "SAE" else (scale, at)

    @property
    def vague(self) -> tuple[str, str] | None:
        """The word that is too broad, and examples of a name that would do."""
        settled = self.grade or self.brix or (self.known and self.known.own)
        return None if settled else liquid_words().vague.get(name_key(self.spelling))

    @property
    def taken_as(self) -> str | None:
        """What the user is told of a broad name that was taken for its commonest kind."""
        settled = self.known is None or self.known.own or "neat" in self.said
        if settled or (self.known and self.known.name in liquid_words().dissolved.values()):
            return None
        return liquid_words().taken_as.get(name_key(self.spelling))


def grade_of(table: str) -> tuple[str, float | None] | None:
    """The scale and the number of a grade such as "ISO VG 68". SAE's are not numbers."""
    match = re.fullmatch(r"(ISO VG|IFO|API|silicone) ([\d.]+)|(SAE) .+", table)
    return match and ((match[1], float(match[2])) if match[1] else (match[3], None))


def identify(name: str | None, brix: float | None, concentration: float | None) -> Identity:
    return _identify(name or "", brix, concentration, in_force())


@lru_cache(maxsize=1024, typed=True)
def _identify(
    name: str, brix: float | None, concentration: float | None, _: OwnKnowledge
) -> Identity:
    if not find_fluid(name):
        name = liquid_words().asides.sub("", name).strip() or name
    written = strength_in(name)
    brix = _agreed("brix", brix, written, "brix", name)
    if re.search(r"\d ?(%|percent)", name):  # a looser form, such as 50/50, just gives way
        _agreed("concentration", concentration, written, "mass", name)
    whole = _named(name)
    if whole.known and (table := _table_name(whole.known)) and whole.known.name.startswith(table):
        whole = replace(whole, grade=table if grade_of(table) else None)  # as in "SAE 40 lube oil"
    found = whole if whole.known else _graded(name) or _named(written.bare)
    if (known := found.known) and known.name in liquid_words().dissolved:
        stated = concentration or (written.number if written.scale else NEAT)
        if stated < NEAT - 2 or found.said & _DILUTING:
            known = find_fluid(liquid_words().dissolved[known.name])
    if concentration is None:
        concentration = _by_mass(written, known)
        if concentration is None and written.scale == "baume" and not whole.known:
            return Identity(None, brix)
    if concentration is None and known:
        is_neat = "neat" in found.said and known.percent("usual") is not None
        concentration = NEAT if is_neat else known.strength_named(found.spelling)
    correlation = known.properties.correlation if known else None
    if correlation == "sucrose" and brix is None:
        brix = concentration
    if brix and (correlation in ("water", "sucrose") or found.spelling.casefold() in ("", "syrup")):
        known = _syrup(brix)
    elif correlation == "water" and concentration:
        known = None
    return replace(found, known=known, brix=brix, concentration=concentration)


def _named(name: str) -> Identity:
    """The longest part that is a liquid's name, where all the other words only qualify it."""
    vague = Identity(None, spelling=name)
    for core, said in cores_of(name):
        known = find_fluid(core) if core else None
        if known and _bears(known, said):
            return Identity(known, spelling=core, said=said)
        if vague.vague is None:
            vague = Identity(None, spelling=core if "in_water" not in said else name, said=said)
    if twice := re.fullmatch(r"([^()]+) \(([^()]+)\)", name):  # as in "caustic soda (NaOH)"
        first, second = _named(twice[1]), _named(twice[2])
        if first.known and second.known and second.known in (first.known, first.known.parent):
            return first
        if second.known and first.known and second.known.parent is first.known:
            return second
    return vague if vague.vague else replace(vague, spelling=name)


def _bears(known: KnownFluid, said: frozenset[str]) -> bool:
    """False if the qualifiers make another liquid of it, as in "concentrated milk"."""
    name = known.name
    if known.percent("usual") is not None or name in liquid_words().dissolved:
        return True
    if known.properties.correlation == "sucrose":
        return True
    has_figures = has_table(_table_name(known)) or known.properties.viscosity or known.own
    changed = said & (_DILUTING | {"strong"})
    return not changed or (changed == {"solution"} and not (has_figures or known.flash_points))


def _graded(name: str) -> Identity | None:
    """An oil with its grade. A bare number is one only after an oil that is sold by ISO grades."""
    written = grade_in(name)
    if written.scale is None and (match := re.fullmatch(r"(.+ oil) (\d{2,3})", name, re.I)):
        written = Written(match[1], "ISO VG", match[2])
        if not _table_name(find_fluid(written.bare)).startswith("ISO VG"):
            return None
    if written.scale == "silicone" and _is_fuel_oil(written.bare):  # as in "380 cSt fuel oil"
        written = replace(written, scale="IFO")
    if written.scale is None:
        return None
    found = _named(written.bare)
    is_unnamed = any(
        core.casefold() in ("", "oil", "fuel oil") for core, _ in cores_of(written.bare)
    )
    known = find_fluid(liquid_of_grade(written.scale)) if is_unnamed else found.known
    if is_unnamed and written.scale == "SAE" and re.match(r"[78]\d|90|140", written.value):
        known = find_fluid("axle oil")
    scale, _ = grade_of(_table_name(known)) or (None, None)
    if scale != written.scale and not {scale, written.scale} <= set(_OIL_SCALES):
        return None
    return replace(found, known=known, grade=f"{written.scale} {written.value}")


def _is_fuel_oil(name: str) -> bool:
    return name.casefold() == "fuel oil" or _table_name(find_fluid(name)).startswith("IFO")


def _table_name(known: KnownFluid | None) -> str:
    """A user's own liquid has only the user's figures."""
    return known.entry.get("table", known.name) if known and not known.own else ""


def _by_mass(written: Written, known: KnownFluid | None) -> float | None:
    if written.scale == "baume":
        density = reference_density() * _BAUME / (_BAUME - written.number)
        return strength_of_density(_table_name(known), density)
    if written.scale == "volume":
        return strength_of_volume(_table_name(known), written.number) or written.number
    return written.number if written.scale == "mass" else None


def _agreed(key: str, given: float | None, written: Written, scale: str, name: str) -> float | None:
    named = written.number if written.scale == scale else None
    if given is not None and named not in (None, given):
        raise FieldError(
            key, f"read {given:g}, but the name is {quoted(name)}. Correct one of them."
        )
    return named if given is None else given


def _syrup(brix: float) -> KnownFluid | None:
    syrup = find_fluid(_SYRUP)
    kinds = kinds_of(syrup) if syrup else []
    return next((kind for kind in kinds if kind.properties.brix == brix), syrup)
