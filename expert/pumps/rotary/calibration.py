"""One model's constants fitted again to the user's readings of it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from expert.calc.band import Band
from expert.pumps.rotary.constants import Constants, constants_for
from knowledge.performance import doubt
from knowledge.pumps import Model
from knowledge.readings import Reading, readings_of

_Predict = Callable[[Constants, Reading], float]


@dataclass(frozen=True)
class Calibration:
    """`misfits` holds the worst factor between a reading and the fit, for each measure read."""

    constants: Constants
    readings: tuple[Reading, ...]
    misfits: dict[str, float]

    def spread(
        self, measure: str, *, speed: float, pressure: float, viscosity: float, clearance: str
    ) -> float | None:
        """The factor either side of a figure, if a reading of it is near enough to this duty."""
        reach = doubt().reading_reach
        # Slip does not change with viscosity once it has stopped.
        ceiling = self.constants.zero_slip_viscosity if measure == "speed" else math.inf

        def near(name: str, ours: float, read: float) -> bool:
            return read / reach[name] <= ours <= read * reach[name]

        covered = any(
            getattr(reading, measure)
            and near("speed", speed, reading.speed)
            and near("viscosity", min(viscosity, ceiling), min(reading.viscosity, ceiling))
            and (measure == "nipr" or near("pressure", pressure, reading.differential_pressure))
            and (measure != "speed" or reading.rotor_clearance == clearance)
            for reading in self.readings
        )
        return max(doubt().tolerance, self.misfits[measure]) if covered else None


def calibration_for(model: Model) -> Calibration | None:
    readings = readings_of(model.name)
    return _fitted(model, readings) if readings else None


def _speed(constants: Constants, reading: Reading) -> float:
    slip = constants.slip(reading.differential_pressure, reading.viscosity)
    hot = constants.hot_slip.value if reading.rotor_clearance == "hot" else 1.0
    return (reading.flow + hot * slip) / constants.displacement


def _power(constants: Constants, reading: Reading) -> float:
    return constants.shaft_power(reading.speed, reading.differential_pressure, reading.viscosity)


def _nipr(constants: Constants, reading: Reading) -> float:
    return constants.nipr(reading.speed, reading.viscosity)


# Each measure of a reading: its prediction, and the constants that it may move.
_MEASURES: dict[str, tuple[_Predict, tuple[str, ...]]] = {
    "speed": (_speed, ("leak", "thinning", "hot_slip")),
    "shaft_power": (_power, ("work_factor", "viscous_scale")),
    "nipr": (_nipr, ("nipr_scale", "inlet_drag_scale")),
}


@lru_cache(maxsize=256)
def _fitted(model: Model, readings: tuple[Reading, ...]) -> Calibration:
    constants, trust = constants_for(model), doubt().calibration
    delivered = (1 - trust.clear_slip) * model.displacement
    slipping = [r for r in readings if r.flow < delivered * r.speed]
    thickest = max((reading.viscosity for reading in slipping), default=0.0)
    zero_slip = max(constants.zero_slip_viscosity, trust.beyond_thickest * thickest)
    constants, misfits = replace(constants, zero_slip_viscosity=zero_slip), {}
    for measure, (predict, names) in _MEASURES.items():
        if pairs := [(r, read) for r in readings if (read := getattr(r, measure))]:
            constants = _fit(constants, names, predict, pairs)
            errors = (abs(math.log(predict(constants, r) / read)) for r, read in pairs)
            misfits[measure] = math.exp(max(errors))
    if "shaft_power" in misfits:  # the fit has taken up any shortfall
        constants = replace(constants, power_shortfall=Band(1, 1, 1))
    return Calibration(constants, readings, misfits)


def _fit(
    start: Constants,
    names: Sequence[str],
    predict: _Predict,
    pairs: Sequence[tuple[Reading, float]],
) -> Constants:
    from scipy.optimize import least_squares

    trust = doubt().calibration

    def scaled(logarithms: Sequence[float]) -> Constants:
        return start.scaled({n: math.exp(x) for n, x in zip(names, logarithms, strict=True)})

    def errors(logarithms: Sequence[float]) -> list[float]:
        trial = scaled(logarithms)
        misses = [math.log(predict(trial, r) / read) / trust.reading_error for r, read in pairs]
        return misses + [x / math.log(trust.prior_factor) for x in logarithms]

    limit = 4 * math.log(trust.prior_factor)
    return scaled(least_squares(errors, [0.0] * len(names), bounds=(-limit, limit)).x)
