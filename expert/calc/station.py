"""Where one pump, or several in series or in parallel, meet a system's curve."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import Literal

# shut-off: no pump can open the system. run-out: the curves would meet beyond a pump's last point.
# unplotted: before its first point. hunting: a drooping pump neither holds the head nor stays out.
# disjoint: the curves of pumps in series have no flow in common.
Fault = Literal["shut-off", "run-out", "unplotted", "hunting", "disjoint"]
HeadOfFlow = Callable[[float], float]

_PRECISION = 1e-9
_NUDGE = 1e-7
# A traced curve wavers by this share of its head, which is no droop.
_RIPPLE = 0.01


@dataclass(frozen=True)
class HeadCurve:
    """`flows` run from its first point to its last, closely enough to show its shape."""

    head: HeadOfFlow
    flows: Sequence[float]

    @cached_property
    def heads(self) -> list[float]:
        return [*map(self.head, self.flows)]

    def flow_at(self, head: float) -> float:
        """On the falling side; nothing above its peak, and its last flow below its end."""
        if head <= self.heads[-1]:
            return self.flows[-1]
        above = (n for n in reversed(range(len(self.flows))) if self.heads[n] >= head)
        if (place := next(above, None)) is None:
            return 0.0
        return root(lambda flow: self.head(flow) - head, *self.flows[place : place + 2])

    def before_its_dip(self, low: float, high: float) -> "HeadCurve":
        """As far as its least head between these flows."""
        dip = min((q for q in self.flows if low <= q <= high), key=self.head, default=low)
        return HeadCurve(self.head, [*(flow for flow in self.flows if flow < dip), dip])


@dataclass(frozen=True)
class Balance:
    """With a fault, this is the end of the curve that is nearest to a crossing.

    `flows` has one pump's flow for each curve. `other_flows` are further crossings, at less flow.
    `limiting` is the place of the curve that has the fault.
    """

    flow: float
    head: float
    flows: tuple[float, ...]
    fault: Fault | None = None
    other_flows: tuple[float, ...] = ()
    limiting: int = 0


def root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=_PRECISION * high, rtol=_PRECISION))


def parabola(static_head: float, flow: float, head: float) -> HeadOfFlow:
    """H = Hs + (Hd - Hs) (Q / Qd)^2.

    >>> parabola(10, 2, 30)(1)
    15.0
    """
    return lambda at: static_head + (head - static_head) * (at / flow) ** 2


def in_series(curves: Sequence[HeadCurve], counts: Sequence[int], system: HeadOfFlow) -> Balance:
    """Heads add, at one flow."""
    first, last = max(c.flows[0] for c in curves), min(c.flows[-1] for c in curves)
    within = {flow for curve in curves for flow in curve.flows if first <= flow <= last}

    def head(flow: float) -> float:
        return sum(count * curve.head(flow) for curve, count in zip(curves, counts, strict=True))

    flow, fault, others = _crossing(HeadCurve(head, sorted(within | {last})), system)
    fault = "disjoint" if first > last else fault
    ends = [curve.flows[0 if fault == "unplotted" else -1] for curve in curves]
    limiting = ends.index(first if fault == "unplotted" else last)
    return Balance(flow, head(flow), (flow,) * len(curves), fault, others, limiting)


def in_parallel(curves: Sequence[HeadCurve], counts: Sequence[int], system: HeadOfFlow) -> Balance:
    """Flows add, at one head. Each pump has a check valve.

    >>> pump = HeadCurve(lambda q: 40 - 10 * q * q, [0, 1, 2])
    >>> round(in_parallel([pump], [2], parabola(20, 2, 30)).flow, 6)
    2.0
    """
    if len(curves) > 1:
        # A curve that ends on a rise has no steady flow there.
        falling = [c.before_its_dip(max(c.flows, key=c.head), c.flows[-1]) for c in curves]
        return _Header(falling, counts, system).balance()
    [curve], [count] = curves, counts
    each, fault, others = _crossing(curve, lambda flow: system(count * flow))
    return Balance(each * count, curve.head(each), (each,), fault, tuple(count * q for q in others))


def _crossing(
    curve: HeadCurve, system: HeadOfFlow
) -> tuple[float, Fault | None, tuple[float, ...]]:
    """The last stable crossing, where the pump falls below the system, and any before it."""

    @cache
    def surplus(flow: float) -> float:
        return curve.head(flow) - system(flow)

    # A system's head only rises, so a pump whose head only falls crosses it once.
    flows, slack = curve.flows, _PRECISION * max(curve.heads)
    falls = all(one >= following for one, following in pairwise(curve.heads))
    tried = [(flow, surplus(flow)) for flow in ((flows[0], flows[-1]) if falls else flows)]
    (first, at_first), (last, at_last) = tried[0], tried[-1]
    # A duty point is often a curve's first or last point, which rounding must not put off it.
    crossings = [(first, True)] if first > 0 and -slack <= at_first <= 0 else []
    crossings += [
        (root(surplus, low, high), at_low > 0)
        for (low, at_low), (high, at_high) in pairwise(tried)
        if (at_low > 0) != (at_high > 0)
    ]
    crossings += [(last, True)] if 0 < at_last <= slack else []
    if flow := max((flow for flow, is_stable in crossings if is_stable), default=0.0):
        return flow, None, tuple(other for other, _ in crossings if 0 < other < flow)
    if at_last > 0:
        return last, "run-out", ()
    return first, "unplotted" if first > 0 else "shut-off", ()


@dataclass(frozen=True)
class _Header:
    """Unlike pumps that discharge at one head."""

    curves: Sequence[HeadCurve]
    counts: Sequence[int]
    system: HeadOfFlow

    def total(self, flows: Sequence[float]) -> float:
        return sum(count * flow for count, flow in zip(self.counts, flows, strict=True))

    def at(self, head: float, fault: Fault | None = None, limiting: int = 0) -> Balance:
        flows = tuple(curve.flow_at(head) for curve in self.curves)
        return Balance(self.total(flows), head, flows, fault, limiting=limiting)

    def surplus(self, head: float) -> float:
        return head - self.system(self.at(head).flow)

    def balance(self) -> Balance:
        peaks, ends = [max(c.heads) for c in self.curves], [c.heads[-1] for c in self.curves]
        slack, lowest = _PRECISION * max(peaks), max(ends)
        # Above the top of a curve that begins short of shut-off, that pump's flow is not known.
        cut_short = [(peaks[n], n) for n, curve in enumerate(self.curves) if curve.flows[0] > 0]
        highest, limiting = min(cut_short, default=(max(peaks) * (1 + _NUDGE), 0))
        surplus = cache(self.surplus)
        if cut_short and surplus(highest) < -slack:
            return self.at(highest, "unplotted", limiting)
        if self.system(0.0) >= max(peaks):
            shut_off = max(curve.heads[0] for curve in self.curves)
            return Balance(0.0, shut_off, (0.0,) * len(peaks), "shut-off")
        if lowest > highest or surplus(lowest) > slack:
            return self.at(lowest, "run-out", ends.index(lowest))
        if surplus(lowest) >= 0 or surplus(highest) <= 0:
            return self.at(lowest if surplus(lowest) >= 0 else highest)
        head = root(surplus, lowest, highest)
        above, below = self.at(min(head * (1 + _NUDGE), highest)), self.at(head * (1 - _NUDGE))
        return self._between(above, below, head)

    def _between(self, above: Balance, below: Balance, head: float) -> Balance:
        """At the top of a hump a pump's flow leaps, and the system may want a flow in the gap."""

        def flows_at(share: float) -> tuple[float, ...]:
            return tuple(a + share * (b - a) for a, b in zip(above.flows, below.flows, strict=True))

        @cache
        def surplus(share: float) -> float:
            return head - self.system(self.total(flows_at(share)))

        flows = flows_at(root(surplus, 0, 1) if surplus(0) > 0 > surplus(1) else 0)
        sunk = [
            place
            for place, (curve, flow) in enumerate(zip(self.curves, flows, strict=True))
            if flow > 0 and curve.head(flow) < head * (1 - _RIPPLE)
        ]
        if not sunk:
            return Balance(self.total(flows), head, flows)
        return self._alone(sunk[0]) or self._fallen_back(sunk, above, below)

    def _alone(self, place: int) -> Balance | None:
        """If this pump keeps all the others shut, even on the rising side of its curve."""
        alone = in_parallel([self.curves[place]], [self.counts[place]], self.system)
        others = [curve for n, curve in enumerate(self.curves) if n != place]
        if alone.fault or any(c.flows[0] > 0 or c.heads[0] > alone.head for c in others):
            return None
        flows = tuple(alone.flows[0] if n == place else 0.0 for n in range(len(self.curves)))
        return replace(alone, flows=flows)

    def _fallen_back(self, sunk: Sequence[int], above: Balance, below: Balance) -> Balance:
        """These pumps fall back past their dips, and stay if the rest hold the head above those."""
        curves = [
            curve.before_its_dip(above.flows[n], below.flows[n]) if n in sunk else curve
            for n, curve in enumerate(self.curves)
        ]
        settled = replace(self, curves=curves).balance()
        if settled.fault == "run-out" and settled.limiting in sunk:
            return replace(below, fault="hunting", limiting=settled.limiting)
        return settled
