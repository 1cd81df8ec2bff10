"""The pumps that run together: where they meet a system, and what brings them to a wanted flow."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from expert.calc import station
from expert.calc.station import Balance, HeadOfFlow
from expert.case.pump import Pump, Unit
from expert.duty.liquid import Liquid
from expert.pumps.rotodynamic.running import Running
from knowledge.defaults import default

Knob = Literal["speed_ratio", "diameter_ratio"]

# How far each is searched. The rules say how much of that can be used.
_REACH: dict[Knob, tuple[float, float]] = {"speed_ratio": (0.05, 2.0), "diameter_ratio": (0.5, 1.3)}


@dataclass(frozen=True)
class Member:
    """`count` like pumps."""

    name: str
    running: Running
    count: int = 1
    unit: Unit | None = None

    @property
    def is_controlled(self) -> bool:
        return bool(self.unit and self.unit.speed_control)


@dataclass(frozen=True)
class Station:
    members: tuple[Member, ...]
    arrangement: str = "single"

    @classmethod
    def of(cls, pump: Pump, liquid: Liquid) -> "Station":
        members, names = [], [unit.known.name for unit in pump.units if unit.known]
        for place, unit in enumerate(pump.units, start=1):
            running = Running.of(unit, liquid)
            unnamed = f"pump {place}" if pump.others else "each pump" if unit.count > 1 else ""
            name = running.pump.name or unnamed or "the pump"
            name += f" (pump {place})" * (name == running.pump.name and names.count(name) > 1)
            members.append(Member(name, running, int(unit.count), unit))
        is_one = sum(member.count for member in members) == 1
        return cls(tuple(members), "single" if is_one else str(pump.arrangement))

    @property
    def count(self) -> int:
        return sum(member.count for member in self.members)

    @property
    def has_control(self) -> bool:
        return any(member.is_controlled for member in self.members)

    @property
    def lead_place(self) -> int:
        """Of the first member on speed control, or else of the first of all."""
        return next((n for n, member in enumerate(self.members) if member.is_controlled), 0)

    def joint_head(self, heads: Sequence[float]) -> float:
        """From a head for each member: their sum in series, and otherwise the highest."""
        if self.arrangement == "series":
            return sum(m.count * head for m, head in zip(self.members, heads, strict=True))
        return max(heads)

    def balance(self, system: HeadOfFlow) -> Balance:
        solve = station.in_series if self.arrangement == "series" else station.in_parallel
        curves = [member.running.curve for member in self.members]
        return solve(curves, [member.count for member in self.members], system)

    def at_flow(self, flow: float) -> Balance:
        """As if a valve held the flow there. No system is steeper than this one."""
        most = sum(member.count * max(member.running.curve.heads) for member in self.members)

        def through(head: float) -> Balance:
            return self.balance(lambda at: head + most * 1e5 * (at / flow - 1))

        return through(through(0.0).head)

    def changed(self, change: Callable[[Member], Running]) -> "Station":
        return replace(self, members=tuple(replace(m, running=change(m)) for m in self.members))

    def with_severity(self, by: float) -> "Station":
        """With the losses of viscosity scaled, and those of a cut if they are the greater."""

        def change(member: Member) -> Running:
            running = member.running
            deeper = 1 - max(running.water.cut, 0.0) * max(by - 1, 0.0)
            return replace(running, severity=by, diameter_ratio=running.diameter_ratio * deeper)

        return self.changed(change)

    def turned(self, knob: Knob, ratio: float, *, capped: bool = False) -> "Station":
        """Speed is changed only for the pumps on speed control, if any are.

        `capped` holds those with a lower top speed than the fastest to their own.
        """
        fastest = max((m.running.top_ratio for m in self.members if m.is_controlled), default=0)

        def change(member: Member) -> Running:
            if knob == "diameter_ratio":
                return replace(member.running, diameter_ratio=ratio)
            follows = member.is_controlled or not self.has_control
            was = member.running
            own = min(ratio, was.top_ratio) if capped and was.top_ratio < fastest else ratio
            return replace(was, speed_ratio=own, top_speed_ratio=was.top_ratio) if follows else was

        return self.changed(change)

    def ratio_for(
        self, knob: Knob, flow: float, system: HeadOfFlow, *, capped: bool = False
    ) -> float | None:
        """The speed or diameter, as a share of the curve's, that gives the flow on the curves."""

        def surplus(ratio: float) -> float:
            members = self.turned(knob, ratio, capped=capped).members
            each = [(member.count, member.running.curve) for member in members]
            if self.arrangement == "series":
                return sum(count * curve.head(flow) for count, curve in each) - head
            if len(each) == 1:
                return each[0][1].head(flow / each[0][0]) - head
            return sum(count * curve.flow_at(head) for count, curve in each) - flow

        head = system(flow)
        least, most = _REACH[knob]
        if surplus(least) > 0 or surplus(most) < 0:
            return None
        ratio = station.root(surplus, least, most)
        found = self.turned(knob, ratio, capped=capped).balance(system)
        is_met = abs(found.flow / flow - 1) < default("flow_tolerance")
        return ratio if is_met and not found.fault else None

    def shaft_power(self, balance: Balance) -> float | None:
        """None unless every pump's is known."""
        powers = [m.running.power(q) for m, q in zip(self.members, balance.flows, strict=True)]
        counted = (m.count * (power or 0) for m, power in zip(self.members, powers, strict=True))
        return sum(counted) if all(powers) else None
