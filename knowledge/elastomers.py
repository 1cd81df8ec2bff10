"""Elastomers, with their range of temperature and what they resist."""

from functools import cache
from typing import Annotated

from knowledge.datafiles import toml_data
from knowledge.quantities import Temperature
from knowledge.sources import Sourced
from knowledge.vocabulary import word_list

# From the best to the worst.
RESISTANCES = ("good", "doubtful", "unrated", "poor")

_Media = Annotated[frozenset[str], word_list("chemistries", "cleaning_chemicals")]


class Elastomer(Sourced):
    name: str
    aliases: tuple[str, ...] = ()
    coldest: Temperature
    hottest: Temperature
    hottest_steam: Temperature | None = None
    inert: bool = False
    good: _Media = frozenset()
    doubtful: _Media = frozenset()
    poor: _Media = frozenset()

    @property
    def key(self) -> str:
        """What stands for it in the corrosion table."""
        return self.name.split()[0]

    def resistance(self, medium: str) -> str:
        if self.inert or medium in self.good:
            return "good"
        if medium in self.doubtful:
            return "doubtful"
        return "poor" if medium in self.poor else "unrated"


@cache
def all_elastomers() -> tuple[Elastomer, ...]:
    return tuple(Elastomer(**entry) for entry in toml_data("elastomers.toml")["elastomer"])
