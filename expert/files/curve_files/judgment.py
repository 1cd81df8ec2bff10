"""The thresholds by which a curve file's points and sizes are read."""

from functools import cache

from knowledge.datafiles import toml_data
from knowledge.defaults import Default
from knowledge.quantities import parse_quantity


@cache
def threshold(name: str) -> float:
    """An entry of curve_reading.toml, in SI."""
    return parse_quantity(Default(**toml_data("curve_reading.toml")[name]).value).value
