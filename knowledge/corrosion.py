"""The corrosion table as it is written: its entries, and the liquids that they name."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Self

from knowledge.datafiles import toml_folder
from knowledge.fluids import KnownFluid, find_fluid
from knowledge.own import CACHED_STATES, OwnKnowledge, in_force

_CLAUSE = re.compile(
    r"(good|doubtful|poor)(?: ([\d.]+)-([\d.]+)%)?(?: to (\d+) C)?(?:: (.+))?",
)
_SETTINGS = ("liquids", "like", "sold", "strongest", "hottest", "source", "cautions")


@dataclass(frozen=True)
class Band:
    """One grade, over a range of strength in percent, up to a temperature in Celsius."""

    grade: str
    weakest: float
    strongest: float
    hottest: float | None
    reason: str

    @classmethod
    def read(cls, clause: str) -> Self:
        if not (match := _CLAUSE.fullmatch(clause.strip())):
            raise ValueError(f'cannot read "{clause}": write it as "good 0-20% to 60 C"')
        grade, weakest, strongest, hottest, reason = match.groups()
        limit = float(hottest) if hottest else None
        return cls(grade, float(weakest or 0), float(strongest or 100), limit, reason or "")


@dataclass(frozen=True)
class Entry:
    """What an entry does not say, it takes from the one that it is `like`."""

    name: str

    def lineage(self) -> list["Entry"]:
        like = _tables()[self.name].get("like")
        return [self, *(Entry(like).lineage() if like else ())]

    def own(self, setting: str) -> list[str]:
        return list(_tables()[self.name].get(setting, ()))

    def setting(self, name: str, default: Any = None) -> Any:
        tables = (_tables()[entry.name] for entry in self.lineage())
        return next((table[name] for table in tables if name in table), default)

    def ratings(self) -> dict[str, str]:
        """Its own ratings, by the key of each material."""
        return _by_key({k: v for k, v in _tables()[self.name].items() if k not in _SETTINGS})

    def sources(self) -> dict[str, Any]:
        """Its own citations, by the key of each material. Another liquid's are not inherited."""
        return _by_key(_tables()[self.name].get("source", {}))

    def bands(self, key: str) -> list[Band]:
        rating = next((r for entry in self.lineage() if (r := entry.ratings().get(key))), None)
        return [Band.read(clause) for clause in rating.split(";")] if rating else []


def all_entries() -> list[Entry]:
    return [Entry(name) for name in _tables()]


def entry_for(liquid: KnownFluid | None) -> tuple[Entry, KnownFluid] | None:
    """The entry of the liquid or of what it is a kind of, with the liquid that it names."""
    while liquid:
        if entry := _by_liquid(in_force()).get(liquid.name):
            return entry, liquid
        liquid = liquid.parent
    return None


def _by_key(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for keys, value in table.items() for key in keys.split()}


@cache
def _tables() -> dict[str, dict[str, Any]]:
    return {name: table for file in toml_folder("corrosion") for name, table in file.items()}


@lru_cache(maxsize=CACHED_STATES)
def _by_liquid(_: OwnKnowledge) -> dict[str, Entry]:
    named = ((find_fluid(name), entry) for entry in all_entries() for name in entry.own("liquids"))
    return {liquid.name: entry for liquid, entry in named if liquid}
