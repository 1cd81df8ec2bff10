"""The user's prices laid over the strategies, and the choice among them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from expert.calc import economics
from expert.calc.band import Band
from expert.case.energy import Energy
from expert.consultations.energy.strategies import Worked
from knowledge.energy import energy_practice
from knowledge.numbers import significant
from rules.engine import Engine
from rules.model import Facts


@dataclass(frozen=True)
class Terms:
    """With no price of a kWh, sums are in kWh and nothing has a price."""

    energy: Energy

    @property
    def years(self) -> int:
        return int(self.energy.years or energy_practice().money.years)

    @property
    def has_tariff(self) -> bool:
        return self.energy.price_per_kwh is not None

    @property
    def tariff(self) -> float:
        return 1.0 if self.energy.price_per_kwh is None else self.energy.price_per_kwh

    @cached_property
    def energy_factor(self) -> float:
        rates = self.energy.discount_rate or 0, self.energy.price_rise or 0
        return economics.present_worth_factor(self.years, *rates)

    @cached_property
    def upkeep_factor(self) -> float:
        return economics.present_worth_factor(self.years, self.energy.discount_rate or 0)

    def price(self, name: str) -> float | None:
        return self.energy.price_of(name) if self.has_tariff else None

    def running_worth(self, kwh: float, upkeep: float) -> float:
        return kwh * self.tariff * self.energy_factor + upkeep * self.upkeep_factor

    def life_cycle(self, price: float | None, kwh: float, upkeep: float) -> float | None:
        if price is None:
            return None
        return (self.energy.pump_price or 0) + price + self.running_worth(kwh, upkeep)


@dataclass(frozen=True)
class Account:
    """A strategy against the present one, which is taken as paid for unless it has a price."""

    worked: Worked
    present: Worked
    terms: Terms

    @property
    def is_present(self) -> bool:
        return self.worked.name == self.present.name

    @property
    def price(self) -> float | None:
        given = self.terms.price(self.worked.name)
        is_paid = self.is_present and not self.worked.needs_other_pumps
        return 0.0 if given is None and is_paid and self.terms.has_tariff else given

    @property
    def upkeep(self) -> float:
        has_drive = self.worked.name == "variable_speed" and self.terms.has_tariff
        return (self.terms.energy.drive_upkeep or 0) * has_drive

    @property
    def before(self) -> "Account":
        return replace(self, worked=self.present)

    @property
    def saving(self) -> Band:
        """A year, after upkeep. Both strategies are taken at the same end of their bands."""
        extra, pairs = self.upkeep - self.before.upkeep, (self.present.kwh, self.worked.kwh)
        return Band(
            *((was - now) * self.terms.tariff - extra for was, now in zip(*pairs, strict=True))
        )

    @property
    def break_even(self) -> float:
        was, now = (
            self.terms.running_worth(each.worked.kwh.value, each.upkeep)
            for each in (self.before, self)
        )
        return was - now + (self.before.price or 0)

    @property
    def gain(self) -> float:
        """Over the years, after its price if that is known."""
        return self.break_even - (self.price or 0)

    @property
    def payback(self) -> float | None:
        if self.price is None or self.is_present:
            return None
        return economics.payback(self.price - (self.before.price or 0), self.saving.value)

    @property
    def life_cycle(self) -> float | None:
        return self.terms.life_cycle(self.price, self.worked.kwh.value, self.upkeep)

    def cost_after(self, years: int) -> float:
        """At present worth, with its price if that is known."""
        sooner = Terms(self.terms.energy.model_copy(update={"years": years}))
        running = sooner.running_worth(self.worked.kwh.value, self.upkeep) if years else 0.0
        return (self.price or 0) + running


def judged(
    worked: Mapping[str, Worked], present: Worked, terms: Terms, engine: Engine
) -> tuple[dict[str, Account], str]:
    """The strategies that have totals, and the one to take. A known gain beats a hoped-for one."""
    accounts = {n: Account(each, present, terms) for n, each in worked.items() if each.has_totals}
    accounts = _through("saving", accounts, {n: _facts(a) for n, a in accounts.items()}, engine)
    paying = [
        each
        for each in accounts.values()
        if each.worked.subject.facts["worthwhile"] and each.worked.verdict == "serves"
    ]
    paying.sort(key=lambda each: (each.price is None, -each.gain))
    chosen = paying[0] if paying else accounts[present.name]

    def against_chosen(each: Account) -> Facts:
        return {
            "strategy_chosen": each is chosen,
            "strategy_next": any(each is other for other in paying[1:2]),
            "chosen_title": chosen.worked.title,
            "chosen_priced": chosen.price is not None,
            "price_to_win": _round(each.break_even - chosen.gain),
            "chosen_lead": _round(chosen.break_even - each.break_even),
        }

    facts = {name: against_chosen(each) for name, each in accounts.items()}
    return _through("strategy-choice", accounts, facts, engine), chosen.worked.name


def _through(
    stage: str, accounts: Mapping[str, Account], facts: Mapping[str, Facts], engine: Engine
) -> dict[str, Account]:
    known = (each.worked.subject.knowing(facts[name]) for name, each in accounts.items())
    return {
        name: replace(each, worked=replace(each.worked, subject=subject))
        for (name, each), subject in zip(accounts.items(), engine.run(stage, known), strict=True)
    }


def _facts(account: Account) -> Facts:
    was, now, terms = account.present.kwh.value, account.worked.kwh.value, account.terms
    is_priced = account.price is not None
    shortfall = (account.saving.value - min(account.saving)) * terms.energy_factor
    return {
        "strategy_present": account.is_present,
        "present_title": account.present.title,
        "tariff_known": terms.has_tariff,
        "strategy_priced": is_priced,
        "strategy_price": account.price,
        "saved_share": 1 - now / was if was else 0.0,
        "saved_kwh": _round(was - now),
        "yearly_saving": _round(account.saving.value),
        "break_even_price": _round(account.break_even),
        "life_gain": _round(account.gain),
        "least_life_gain": _round(account.gain - shortfall) if is_priced else None,
        "payback_years": account.payback,
        "life_years": terms.years,
    }


def _round(sum_of_money: float) -> float:
    return significant(sum_of_money, 3)
