"""A pump's curve at its own speed, for any diameter of impeller."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from expert.calc import interpolation, rotodynamic
from expert.calc.interpolation import Function
from expert.calc.spacing import evenly
from knowledge.curves import CurvePump, Impeller, Trace, fits_a_power_law
from knowledge.defaults import reference_density

_STEPS = 24
# A column that stops this little short of a flow was only read or rounded differently.
_SLACK = 0.005
# Likewise a diameter this near a plotted one, as after a change of units.
_SAME_SIZE = 1e-4


@dataclass(frozen=True)
class _Column:
    at: Function
    first: float
    last: float

    @classmethod
    def of(cls, trace: Trace | None) -> "_Column | None":
        if trace is None:
            return None
        return cls(interpolation.smooth(trace.flow, trace.values), trace.flow[0], trace.flow[-1])

    def covers(self, flow: float) -> bool:
        return self.first - _SLACK * self.last <= flow <= self.last * (1 + _SLACK)


class Plotted:
    """One impeller's curve. A figure is None wherever its column has no points."""

    def __init__(self, impeller: Impeller) -> None:
        flows, heads = impeller.head.flow, impeller.head.values
        form = impeller.form or ("power" if fits_a_power_law(impeller.head) else "smooth")
        if len(flows) == 1:
            (flows, heads), form = interpolation.around_one_point(flows[0], heads[0]), "power"
        draw = {"power": interpolation.power_law, "straight": interpolation.straight}
        self.head = draw.get(form, interpolation.smooth)(flows, heads)
        self.flows = sorted({*flows, *evenly(flows[0], flows[-1], _STEPS)})
        columns = (impeller.efficiency, impeller.power, impeller.npshr)
        self._efficiency, self._power, self._npshr = map(_Column.of, columns)
        stated = impeller.efficiency.flow if impeller.efficiency else ()
        self._peaks = (*self.flows, *(stated or (impeller.power.flow if impeller.power else ())))
        self._first_efficient = next(filter(None, stated), 0.0)

    def efficiency(self, flow: float) -> float | None:
        column, first = self._efficiency, self._first_efficient
        if not (column and column.covers(flow)):
            return self.efficiency_by_power(flow)
        if column.first == 0 and flow < first:
            # A cubic may leave zero with no slope, which would mean an endless power at shut-off.
            chord = column.at(first) * flow / first
            return self.efficiency_by_power(flow) or max(column.at(flow), chord) or None
        return column.at(flow) or None

    def efficiency_by_power(self, flow: float) -> float | None:
        if not (self._power and self._power.covers(flow)):
            return None
        useful = rotodynamic.water_power(flow, self.head(flow), reference_density())
        return share if 0 < (share := useful / self._power.at(flow)) < 1 else None

    def npshr(self, flow: float) -> float | None:
        return self._npshr.at(flow) if self._npshr and self._npshr.covers(flow) else None

    @cached_property
    def best_flow(self) -> float | None:
        """The middle of a flat top."""
        given = self._efficiency
        flows = (flow for flow in self._peaks if self.flows[0] <= flow <= self.flows[-1])
        known = {
            q: e for q in flows if (not given or given.covers(q)) and (e := self.efficiency(q))
        }
        top = max(known.values(), default=0.0)
        best = [flow for flow, efficiency in known.items() if efficiency >= top * (1 - 1e-9)]
        return (min(best) + max(best)) / 2 if best else None

    @property
    def best_is_the_only_point(self) -> bool:
        column = self._efficiency or self._power
        return bool(column and self.best_flow and column.first == column.last)

    @cached_property
    def best_is_at_an_end(self) -> bool:
        column, best = self._efficiency or self._power, self.best_flow
        if column is None or best is None or column.first == column.last:
            return False
        return best >= min(column.last, self.flows[-1]) or best <= column.first


@lru_cache(maxsize=256)
def plotted(impeller: Impeller) -> Plotted:
    return Plotted(impeller)


class OnWater:
    """Between two plotted diameters, each is brought to this one and the two are blended.

    `cut` is the share by which the diameter lies outside those that are plotted.
    """

    def __init__(self, pump: CurvePump, diameter_ratio: float) -> None:
        largest = pump.impellers[0].diameter or 1.0
        sizes = [((each.diameter or 1.0) / largest, plotted(each)) for each in pump.impellers]
        size, curve = min(sizes, key=lambda pair: abs(pair[0] - diameter_ratio))
        self.cut = 1 - diameter_ratio / size
        self._parts = [(1.0, curve, diameter_ratio / size)]
        for (upper, of_upper), (lower, of_lower) in pairwise(sizes):
            if lower < diameter_ratio < upper and abs(self.cut) > _SAME_SIZE:
                weight, self.cut = (diameter_ratio - lower) / (upper - lower), 0.0
                self._parts = [
                    (weight, of_upper, diameter_ratio / upper),
                    (1 - weight, of_lower, diameter_ratio / lower),
                ]
        first = max(curve.flows[0] * by for _, curve, by in self._parts)
        last = min(curve.flows[-1] * by for _, curve, by in self._parts)
        flows = {flow * by for _, curve, by in self._parts for flow in curve.flows}
        self.flows = sorted(flow for flow in flows if first <= flow <= last) or [last]
        self.is_plotted = len(self._parts) == 1 and abs(self.cut) <= _SAME_SIZE

    def head(self, flow: float) -> float:
        head = 0.0
        for weight, curve, by in self._parts:
            head += weight * by * by * curve.head(flow / by)
        return head

    def efficiency(self, flow: float) -> float | None:
        return self._blend([curve.efficiency(flow / by) for _, curve, by in self._parts])

    def efficiency_by_power(self, flow: float) -> float | None:
        return self._blend([curve.efficiency_by_power(flow / by) for _, curve, by in self._parts])

    def npshr(self, flow: float) -> float | None:
        """A cut leaves the impeller's eye as it was."""
        return max(filter(None, (curve.npshr(flow) for _, curve, _ in self._parts)), default=None)

    @cached_property
    def best_flow(self) -> float | None:
        return self._blend([c.best_flow and c.best_flow * by for _, c, by in self._parts])

    @property
    def best_is_at_an_end(self) -> bool:
        return any(curve.best_is_at_an_end for _, curve, _ in self._parts)

    @property
    def best_is_the_only_point(self) -> bool:
        return any(curve.best_is_the_only_point for _, curve, _ in self._parts)

    def _blend(self, values: list[float | None]) -> float | None:
        pairs = [(part[0], value) for part, value in zip(self._parts, values, strict=True) if value]
        return sum(w * value for w, value in pairs) / sum(w for w, _ in pairs) if pairs else None
