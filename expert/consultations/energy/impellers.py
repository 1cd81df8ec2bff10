"""Centrifugal and vertical pumps under each strategy."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product

from expert.calc.station import Balance, HeadOfFlow, root
from expert.consultations.energy.drawn_curves import half_size
from expert.consultations.energy.runs import Demand, Limits, Outcome, Run, Shaft, cheapest, largest
from expert.pumps.rotodynamic.station import Member, Station
from knowledge.defaults import default

# At a curve's end the surplus jumps, and the root may be found on its wrong side.
_PAST_THE_ROOT = 1 + 1e-7
_MOST_GROUPS = 256
# More pumps than the fewest that serve are seldom cheaper.
_GROUPS_TRIED = 4
# A flow at the very end of a curve is on it.
_WITHIN_THE_END = 1 - 1e-4


@dataclass(frozen=True)
class Impellers:
    """`ratings` are the motors', by the names of the station's members."""

    station: Station
    ratings: Mapping[str, float]
    system: HeadOfFlow
    npsha: Callable[[float], float | None]
    limits: Limits

    def outcomes(self, strategy: str, demands: Sequence[Demand]) -> list[Outcome]:
        if strategy == "trimmed":
            trimmed = self._trimmed(demands)
            return trimmed.outcomes("throttled", demands) if trimmed else []
        if strategy == "parallel":
            if self.station.arrangement == "series":
                return []
            _, staged = self._staged(demands)
            return [staged._best(staged._throttled, demand) for demand in demands]
        if strategy in ("throttled", "bypass"):
            work = self._throttled if strategy == "throttled" else self._bypassed
            return [work(self.station, demand) for demand in demands]
        work = self._cycled if strategy == "on_off" else self._slowed
        return [self._best(work, demand) for demand in demands]

    def facts(self, strategy: str, demands: Sequence[Demand]) -> dict[str, float | str | None]:
        if strategy == "parallel":
            return {"staging": self._staged(demands)[0]}
        if strategy == "trimmed" and (trimmed := self._trimmed(demands)):
            new, old = (plant.station.members[0].running for plant in (trimmed, self))
            return {
                "trim_cut": 1 - new.diameter_ratio / old.diameter_ratio,
                "unplotted_cut": new.water.cut,
                "trim_diameter": new.diameter,
            }
        return {}

    def _trimmed(self, demands: Sequence[Demand]) -> "Impellers | None":
        """For the largest flow. It is left as it is if it has no head to spare there."""
        if len(self.station.members) > 1:
            return None
        top, running = largest(demands), self.station.members[0].running
        fitted = running.diameter_ratio
        sizes = [each.diameter or 1.0 for each in running.pump.impellers]
        smallest = sizes[-1] / sizes[0] * (1 - self.limits.deepest_cut)
        ratio = _least(
            lambda at: self._spare_head(self.station.turned("diameter_ratio", at), top),
            min(smallest, fitted),
            fitted,
        )
        limits = replace(self.limits, least_flow=self.limits.least_flow * fitted / ratio)
        return replace(self, station=self.station.turned("diameter_ratio", ratio), limits=limits)

    def _staged(self, demands: Sequence[Demand]) -> tuple[str, "Impellers"]:
        """A lone pump is doubled if it falls short, and else gives way to two of half its size."""
        if self.station.count > 1:
            return "installed", self
        [member] = self.station.members
        if self._throttled(self.station, largest(demands)) == "too little":
            return "doubled", replace(self, station=_pair(member))
        halves = _pair(replace(member, running=half_size(member.running)))
        ratings = {member.name: self.ratings[member.name] / 2}
        return "halved", replace(self, station=halves, ratings=ratings)

    @cached_property
    def _groups(self) -> list[Station]:
        """The sets of pumps that may run, fewest first."""
        members = self.station.members
        if self.station.arrangement != "parallel":
            return [self.station]
        counts = islice(product(*(range(m.count, -1, -1) for m in members)), _MOST_GROUPS)
        groups = (
            tuple(replace(m, count=n) for m, n in zip(members, each, strict=True) if n)
            for each in sorted(counts, key=sum)
        )
        return [Station(group, "parallel") for group in groups if group]

    def _best(self, work: Callable[[Station, Demand], Outcome], demand: Demand) -> Outcome:
        tried, served = [], 0
        for group in self._groups:
            tried.append(outcome := work(group, demand))
            served += isinstance(outcome, Run)
            if served == _GROUPS_TRIED:
                break
        return cheapest(tried)

    def _least_flow(self, station: Station) -> float:
        """The least that the pumps pass together with each at its minimum or above."""
        each = [(m, self.limits.least_flow * (m.running.best_flow or 0)) for m in station.members]
        if station.arrangement == "series":
            return max(least for _, least in each)
        if len(each) == 1:
            return station.count * each[0][1]
        head = min(member.running.head(least) for member, least in each)
        return sum(member.count * member.running.curve.flow_at(head) for member, _ in each)

    def _held(self, station: Station, demand: Demand) -> Balance:
        flow = max(demand.flow, self._least_flow(station))
        balance = station.at_flow(flow)
        return station.at_flow(flow * _WITHIN_THE_END) if balance.fault == "run-out" else balance

    def _spare_head(self, station: Station, demand: Demand) -> float:
        """Negative too where the flow is beyond the curves."""
        balance = self._held(station, demand)
        spare = balance.head - demand.head
        return -abs(spare) - balance.head if balance.fault == "run-out" else spare

    def _throttled(self, station: Station, demand: Demand) -> Outcome:
        balance = self._held(station, demand)
        if balance.fault == "unplotted":
            return "off the curve"
        if balance.fault == "run-out" or _falls_short(balance.head, demand.head):
            return "too little"
        flow = max(demand.flow, least := self._least_flow(station))
        run = self._run(station, replace(balance, flow=flow), demand)
        return replace(run, at_least_flow=least > demand.flow) if isinstance(run, Run) else run

    def _bypassed(self, station: Station, demand: Demand) -> Outcome:
        balance = station.balance(lambda _: demand.head)
        if balance.flow <= max(demand.flow, self._least_flow(station)):
            return self._throttled(station, demand)  # there is nothing to spare
        if balance.fault != "run-out":
            return self._run(station, balance, demand)
        run = self._run(station, replace(balance, fault=None), demand)
        return replace(run, at_curve_end=True) if isinstance(run, Run) else run

    def _cycled(self, station: Station, demand: Demand) -> Outcome:
        balance = station.balance(self.system)
        if _falls_short(balance.flow, demand.flow):
            return "too little"
        run = self._run(station, balance, demand)
        if not isinstance(run, Run):
            return run
        is_low = balance.flow < self._least_flow(station)
        return replace(run, time_share=min(demand.flow / balance.flow, 1), at_least_flow=is_low)

    def _slowed(self, station: Station, demand: Demand) -> Outcome:
        def at(share: float) -> Station:
            return station.changed(
                lambda m: replace(m.running, speed_ratio=m.running.speed_ratio * share)
            )

        least, top = self.limits.least_speed, self.limits.top_speed
        share = _least(lambda share: self._spare_head(at(share), demand), least, top)
        run = self._throttled(at(share), demand)
        if not isinstance(run, Run):
            return run
        at_end = share > least and _falls_short(demand.head, run.head)
        return replace(run, speed_share=share, at_least_speed=share == least, at_curve_end=at_end)

    def _run(self, station: Station, balance: Balance, demand: Demand) -> Outcome:
        if balance.fault:
            return "too little" if balance.fault == "shut-off" else "off the curve"
        shafts, shares, needs = [], [], []
        for member, flow in zip(station.members, balance.flows, strict=True):
            if (power := member.running.power(flow)) is None:
                return "no efficiency"
            shafts.append(Shaft(member.count, power, self.ratings[member.name]))
            shares.append(flow / (member.running.best_flow or flow))
            needs.append(member.running.npshr(flow) or 0.0)
        npshr = needs[0] if station.arrangement == "series" else max(needs)
        npsha = self.npsha(balance.flow) if npshr else None
        return Run(
            demand,
            balance.flow,
            balance.head,
            tuple(shafts),
            best_shares=tuple(shares),
            npsh_ratio=None if npsha is None else npsha / npshr,
            npsh_excess=None if npsha is None else npsha - npshr,
        )


def _pair(member: Member) -> Station:
    return Station((replace(member, count=2),), "parallel")


def _falls_short(given: float, needed: float) -> bool:
    return given < needed * (1 - default("flow_tolerance"))


def _least(surplus: Callable[[float], float], low: float, high: float) -> float:
    """The least setting with a surplus, or else the highest."""
    if surplus(high) <= 0:
        return high
    if surplus(low) >= 0:
        return low
    return min(root(surplus, low, high) * _PAST_THE_ROOT, high)
