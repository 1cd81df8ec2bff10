"""A rotary pump under each strategy, by the catalogue's model."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from expert.calc.station import HeadOfFlow, root
from expert.consultations.energy.runs import Demand, Limits, Outcome, Run, Shaft, cheapest
from expert.duty.liquid import Liquid
from expert.pumps.rotary.rating import Build, power_at, slip_of, viscosity_of
from knowledge.defaults import default
from knowledge.pumps import Model

_TRICKLE = 1e-6


@dataclass(frozen=True)
class Rotary:
    """`end` picks the low, likely or high power, and `scale` brings it to a given efficiency."""

    model: Model
    build: Build
    liquid: Liquid
    speed: float
    rating: float
    system: HeadOfFlow
    limits: Limits
    end: int = 1
    scale: float = 1.0

    def outcomes(self, strategy: str, demands: Sequence[Demand]) -> list[Outcome]:
        work = {
            "bypass": self._bypassed,
            "on_off": self._cycled,
            "parallel": self._staged,
            "variable_speed": self._slowed,
        }
        return [*map(work[strategy], demands)] if strategy in work else []

    def facts(self, strategy: str, demands: Sequence[Demand]) -> dict[str, float | str | None]:
        return {"staging": "halved"} if strategy == "parallel" else {}

    def power(self, speed: float, head: float) -> float:
        viscosity = viscosity_of(self.model, self.liquid, speed * self.model.displacement)
        powers = power_at(self.model, speed, self._pressure(head), viscosity)
        return tuple(powers)[self.end] * self.scale

    def _pressure(self, head: float) -> float:
        return self.liquid.pressure_of(max(head, 0.0))

    def _slip(self, flow: float, head: float) -> float:
        return slip_of(self.model, self.liquid, flow, self._pressure(head), self.build).value

    def _run(self, demand: Demand, share: float, head: float) -> Outcome:
        speed, slack = self.speed * share, 1 + default("flow_tolerance")
        flow = speed * self.model.displacement - self._slip(demand.flow, head)
        if flow * slack < demand.flow:
            return "too little"
        limits = speed / self.model.max_speed, self._pressure(head) / self.model.max_pressure
        if max(limits) > slack:
            return "beyond its rating"
        # Scaled to a given efficiency at the duty, the model could pass 100% far from it.
        shaft = Shaft(1, max(self.power(speed, head), flow * self._pressure(head)), self.rating)
        return Run(demand, max(flow, demand.flow), max(head, 0.0), (shaft,), share)

    def _bypassed(self, demand: Demand) -> Outcome:
        return self._run(demand, 1.0, demand.head)

    def _cycled(self, demand: Demand) -> Outcome:
        def surplus(flow: float) -> float:
            return displaced - self._slip(flow, self.system(flow)) - flow

        displaced = self.speed * self.model.displacement
        if surplus(displaced * _TRICKLE) <= 0:
            return "too little"
        flow = root(surplus, displaced * _TRICKLE, displaced)
        run = self._run(replace(demand, flow=max(flow, demand.flow)), 1.0, self.system(flow))
        if not isinstance(run, Run):
            return run
        return replace(run, demand=demand, time_share=demand.flow / run.flow)

    def _staged(self, demand: Demand) -> Outcome:
        """Each of two pumps has half the displacement, slip and power."""

        def running(count: int) -> Outcome:
            whole = self._bypassed(replace(demand, flow=demand.flow * 2 / count))
            if not isinstance(whole, Run):
                return whole
            half = Shaft(count, whole.power / 2, self.rating / 2)
            return replace(whole, demand=demand, flow=whole.flow * count / 2, shafts=(half,))

        return cheapest([running(1), running(2)])

    def _slowed(self, demand: Demand) -> Outcome:
        displaced = demand.flow + self._slip(demand.flow, demand.head)
        needed = displaced / self.model.displacement / self.speed
        share = min(max(needed, self.limits.least_speed), self.limits.top_speed)
        run = self._run(demand, share, demand.head)
        return replace(run, at_least_speed=share > needed) if isinstance(run, Run) else run
