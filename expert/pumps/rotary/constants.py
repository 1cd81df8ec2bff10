"""One model's constants for the performance model, each with the band that the readings leave."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from statistics import geometric_mean
from typing import Any

from expert.calc import rotary
from expert.calc.band import Band
from knowledge.performance import curve_readings, doubt, fit
from knowledge.pumps import MOST_MODELS_CACHED, Model, built_in


@dataclass(frozen=True)
class Constants:
    """The methods give the likely value, with standard rotors. Readings move the scales."""

    displacement: float
    zero_slip_viscosity: float
    leak: Band
    thinning: Band
    hot_slip: Band
    work_factor: Band
    power_shortfall: Band
    viscous_scale: float = 1.0
    nipr_scale: float = 1.0
    inlet_drag_scale: float = 1.0

    def scaled(self, factors: Mapping[str, float]) -> "Constants":
        changes: dict[str, Any] = {name: getattr(self, name) * by for name, by in factors.items()}
        moved = replace(self, **changes)
        return replace(moved, hot_slip=moved.hot_slip.at_least(1.0))

    def slip(self, pressure: float, viscosity: float, thinning: float | None = None) -> float:
        return rotary.slip(
            self.displacement,
            pressure,
            viscosity,
            leak=self.leak.value,
            thinning=thinning or self.thinning.value,
            zero_slip_viscosity=self.zero_slip_viscosity,
        )

    def viscous_power(self, speed: float, viscosity: float) -> float:
        return self.viscous_scale * rotary.viscous_power(
            self.displacement,
            speed,
            viscosity,
            idle_pressure=fit().idle_pressure,
            drag=fit().drag,
            drag_exponent=fit().drag_exponent,
        )

    def shaft_power(self, speed: float, pressure: float, viscosity: float) -> float:
        factor = self.work_factor.value
        work = rotary.work_power(self.displacement, speed, pressure, work_factor=factor)
        return work + self.viscous_power(speed, viscosity)

    def nipr(self, speed: float, viscosity: float, specific_gravity: float = 1.0) -> float:
        return self.nipr_scale * rotary.nipr(
            self.displacement,
            speed,
            viscosity,
            floor=doubt().nipr_floor,
            inlet_inertia=fit().inlet_inertia * specific_gravity,
            inlet_drag=fit().inlet_drag * self.inlet_drag_scale,
            drag_exponent=fit().drag_exponent,
        )


@lru_cache(maxsize=MOST_MODELS_CACHED)
def constants_for(model: Model) -> Constants:
    donor = model.series.slip_like or model.series.name
    own, fitted = fit().series[donor], fit().series.values()
    thinnings = [own.thinning] if own.thinning else [f.thinning for f in fitted if f.thinning]
    hot_slip = own.hot_slip or geometric_mean(f.hot_slip for f in fitted if f.hot_slip)
    hot_was_read = own.hot_slip and not model.series.slip_like
    return Constants(
        displacement=model.displacement,
        zero_slip_viscosity=model.series.zero_slip_viscosity,
        leak=Band.around(own.leak, model.series.slip_spread * size_doubt(model, _read_in(donor))),
        thinning=Band(min(thinnings), geometric_mean(thinnings), max(thinnings)),
        hot_slip=Band(hot_slip, hot_slip, hot_slip if hot_was_read else doubt().unread_hot_slip),
        work_factor=_work_factor(model).at_least(1.0),
        power_shortfall=Band(1, 1, doubt().power_shortfall),
    )


def viscosity_doubt(viscosity: float) -> float:
    return math.pow(max(1.0, viscosity / _thickest_read()), doubt().viscosity_exponent)


@cache
def _thickest_read() -> float:
    return max(reading.viscosity for reading in curve_readings())


def size_doubt(model: Model, read: Iterable[str]) -> float:
    """Grows with the distance in size from the nearest of the models that were `read`."""
    sizes = (built_in().models[name].displacement for name in read)
    distance = min(abs(math.log(model.displacement / size)) for size in sizes)
    return math.exp(distance * doubt().size_exponent)


def _read_in(donor: str) -> list[str]:
    series, models = built_in().series[donor], built_in().models
    slipping = (r.model for r in curve_readings() if r.viscosity < series.zero_slip_viscosity)
    return [name for name in slipping if models[name].series is series]


def _work_factor(model: Model) -> Band:
    """The makers split work from viscous power differently, so a series follows its own maker."""
    factors = {name: constants.work_factor for name, constants in fit().series.items()}
    makers = {name: built_in().series[name].maker for name in factors}
    of_series = [factors[model.series.name]] if model.series.name in factors else []
    of_maker = [factor for name, factor in factors.items() if makers[name] == model.series.maker]
    if known := of_series or of_maker:
        return Band.around(geometric_mean(known), doubt().work_spread)
    spread = doubt().work_spread
    every = factors.values()
    return Band(min(every) / spread, geometric_mean(every), max(every) * spread)
