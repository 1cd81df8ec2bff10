"""A pump that no maker is named for: a speed and a number of stages, and what to expect of them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from expert.calc import interpolation, rotodynamic, viscous
from expert.calc.band import Band
from expert.duty.liquid import Liquid, kinematic_viscosity
from expert.duty.situation import Situation
from expert.pumps.rotodynamic.efficiency import Build, estimated_efficiency, estimated_npshr
from expert.pumps.rotodynamic.running import correction_for, needs_correction
from knowledge.defaults import default
from knowledge.rotodynamic import practice


@dataclass(frozen=True)
class Design:
    """Its best point is taken to be the duty. `head` is the impellers', in the liquid."""

    mounting: str
    liquid: Liquid
    flow: float
    head: float
    speed: float
    poles: int | None
    stages: int
    double_suction: bool

    @cached_property
    def parameter_b(self) -> float | None:
        if not needs_correction(self.liquid):
            return None
        kinematic = kinematic_viscosity(self.liquid)
        return viscous.parameter_of_duty(kinematic, self.flow, self.head / self.stages)

    @cached_property
    def correction(self) -> viscous.Correction:
        return correction_for(self.parameter_b)

    @property
    def water_flow(self) -> float:
        return self.flow / self.correction.flow

    @property
    def water_head(self) -> float:
        return self.head / self.correction.flow

    @property
    def eye_flow(self) -> float:
        return self.water_flow / (2 if self.double_suction else 1)

    @cached_property
    def specific_speed(self) -> float:
        return rotodynamic.specific_speed(self.speed, self.water_flow, self.water_stage_head)

    @property
    def water_stage_head(self) -> float:
        return self.water_head / self.stages

    @cached_property
    def water_efficiency(self) -> Band:
        duty = (self.water_flow, self.water_stage_head, self.speed, self.stages)
        return estimated_efficiency(*duty, self.build)

    @cached_property
    def efficiency(self) -> Band:
        spread = default("correction_spread")
        left = (self.correction.times(by).efficiency for by in (spread, 1, 1 / spread))
        return self.water_efficiency * Band(*left)

    @cached_property
    def power(self) -> Band:
        useful = rotodynamic.water_power(self.flow, self.head, self.liquid.density.value)
        low, likely, high = self.efficiency
        return Band(useful / high, useful / likely, useful / low)

    @property
    def peak_power(self) -> Band:
        return self.power * self._typical(practice().shapes.peak_power)

    @property
    def shut_off_head(self) -> Band:
        shapes = practice().shapes
        rise = Band.around(self._typical(shapes.shut_off_head), shapes.spread).at_least(1)
        return rise * self.water_head

    @cached_property
    def npshr(self) -> Band:
        has_bowls = self.build in ("bowl", "submersible")
        factor = practice().intake.bowl_npshr_factor if has_bowls else 1.0
        return estimated_npshr(self.eye_flow, self.speed) * factor

    @cached_property
    def diameter(self) -> Band:
        shapes = practice().shapes
        constant = self._typical(shapes.tip_speed)
        likely = rotodynamic.impeller_diameter(self.water_stage_head, self.speed, constant)
        return Band.around(likely, shapes.spread)

    def _typical(self, values: Sequence[float]) -> float:
        return _by_log_specific_speed(tuple(values))(math.log(self.specific_speed))

    @property
    def build(self) -> Build:
        if self.mounting == "submersible":
            return "submersible"
        if self.mounting in ("deep well", "wet pit", "can"):
            return "bowl"
        if self.stages > 1:
            return "multistage"
        return "double suction" if self.double_suction else "end suction"


@cache
def _by_log_specific_speed(values: tuple[float, ...]) -> Callable[[float], float]:
    return interpolation.straight([*map(math.log, practice().shapes.specific_speeds)], values)


def designs(mounting: str, head: float, situation: Situation) -> Iterator[Design]:
    """Those worth judging, within what the case fixes."""
    flow, staging, given = situation.flow.value, practice().staging, situation.case.pump.stages
    suctions = (False, True) if flow >= staging.least_double_suction_flow else (False,)
    for poles, speed in _speeds(situation):
        aims = (rotodynamic.head_at_specific_speed(n, speed, flow) for n in staging.specific_speeds)
        counts = {1, 2, *(math.ceil(head / most) for most in (*aims, *staging.heads))}
        for stages in [int(given)] if given else sorted(counts):
            for double in suctions:
                yield Design(mounting, situation.liquid, flow, head, speed, poles, stages, double)


def one_stage_efficiency(head: float, situation: Situation) -> float:
    """On water, at two-pole speed. It never falls with more flow, nor rises with more head."""
    flow, speed = situation.flow.value, practice().speeds.rows[0][_mains_column(situation)]
    # A lower head than this would be given a slower pump.
    least = rotodynamic.head_at_specific_speed(practice().staging.specific_speeds[-1], speed, flow)
    return estimated_efficiency(flow, max(head, least), speed, 1, "end suction").value


def _mains_column(situation: Situation) -> Literal[1, 2]:
    return 1 if situation.mains_frequency > 55 else 2


def _speeds(situation: Situation) -> list[tuple[int | None, float]]:
    pump, column = situation.case.pump, _mains_column(situation)
    rows = practice().speeds.rows
    if speed := pump.asked_speed:
        nearest = min(rows, key=lambda row: abs(math.log(row[column] / speed)))
        return [(nearest[0], speed)]
    return [(row[0], row[column]) for row in rows if situation.flow.value >= row[3]]
