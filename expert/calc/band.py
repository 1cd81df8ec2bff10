"""An estimate with its two ends."""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(slots=True, unsafe_hash=True)
class Band:
    """Never changed once made. It is not frozen, as a selection makes thousands."""

    low: float
    value: float
    high: float

    @classmethod
    def around(cls, value: float, spread: float) -> "Band":
        return cls(value / spread, value, value * spread)

    def at_least(self, floor: float) -> "Band":
        return Band(max(self.low, floor), max(self.value, floor), max(self.high, floor))

    def __add__(self, other: "Band") -> "Band":
        return Band(self.low + other.low, self.value + other.value, self.high + other.high)

    def __mul__(self, factor: "float | Band") -> "Band":
        if isinstance(factor, Band):
            return Band(self.low * factor.low, self.value * factor.value, self.high * factor.high)
        return Band(self.low * factor, self.value * factor, self.high * factor)

    def __iter__(self) -> Iterator[float]:
        return iter((self.low, self.value, self.high))
