"""The curve that the readings can be set against, or why there is none."""

from dataclasses import dataclass, replace
from functools import cached_property

from expert.consultations.diagnose.installation import Installation
from expert.consultations.diagnose.sound_curve import SoundCurve
from expert.duty.liquid import kinematic_viscosity
from expert.pumps.rotodynamic.operation import installed_station
from expert.pumps.rotodynamic.station import Station
from knowledge.defaults import default
from rules.engine import Subject


@dataclass(frozen=True)
class InstalledCurve:
    """`speed` is the one that was read, which is the first pump's."""

    site: Installation
    speed: float | None

    @cached_property
    def planned(self) -> Station:
        return installed_station(self.site.case.pump, self.site.liquid)

    @cached_property
    def speed_share(self) -> float | None:
        """The speed read over the curve's."""
        drawn_for = self.planned.members[0].running.pump.speed
        return self.speed / drawn_for if drawn_for and self.speed is not None else None

    @cached_property
    def sound(self) -> SoundCurve | None:
        return None if self.obstacle else SoundCurve(self._as_read)

    @cached_property
    def obstacle(self) -> str | None:
        share, (first, *others) = self.speed_share, self.planned.members
        if self.speed == 0:
            return "at rest"
        if (first.is_controlled and share is None) or any(m.is_controlled for m in others):
            return "speed unknown"
        if share and not default("least_scaled_speed") <= share <= default("most_scaled_speed"):
            return "speed far off"
        if not self._viscosity_can_be_corrected():
            return "viscosity"
        flows = SoundCurve(self._as_read).flows
        return None if flows[-1] > flows[0] else "no common range"

    @cached_property
    def _as_read(self) -> Station:
        return self._at(self.speed_share) if self.speed_share else self.planned

    def _at(self, share: float) -> Station:
        first, *others = self.planned.members
        turned = replace(first, running=replace(first.running, speed_ratio=share))
        return replace(self.planned, members=(turned, *others))

    def _viscosity_can_be_corrected(self) -> bool:
        liquid = self.site.liquid
        of_liquid = {
            "centistokes": kinematic_viscosity(liquid) * 1e6,
            "flow_index": liquid.rheology.flow_index,
        }
        pumps = (
            Subject({**of_liquid, "parameter_b": member.running.parameter_b or 0.0})
            for member in self._as_read.members
        )
        judged = self.site.explainer.engine.run("viscous", pumps)
        return all(each.facts["method_holds"] == "holds" for each in judged)

    @cached_property
    def _duty(self) -> tuple[float, float] | None:
        system, flow = self.site.system, self.site.design_flow
        return (flow, system.head(flow)) if system and flow else None

    def duty_reach(self, share: float) -> float | None:
        """The most head that a sound pump makes at the wanted flow, over the design's head."""
        if not (self._duty and self.sound and self._duty[1] > 0):
            return None
        curve, (flow, head) = SoundCurve(self._at(share)), self._duty
        # A curve only falls beyond its end, so its last head is the most that it could make.
        at = min(flow, curve.flows[-1])
        if not curve.flows[0] < curve.flows[-1] or not curve.covers(at):
            return None
        return (curve.head(at) + curve.tolerance(at).high) / head

    @property
    def top_share(self) -> float:
        """The fastest that the case shows the pump to run, over the curve's speed."""
        return max(self.planned.members[0].running.speed_ratio, self.speed_share or 0.0, 1.0)

    @cached_property
    def needed_speed(self) -> float | None:
        """The planned speed; the duty's, where that falls short or a drive sets the speed."""
        first = self.planned.members[0]
        falls_short = (self.duty_reach(first.running.speed_ratio) or 1.0) < 1
        if not (first.is_controlled or falls_short):
            return first.running.speed
        drawn_for, system = first.running.pump.speed, self.site.system
        if self._duty and self.sound and drawn_for and system and len(self.planned.members) == 1:
            flow = self._duty[0]
            share = self.planned.ratio_for("speed_ratio", flow, system.through(flow))
            if share and share <= self.top_share:
                return share * drawn_for
        return None
