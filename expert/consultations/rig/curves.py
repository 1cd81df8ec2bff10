"""One test's curves at its speed: those fitted to its rows, and the one that was expected."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from expert.calc import fitting, rotodynamic
from expert.calc.fitting import Fit
from expert.calc.station import HeadCurve
from expert.consultations.rig.flags import rated_power
from expert.consultations.rig.points import Point, share
from expert.consultations.rig.setups import Setup
from expert.duty.liquid import Liquid
from expert.pumps.rotodynamic.running import Running

STEPS = 24
_FINE_STEPS = 400


@dataclass(frozen=True)
class Measured:
    """`predicted` is what pumps in series or in parallel should give, from the curves `alone`."""

    setup: Setup
    points: Sequence[Point]
    predicted: HeadCurve | None = None
    alone: Sequence[tuple[str, HeadCurve]] = ()

    @cached_property
    def sound(self) -> list[Point]:
        return [point for point in self.points if not point.flag]

    @property
    def rows_left_out(self) -> tuple[int, ...]:
        return tuple(point.entry.row for point in self.points if point.flag)

    @property
    def liquid(self) -> Liquid:
        return (self.sound or self.points)[0].entry.liquid

    @cached_property
    def head(self) -> Fit | None:
        return self._fit(lambda point: point.rated_head)

    def flows(self, steps: int) -> list[float]:
        """Evenly along the fitted head, if there is one."""
        return self.head.steps(steps) if self.head else []

    def head_at(self, flow: float) -> float:
        return max(self.head(flow), 0.0) if self.head else 0.0

    @cached_property
    def _powers(self) -> dict[str, Fit | None]:
        return {
            "shaft": self._fit(lambda point: rated_power(point, "shaft")),
            "electric": self._fit(lambda point: rated_power(point, "electric")),
        }

    def _fit(self, measure: Callable[[Point], float | None]) -> Fit | None:
        pairs = [(p.rated_flow, value) for p in self.sound if (value := measure(p)) is not None]
        if self.setup.kind == "rotary" or not pairs:
            return None
        # In parallel there is a corner, where the weaker pump's check valve opens.
        draw = fitting.through if self.setup.kind == "parallel" else fitting.polynomial
        return draw(*zip(*pairs, strict=True))

    def curve(self, ratio: float = 1.0) -> HeadCurve | None:
        """The fitted head at this share of the test's speed."""
        if self.head is None:
            return None
        flows = [flow * ratio for flow in self.flows(STEPS)]
        return HeadCurve(lambda flow: self.head_at(flow / ratio) * ratio**2, flows)

    @cached_property
    def maker(self) -> Running | None:
        return self.setup.maker(self.liquid)

    @property
    def expected(self) -> HeadCurve | None:
        return self.predicted or (self.maker.curve if self.maker else None)

    def expected_head(self, flow: float) -> float | None:
        curve = self.expected
        covers = curve and curve.flows[0] <= flow <= curve.flows[-1] * (1 + 1e-9)
        return curve.head(flow) if curve and covers else None

    @cached_property
    def compared(self) -> list[tuple[float, float, float]]:
        """Each sound row that the expected curve reaches: its flow, its head and that curve's."""
        heads = ((point, self.expected_head(point.rated_flow)) for point in self.sound)
        return [(point.rated_flow, point.rated_head, head) for point, head in heads if head]

    @property
    def head_ratio(self) -> float | None:
        return share(*(sum(each[n] for each in self.compared) for n in (1, 2)))

    def power(self, flow: float, kind: str = "shaft") -> float | None:
        """Fitted, where the rows give it. With none read at the shaft, that is the maker's."""
        fit = self._powers[kind]
        if kind == "shaft" and self.shaft_is_the_makers:
            return self.maker.power(flow) if self.maker else None
        power = fit(flow) * self.liquid.density.value if fit and fit.covers(flow) else 0.0
        return power if power > 0 else None

    @cached_property
    def shaft_is_the_makers(self) -> bool:
        return self._powers["shaft"] is None and any(p.shaft[1] == "maker" for p in self.sound)

    @cached_property
    def shaft_is_read(self) -> bool:
        is_by_motor = any(point.shaft[1] == "motor" for point in self.sound)
        return not (is_by_motor or self.shaft_is_the_makers)

    def efficiency(self, flow: float, kind: str = "shaft") -> float | None:
        """From the fitted head and power, so that the three agree."""
        useful = rotodynamic.water_power(flow, self.head_at(flow), self.liquid.density.value)
        return share(useful, self.power(flow, kind))

    @cached_property
    def best_of(self) -> str | None:
        """Whose efficiency the best point is that of. A power that was read comes first."""
        read = [kind for kind, fit in self._powers.items() if fit and self._efficiencies(kind)]
        return next(iter(read), "shaft" if self._efficiencies("shaft") else None)

    def _efficiencies(self, kind: str) -> dict[float, float]:
        return {q: value for q in self.flows(_FINE_STEPS) if (value := self.efficiency(q, kind))}

    @cached_property
    def best(self) -> tuple[float, float, bool] | None:
        """Its flow, its efficiency, and whether that is only where the readings end."""
        if self.best_of is None:
            return None
        along = self._efficiencies(self.best_of)
        flow = max(along, key=along.__getitem__)
        return flow, along[flow], flow in (min(along), max(along))
