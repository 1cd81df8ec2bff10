"""Where the readings put a pump on its curve, and what a sound pump would show there."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from expert.calc.band import Band
from expert.calc.station import root
from expert.consultations.diagnose.installation import Installation, Readings
from expert.consultations.diagnose.sound_curve import SoundCurve
from knowledge.defaults import default


@dataclass(frozen=True)
class Implied:
    """The flows at which a sound pump could give a reading.

    `value` is None if the curve itself gives it at no flow, or at several.
    """

    by: str
    low: float
    value: float | None
    high: float
    reaches_the_end: bool

    @property
    def band(self) -> Band | None:
        return None if self.value is None else Band(self.low, self.value, self.high)


@dataclass(frozen=True)
class FieldPoint:
    """`inlet` is the gauge pressure there, whether read or assumed."""

    site: Installation
    curve: SoundCurve
    read: Readings
    inlet: float | None

    @cached_property
    def head(self) -> float | None:
        outlet = self.read.discharge_pressure
        if outlet is None or self.inlet is None:
            return None
        return self.site.liquid.head_of(outlet - self.inlet)

    @cached_property
    def gauge_error(self) -> float:
        """As a head. Errors that are independent add as squares."""
        outlet, inlet = self.read.discharge_pressure or 0.0, self.inlet or 0.0
        pressures = [outlet * default("gauge_error"), inlet * default("gauge_error")]
        pressures.append(default("inlet_gauge_error"))
        if self.read.inlet_pressure is None:
            pressures.append(inlet * default("unread_inlet_error"))
            pressures.append(default("least_unread_inlet_error"))
        if self.site.liquid.density.basis == "assumed":
            pressures.append((outlet - inlet) * default("assumed_density_error"))
        return math.hypot(
            self.site.liquid.head_of(math.hypot(*pressures)), default("gauge_place_error")
        )

    def reading_error(self, flow: float) -> float:
        """Of gauges, meter and speed together, as a head at that flow."""
        along = abs(self.curve.slope(flow)) * flow
        meter = 0.0 if self.read.flow is None else along * default("meter_error")
        speed = (2 * self.curve.head(flow) + along) * self._speed_error
        return math.hypot(self.gauge_error, meter, speed)

    def sound_head(self, flow: float) -> Band:
        """What the gauges of a sound pump could show."""
        head, error = self.curve.head(flow), self.reading_error(flow)
        return (Band(head - error, head, head + error) + self.curve.tolerance(flow)).at_least(0.0)

    @property
    def metered(self) -> float | None:
        """The flow that was read, if the curve reaches it."""
        flow = self.read.flow
        return flow if flow is not None and self.curve.covers(flow) else None

    @cached_property
    def by_head(self) -> Implied | None:
        if self.head is None or self.read.flow is not None:
            return None
        return self._implied("head", self.head, self.sound_head)

    @cached_property
    def by_power(self) -> Implied | None:
        """The reading may be the shaft's power or the motor's input."""
        if not self.read.power or self.read.flow is not None:
            return None
        error = math.hypot(default("meter_error"), 3 * self._speed_error)
        shown = Band(1 - error, 1.0, (1 + error) / self.least_motor_efficiency)

        def reads(flow: float) -> Band | None:
            power = self.curve.power(flow)
            return power * shown if power else None

        return self._implied("power", self.read.power, reads)

    @cached_property
    def inferred(self) -> Implied | None:
        """The closer of the two, unless the curve is too flat to tell or they disagree."""
        each = [one for one in (self.by_head, self.by_power) if one]
        if not each or max(one.low for one in each) > min(one.high for one in each):
            return None
        widest = default("widest_inferred_flow") * self.usual_flow
        telling = [one for one in each if one.band and one.high - one.low <= widest]
        return min(telling, key=lambda one: one.high - one.low, default=None)

    @property
    def flow(self) -> float | None:
        """As read, or else as inferred."""
        return self.inferred.value if self.inferred else self.read.flow

    @cached_property
    def least_motor_efficiency(self) -> float:
        is_small = (self.read.power or 0.0) < default("small_motor")
        is_lossy = is_small or self.site.family == "submersible"
        return default("least_motor_efficiency" if is_lossy else "least_direct_efficiency")

    @cached_property
    def power(self) -> Band | None:
        """At the flow that was read, give or take the meter and the speed."""
        if (flow := self.metered) is None or (power := self.curve.power(flow)) is None:
            return None
        near = [power, *filter(None, map(self.curve.power, self._about(flow)))]
        band = Band(min(p.low for p in near), power.value, max(p.high for p in near))
        return band * Band.around(1.0, 1 + 3 * self._speed_error)

    @cached_property
    def npshr(self) -> Band | None:
        """As a head, with no margin. With no meter, a weak pump's flow may be any lower one."""
        curve, flow = self.curve, self.flow
        if self.read.flow is not None:
            flows = self._about(self.read.flow)
        elif self.inferred:
            flows = [each for each in curve.flows if each <= self.inferred.high]
        else:
            flows, flow = curve.flows, self.site.design_flow or self.usual_flow
        if flow is None or (likely := curve.npshr(flow)) is None:
            return None
        needs = [likely, *filter(None, map(curve.npshr, flows))]
        top = max(flows) * (1 - default("meter_error"))
        is_unplotted = self.read.flow is None and top > flow and curve.npshr(top) is None
        return Band(min(needs), likely, max(needs) * default("unplotted_npshr") ** is_unplotted)

    @cached_property
    def passed_npshr(self) -> float | None:
        """The last that is plotted, if the flow is beyond it. NPSHR only rises from there."""
        plotted = {q: need for q in self.curve.flows if (need := self.curve.npshr(q))}
        return plotted[max(plotted)] if plotted and (self.flow or 0.0) > max(plotted) else None

    def _implied(
        self, by: str, reading: float, sound: Callable[[float], Band | None]
    ) -> Implied | None:
        """None if a sound pump gives that reading nowhere on its curve."""
        bands = {flow: band for flow in self.curve.flows if (band := sound(flow))}
        flows = list(bands)
        fitting = [n for n, band in enumerate(bands.values()) if band.low <= reading <= band.high]
        if not fitting:
            return None

        def surplus(flow: float) -> float:
            return (sound(flow) or bands[flows[0]]).value - reading

        above = [band.value > reading for band in bands.values()]
        places = [n for n in range(len(flows) - 1) if above[n] != above[n + 1]]
        value = root(surplus, *flows[places[0] : places[0] + 2]) if len(places) == 1 else None
        low = flows[fitting[0] - 1] if fitting[0] else 0.0
        is_open = fitting[-1] == len(flows) - 1
        high = self.curve.flows[-1] if is_open else flows[fitting[-1] + 1]
        return Implied(by, low, value, high, is_open)

    @property
    def usual_flow(self) -> float:
        """The best-efficiency flow, or else the middle of the curve."""
        return self.curve.best_flow or (self.curve.flows[0] + self.curve.flows[-1]) / 2

    @property
    def _speed_error(self) -> float:
        is_read = self.read.speed and self.curve.first.pump.speed
        return default("speed_error" if is_read else "unread_speed_error")

    def _about(self, flow: float) -> list[float]:
        return [flow * (1 + sign * default("meter_error")) for sign in (-1, 1)]
