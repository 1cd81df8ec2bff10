"""One model's constants for the performance model, each with the band that the readings leave."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from statistics import geometric_mean

from knowledge.performance import curve_readings, doubt, fit
from knowledge.pumps import Model, all_models, all_series


@dataclass(frozen=True)
class Band:
    low: float
    value: float
    high: float

    @classmethod
    def around(cls, value: float, spread: float) -> "Band":
        return cls(value / spread, value, value * spread)

    def at_least(self, floor: float) -> "Band":
        return Band(max(self.low, floor), max(self.value, floor), max(self.high, floor))

    def __iter__(self) -> Iterator[float]:
        return iter((self.low, self.value, self.high))


@dataclass(frozen=True)
class Constants:
    leak: Band
    thinning: Band
    hot_slip: Band
    work_factor: Band


@cache
def constants_for(model: Model) -> Constants:
    donor = model.series.slip_like or model.series.name
    own, fitted = fit().series[donor], fit().series.values()
    thinnings = [own.thinning] if own.thinning else [f.thinning for f in fitted if f.thinning]
    hot_slip = own.hot_slip or geometric_mean(f.hot_slip for f in fitted if f.hot_slip)
    hot_was_read = own.hot_slip and donor == model.series.name
    return Constants(
        leak=Band.around(own.leak, model.series.slip_spread * _size_doubt(model, donor)),
        thinning=Band(min(thinnings), geometric_mean(thinnings), max(thinnings)),
        hot_slip=Band(hot_slip, hot_slip, hot_slip if hot_was_read else doubt().unread_hot_slip),
        work_factor=Band.around(_work_factor(model), doubt().work_spread).at_least(1.0),
    )


def viscosity_doubt(viscosity: float) -> float:
    thickest = max(reading.viscosity for reading in curve_readings())
    return math.pow(max(1.0, viscosity / thickest), doubt().viscosity_exponent)


def _size_doubt(model: Model, donor: str) -> float:
    zero_slip = all_series()[donor].zero_slip_viscosity
    read = [all_models()[r.model] for r in curve_readings() if r.viscosity < zero_slip]
    distance = min(
        abs(math.log(model.displacement / other.displacement))
        for other in read
        if other.series.name == donor
    )
    return math.exp(distance * doubt().size_exponent)


def _work_factor(model: Model) -> float:
    """The makers split work from viscous power differently, so a series follows its own maker."""
    if model.series.name in fit().series:
        return fit().series[model.series.name].work_factor
    return geometric_mean(
        constants.work_factor
        for name, constants in fit().series.items()
        if all_series()[name].maker == model.series.maker
    )
