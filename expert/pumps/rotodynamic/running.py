"""A pump with a known curve, at some speed and diameter, in some liquid."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from expert.calc import rotodynamic, viscous
from expert.calc.station import HeadCurve
from expert.case.pump import Unit
from expert.duty.liquid import Liquid, kinematic_viscosity
from expert.pumps.rotodynamic.on_water import OnWater
from knowledge.curves import CurvePump
from knowledge.defaults import default
from knowledge.rotodynamic import practice

# Efficiency is zero at no flow, so the power there is taken from just beside it.
_TRICKLE = 1e-3
# Far outside the method the factors would vanish; the rules refuse such a case.
_MOST_B = 100


def needs_correction(liquid: Liquid) -> bool:
    return kinematic_viscosity(liquid) > default("least_corrected_viscosity")


def correction_for(parameter_b: float | None) -> viscous.Correction:
    return viscous.correction(min(parameter_b or 0, _MOST_B))


@dataclass(frozen=True)
class Running:
    """Flows and heads are in the liquid. `severity` scales the viscous losses, for a band."""

    pump: CurvePump
    liquid: Liquid
    speed_ratio: float = 1.0
    diameter_ratio: float = 1.0
    severity: float = 1.0
    top_speed_ratio: float = 0.0  # on speed control, what its motor is sized for

    @classmethod
    def of(cls, unit: Unit, liquid: Liquid) -> "Running":
        assert unit.known
        return cls(unit.known, liquid, unit.speed_ratio, unit.diameter_ratio)

    @cached_property
    def water(self) -> OnWater:
        return OnWater(self.pump, self.diameter_ratio)

    @property
    def speed(self) -> float | None:
        return self.pump.speed and self.pump.speed * self.speed_ratio

    @property
    def top_ratio(self) -> float:
        return max(self.speed_ratio, self.top_speed_ratio)

    @property
    def diameter(self) -> float | None:
        largest = self.pump.impellers[0].diameter
        return largest and largest * self.diameter_ratio

    @cached_property
    def _reference_flow(self) -> float:
        """On water. With no efficiency, the flow of greatest water power stands in for the best."""
        water = self.water
        return water.best_flow or max(water.flows, key=lambda flow: flow * water.head(flow))

    @cached_property
    def _reference(self) -> tuple[float, float]:
        """That flow, and a stage's head there, at this speed."""
        flow, ratio = self._reference_flow, self.speed_ratio
        return flow * ratio, max(self.water.head(flow), 1e-6) * ratio**2 / self.pump.stages

    @property
    def specific_speed(self) -> float | None:
        known = self.speed and self.water.best_flow
        return rotodynamic.specific_speed(self.speed or 0, *self._reference) if known else None

    @property
    def suction_specific_speed(self) -> float | None:
        best, speed = self.water.best_flow, self.pump.speed
        npshr = best and self.water.npshr(best)
        return rotodynamic.specific_speed(speed, best, npshr) if speed and best and npshr else None

    @cached_property
    def parameter_b(self) -> float | None:
        """None where the liquid is as thin as water."""
        if not needs_correction(self.liquid):
            return None
        kinematic = kinematic_viscosity(self.liquid)
        if self.speed is None:
            return viscous.parameter_of_duty(kinematic, *self._reference)
        return viscous.parameter_of_pump(kinematic, *self._reference, self.speed)

    @cached_property
    def correction(self) -> viscous.Correction:
        return correction_for(self.parameter_b).times(self.severity)

    @cached_property
    def _scale(self) -> float:
        return self.speed_ratio * self.correction.flow

    @cached_property
    def curve(self) -> HeadCurve:
        return HeadCurve(self.head, [flow * self._scale for flow in self.water.flows])

    @property
    def best_flow(self) -> float | None:
        return self.water.best_flow and self.water.best_flow * self._scale

    def head(self, flow: float) -> float:
        on_water = flow / self._scale
        head = self.water.head(on_water) * self.speed_ratio**2
        if self.correction.flow == 1:
            return head
        share = min(on_water, self.water.flows[-1]) / self._reference_flow
        return head * self.correction.head(share)

    def efficiency(self, flow: float) -> float | None:
        return self._corrected(self.water.efficiency(flow / self._scale))

    def power(self, flow: float) -> float | None:
        flow = max(flow, _TRICKLE * self.curve.flows[-1])
        return self._power(flow, self.efficiency(flow))

    def most_power(self, flow: float) -> float | None:
        """The higher of what the efficiency and the power columns give."""
        flow = max(flow, _TRICKLE * self.curve.flows[-1])
        by_power = self._corrected(self.water.efficiency_by_power(flow / self._scale))
        return max(filter(None, (self.power(flow), self._power(flow, by_power))), default=None)

    @cached_property
    def powers(self) -> dict[float, float]:
        """Along the whole curve at its top speed, wherever it is known."""
        if self.top_speed_ratio > self.speed_ratio:
            return replace(self, speed_ratio=self.top_speed_ratio).powers
        flows = (*self.curve.flows, *filter(None, [self.best_flow]))
        return {flow: power for flow in flows if (power := self.most_power(flow))}

    @property
    def power_reach(self) -> float | None:
        """The last flow with a known power, over the curve's last."""
        last = self.curve.flows[-1] * max(self.top_speed_ratio / self.speed_ratio, 1)
        return max(self.powers) / last if self.powers else None

    @property
    def power_peaks_at_its_start(self) -> bool:
        """As an axial pump's does, where the power at less flow is not known."""
        powers, least = self.powers, 2 * _TRICKLE * self.curve.flows[-1] * self.top_ratio
        first = min(powers, default=0.0)
        is_short = len(powers) > 1 and first * self.speed_ratio > least
        return is_short and powers[first] == max(powers.values())

    def npshr(self, flow: float) -> float | None:
        on_water = self.water.npshr(flow / self._scale)
        exponent = practice().scaling.slower_npshr_exponent if self.speed_ratio < 1 else 2
        return on_water and on_water * math.pow(self.speed_ratio, exponent)

    def _corrected(self, on_water: float | None) -> float | None:
        at_speed = on_water and rotodynamic.efficiency_at_speed(on_water, self.speed_ratio)
        return at_speed and at_speed * self.correction.efficiency

    def _power(self, flow: float, efficiency: float | None) -> float | None:
        useful = rotodynamic.water_power(flow, self.head(flow), self.liquid.density.value)
        return useful / efficiency if efficiency and useful > 0 else None
