"""Values that stand in for what a case leaves out."""

from functools import cache

from knowledge.datafiles import toml_data
from knowledge.quantities import parse_quantity
from knowledge.sources import Sourced
from knowledge.text import squashed


class Default(Sourced):
    value: str = ""
    names: tuple[str, ...] = ()


@cache
def _defaults() -> dict[str, Default]:
    return {name: Default(**entry) for name, entry in toml_data("defaults.toml").items()}


def room_temperature() -> float:
    return parse_quantity(_defaults()["room_temperature"].value).value


def reference_density() -> float:
    """The density that a specific gravity of 1 stands for."""
    return parse_quantity(_defaults()["reference_density"].value).value


def is_water(name: str | None) -> bool:
    return squashed(name or "") in map(squashed, _defaults()["water"].names)
