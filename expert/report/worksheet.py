"""A calculation written out with its numbers, in the reader's units, to be checked by hand."""

import math
from dataclasses import dataclass, replace
from string import Formatter

from expert.advice import Amount, Basis, Figure
from expert.calc.band import Band
from expert.duty.figures import estimated
from knowledge.numbers import significant
from knowledge.sources import Sourced
from knowledge.units import UnitSystem, shown_unit

_DIGITS = 4
# A smaller constant is better known as a divisor, as 1714 is.
_LEAST_FACTOR = 0.01

Entry = Amount | Band | float


@dataclass(frozen=True)
class Term:
    """A figure that goes into the steps under this symbol."""

    symbol: str
    name: str
    figure: Figure


@dataclass(frozen=True)
class Step:
    """`working` is `formula` with its numbers, and gives the result."""

    symbol: str
    name: str
    formula: str
    working: str
    result: Figure


@dataclass(frozen=True)
class Calculation:
    title: str
    terms: tuple[Term, ...]
    steps: tuple[Step, ...]
    source: str


class Worksheet:
    """Results come from the calculation core; a formula only shows how to reach them."""

    def __init__(self, units: UnitSystem) -> None:
        self._units = units
        self._known: dict[str, tuple[Figure, str | None]] = {}
        self._parts: list[Calculation] = []

    @property
    def parts(self) -> tuple[Calculation, ...]:
        return tuple(part for part in self._parts if part.steps)

    def begin(self, title: str, *sources: str, judgment: str = "") -> None:
        cited = Sourced(source=sources, judgment=judgment).citation()
        self._parts.append(Calculation(title, (), (), cited))

    def term(
        self, symbol: str, name: str, value: Entry, measure: str | None, basis: Basis = "given"
    ) -> None:
        part, term = self._parts[-1], Term(symbol, name, self._let(symbol, value, measure, basis))
        self._parts[-1] = replace(part, terms=(*part.terms, term))

    def step(
        self, symbol: str, name: str, formula: str, value: Entry, measure: str | None, k: float = 1
    ) -> None:
        """In `formula`, {Q} is a symbol and {k} the constant."""
        names = [field for _, field, _, _ in Formatter().parse(formula) if field and field != "k"]
        if math.isclose(k, 1, rel_tol=1e-4):
            formula = formula.removeprefix("{k} × ")
        elif k < _LEAST_FACTOR:
            formula, k = formula.removeprefix("{k} × ") + " / {k}", 1 / k
        numbers = {each: _number(self._known[each][0].value) for each in names}
        step = Step(
            symbol,
            name,
            formula.format(k=_number(k), **{each: each for each in names}),
            formula.format(k=_number(k), **numbers),
            self._let(symbol, value, measure, "calculated"),
        )
        self._parts[-1] = replace(self._parts[-1], steps=(*self._parts[-1].steps, step))

    def constant(self, in_si: float, measure: str | None, **powers: float) -> float:
        """What the constant of a product of these symbols becomes in the reader's units."""
        sizes = (self._size(self._known[name][1]) ** power for name, power in powers.items())
        return in_si * math.prod(sizes) / self._size(measure)

    def product(
        self, symbol: str, name: str, value: Entry, measure: str | None, k: float, **powers: int
    ) -> None:
        """A step that multiplies symbols, each to a power of 1, 2, -1 or -2. `k` is in SI."""
        factors = (
            f" {'×' if power > 0 else '/'} {{{each}}}{'²' * (abs(power) == 2)}"
            for each, power in powers.items()
        )
        constant = self.constant(k, measure, **powers)
        self.step(symbol, name, "{k}" + "".join(factors), value, measure, constant)

    def _size(self, measure: str | None) -> float:
        return shown_unit(measure, self._units).factor if measure else 1.0

    def _let(self, symbol: str, value: Entry, measure: str | None, basis: Basis) -> Figure:
        if isinstance(value, Band):
            value = estimated(value)
        amount = value if isinstance(value, Amount) else Amount(value, basis)
        figure = amount.figure(measure, self._units) if measure else amount.plain()
        self._known[symbol] = figure, measure
        return figure


def in_full(value: float) -> str:
    """With one digit more than a result is quoted to, and as a calculator takes it."""
    rounded = significant(value, _DIGITS)
    return f"{rounded:.0f}" if 1e4 <= abs(rounded) < 1e9 else f"{rounded:g}"


def _number(value: float) -> str:
    return f"({in_full(value)})" if value < 0 else in_full(value)
