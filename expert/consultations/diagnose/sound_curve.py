"""The installed pumps' curve as one, and how far a sound pump may lie from it."""

from dataclasses import dataclass, replace
from functools import cached_property

from expert.calc.band import Band
from expert.calc.combining import together
from expert.calc.spacing import evenly
from expert.calc.station import HeadCurve
from expert.pumps.rotodynamic.running import Running
from expert.pumps.rotodynamic.station import Station
from knowledge.defaults import default

_STEPS = 96


@dataclass(frozen=True)
class SoundCurve:
    """Flow and head are of all the pumps together. Power and NPSHR are the first pump's."""

    station: Station

    @property
    def first(self) -> Running:
        return self.station.members[0].running

    @cached_property
    def _together(self) -> HeadCurve:
        each = [(member.count, member.running.curve) for member in self.station.members]
        return together(each, _STEPS, in_series=self.station.arrangement == "series")

    @property
    def is_one_point(self) -> bool:
        pumps = (member.running.pump for member in self.station.members)
        return any(len(pump.impellers[0].head.flow) == 1 for pump in pumps)

    @cached_property
    def flows(self) -> list[float]:
        """The shape that stands in for a curve of one point is trusted only near that point."""
        first, last = self._together.flows[0], self._together.flows[-1]
        if self.is_one_point:
            middle, reach = (first + last) / 2, default("one_point_reach")
            first, last = middle * (1 - reach), middle * (1 + reach)
        return evenly(first, last, _STEPS)

    def covers(self, flow: float) -> bool:
        return self.flows[0] * (1 - 1e-9) <= flow <= self.flows[-1] * (1 + 1e-9)

    def head(self, flow: float) -> float:
        return self._together.head(flow)

    def slope(self, flow: float) -> float:
        step = self.flows[1] - self.flows[0]
        before, after = max(flow - step, self.flows[0]), min(flow + step, self.flows[-1])
        return (self.head(after) - self.head(before)) / (after - before)

    def own_flow(self, flow: float) -> float:
        """The first pump's part of it."""
        if self.station.arrangement == "series":
            return flow
        if len(self.station.members) == 1:
            return flow / self.station.count
        return self.first.curve.flow_at(self.head(flow))

    @cached_property
    def best_flow(self) -> float | None:
        """At which the first pump is at its best. A peak at a column's end may not be the true."""
        best = self.first.best_flow
        if best is None or self.first.water.best_is_at_an_end:
            return None
        if self.station.arrangement == "series":
            return best
        if len(self.station.members) == 1:
            return best * self.station.count
        return None  # unlike pumps in parallel are not at their best at any one flow

    def tolerance(self, flow: float) -> Band:
        """Of head, about zero: a new pump's on test, and the doubt of viscosity and of a cut."""
        head, slope = self.head(flow), self.slope(flow)
        on_test = max(
            head * default("test_head_tolerance"), -slope * flow * default("test_flow_tolerance")
        )
        shifts = [
            other.head(at) - head - slope * (at - flow) for other, at in self._same_places(flow)
        ]
        return Band(min(0.0, *shifts) - on_test, 0.0, max(0.0, *shifts) + on_test)

    def power(self, flow: float) -> Band | None:
        if (power := self._power(flow)) is None:
            return None
        others = (other._power(at) for other, at in self._same_places(flow))
        powers, tolerance = [power, *filter(None, others)], default("test_power_tolerance")
        return Band(min(powers) * (1 - tolerance), power, max(powers) * (1 + tolerance))

    def npshr(self, flow: float) -> float | None:
        return self.first.npshr(self.own_flow(flow)) if self.covers(flow) else None

    def _power(self, flow: float) -> float | None:
        running = self.running_for_power(flow)
        return running.power(self.own_flow(flow)) if running else None

    def running_for_power(self, flow: float) -> Running | None:
        """A power column comes first: efficiency tells nothing of the power near shut-off."""
        if not self.covers(flow):
            return None
        own, column = self.own_flow(flow), self.first.pump.impellers[0].efficiency
        if self._without_efficiency.power(own):
            return self._without_efficiency
        first_point = min(filter(None, column.flow), default=0.0) if column else 0.0
        scale = self.first.speed_ratio * self.first.diameter_ratio * self.first.correction.flow
        return self.first if own >= first_point * scale * (1 - 1e-9) else None

    @cached_property
    def _without_efficiency(self) -> Running:
        pump = self.first.pump
        impellers = tuple(replace(each, efficiency=None) for each in pump.impellers)
        return replace(self.first, pump=replace(pump, impellers=impellers))

    def _same_places(self, flow: float) -> list[tuple["SoundCurve", float]]:
        return [(end, flow * end.flows[-1] / self.flows[-1]) for end in self._ends]

    @cached_property
    def _ends(self) -> list["SoundCurve"]:
        """With the viscosity, and its losses, at each end of their bands."""
        liquid, spread = self.first.liquid, default("correction_spread")
        known = liquid.viscosity

        def end(viscosity: float | None, severity: float) -> SoundCurve:
            rheology = replace(
                liquid.rheology, consistency=viscosity or liquid.rheology.consistency
            )
            other = replace(liquid, rheology=rheology)
            moved = self.station.changed(lambda member: replace(member.running, liquid=other))
            return SoundCurve(moved.with_severity(severity))

        thinnest, thickest = (known.low, known.high) if known else (None, None)
        return [end(thinnest, 1 / spread), end(thickest, spread)]
