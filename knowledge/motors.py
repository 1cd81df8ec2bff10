"""Standard motor ratings."""

from functools import cache

from knowledge.datafiles import toml_data
from knowledge.sources import Sourced
from knowledge.units import known_unit


class MotorRange(Sourced):
    unit: str
    sizes: tuple[float, ...]


@cache
def motor_ratings(standard: str) -> tuple[float, ...]:
    """The ratings of "nema" or "iec" motors in watts, ascending."""
    motors = MotorRange(**toml_data("motors.toml")[standard])
    return tuple(known_unit(motors.unit).to_si(size) for size in motors.sizes)
