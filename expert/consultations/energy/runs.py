"""What the profile asks for, and how pumps meet one flow of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

Fault = Literal["too little", "off the curve", "no efficiency", "beyond its rating"]


@dataclass(frozen=True)
class Demand:
    """`head` is what the system needs at this flow."""

    flow: float
    hours: float
    head: float


@dataclass(frozen=True)
class Shaft:
    """`count` like pumps, each with this power and a motor of this rating."""

    count: int
    power: float
    rating: float


@dataclass(frozen=True)
class Run:
    """`flow` is what the pumps pass: what is not demanded goes back, or into storage."""

    demand: Demand
    flow: float
    head: float
    shafts: tuple[Shaft, ...]
    speed_share: float = 1.0
    time_share: float = 1.0
    best_shares: tuple[float, ...] = ()
    npsh_ratio: float | None = None
    npsh_excess: float | None = None
    at_least_flow: bool = False
    at_least_speed: bool = False
    at_curve_end: bool = False

    @property
    def power(self) -> float:
        return sum(shaft.count * shaft.power for shaft in self.shafts)

    @property
    def hours(self) -> float:
        return self.demand.hours * self.time_share


Outcome = Run | Fault


@dataclass(frozen=True)
class Limits:
    """Speeds are shares of the fixed one, and the flow a share of the best-efficiency flow."""

    least_speed: float
    top_speed: float
    least_flow: float
    deepest_cut: float


class Plant(Protocol):
    def outcomes(self, strategy: str, demands: Sequence[Demand]) -> list[Outcome]:
        """One for each demand, or none if such pumps have no such strategy."""

    def facts(self, strategy: str, demands: Sequence[Demand]) -> dict[str, float | str | None]:
        """What the rules should know of the change that the strategy makes to the pumps."""


def largest(demands: Sequence[Demand]) -> Demand:
    return max(demands, key=lambda demand: demand.flow)


def cheapest(outcomes: Sequence[Outcome]) -> Outcome:
    """If none serves, the fault of the last, which has the most pumps."""
    runs = [each for each in outcomes if isinstance(each, Run)]
    return min(runs, key=lambda run: run.power * run.time_share) if runs else outcomes[-1]
