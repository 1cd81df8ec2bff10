"""The comparison as figures in the user's units."""

from collections.abc import Iterable
from dataclasses import replace

from expert.advice import Amount, Basis, Figure
from expert.advice.energy import DriveOption, EnergyPoint, Strategy
from expert.calc import rotodynamic
from expert.calc.band import Band
from expert.consultations.energy.drives import Option
from expert.consultations.energy.equipment import Equipment
from expert.consultations.energy.money import Account, Terms
from expert.consultations.energy.runs import Demand, Fault
from expert.consultations.energy.strategies import Metered, Worked
from knowledge.numbers import significant

_DIGITS = 6
_PROBLEMS: dict[Fault, str] = {
    "too little": "the pump cannot give this flow",
    "off the curve": "it would run off its curve",
    "no efficiency": "the curve has no efficiency there",
    "beyond its rating": "it is beyond the pump's rating",
}


def strategy_figures(worked: Worked, account: Account | None, equipment: Equipment) -> Strategy:
    setting = equipment.setting
    explainer, terms = setting.situation.explainer, Terms(setting.situation.case.energy)
    pairs = zip(setting.demands, worked.points, strict=False)
    points = tuple(_point(*pair, worked, equipment, terms) for pair in pairs)
    fired = worked.subject.fired_in("strategy-choice", "saving", "strategy")
    objections = [rule for rule in fired if rule.then.get("strategy_verdict") == worked.verdict]
    remarks = [rule for rule in fired if rule not in objections and worked.has_totals]
    fired = [*objections, *remarks]
    reasons = tuple(explainer.findings(worked.subject, fired))
    strategy = Strategy(worked.title, worked.verdict, points, reasons)
    if account is None:
        return strategy
    strategy = replace(
        strategy,
        basis="estimated" if worked.is_estimated else "calculated",
        annual_kwh=_plain(worked.kwh.value),
        annual_kwh_band=_band(worked.kwh),
    )
    if not terms.has_tariff:
        return strategy
    return replace(
        strategy,
        annual_cost=_plain(worked.kwh.value * terms.tariff),
        annual_cost_band=_band(worked.kwh * terms.tariff),
        annual_saving=_plain(account.saving.value),
        annual_saving_band=_band(account.saving),
        price=account.price,
        payback_years=_plain(account.payback),
        break_even_price=None if account.is_present else _plain(max(account.break_even, 0)),
        life_cycle_cost=_plain(account.life_cycle),
    )


def drive_figures(option: Option, equipment: Equipment, terms: Terms) -> DriveOption:
    subject, serves = option.subject, option.verdict != "ruled out"
    fired = subject.fired_in("speed-drive")
    told = (r for r in fired if serves or r.then.get("changer_verdict") == option.verdict)
    return DriveOption(
        name=option.drive.name,
        verdict=option.verdict,
        annual_kwh=_plain(option.kwh) if serves else None,
        annual_cost=_plain(option.kwh * terms.tariff) if serves and terms.has_tariff else None,
        price=option.price,
        life_cycle_cost=_plain(option.life_cycle) if serves else None,
        price_factor_1977=option.drive.price_factor(subject.number("changer_power"))[1],
        reasons=tuple(equipment.setting.situation.explainer.findings(subject, told)),
    )


def _point(
    demand: Demand, point: Metered | Fault, worked: Worked, equipment: Equipment, terms: Terms
) -> EnergyPoint:
    situation = equipment.setting.situation
    units, energy = situation.explainer.units, terms.energy

    def figure(value: float, measure: str, basis: Basis = "calculated") -> Figure:
        return Amount(value, basis).figure(measure, units)

    def efficiency(value: float, given: float | None) -> Figure:
        return figure(value, "fraction", "given" if given else "estimated")

    asked = EnergyPoint(
        figure(demand.flow, "flow", "given"),
        significant(demand.hours, _DIGITS),
        figure(demand.head, "length"),
    )
    if not isinstance(point, Metered):
        return replace(asked, problem=_PROBLEMS[point])
    run, draw = point.run, point.draw
    basis: Basis = "estimated" if worked.shaft_estimated else "calculated"
    useful = rotodynamic.water_power(run.flow, run.head, situation.liquid.density.value)
    speed = equipment.speed and equipment.speed * run.speed_share
    return replace(
        asked,
        running_hours=_plain(run.hours),
        pumps=sum(shaft.count for shaft in run.shafts),
        pump_flow=figure(run.flow, "flow", basis),
        head=figure(run.head, "length", basis),
        speed=figure(speed, "speed", basis) if speed else None,
        speed_share=figure(run.speed_share, "fraction", basis),
        efficiency=figure(useful / run.power if run.power else 0.0, "fraction", basis),
        shaft_power=_amount(point.shaft_power, worked.shaft_estimated).figure("power", units),
        motor_efficiency=efficiency(draw.motor, energy.motor_efficiency),
        drive_efficiency=efficiency(draw.drive, energy.drive_efficiency) if draw.drive else None,
        input_power=_amount(point.input_power, worked.is_estimated).figure("input_power", units),
        annual_kwh=_plain(point.kwh.value),
        annual_cost=_plain(point.kwh.value * terms.tariff) if terms.has_tariff else None,
    )


def _amount(band: Band, is_estimated: bool) -> Amount:
    if is_estimated:
        return Amount(band.value, "estimated", min(band), max(band))
    return Amount(band.value, "calculated")


def _band(ends: Iterable[float]) -> tuple[float, float] | None:
    low, *_, high = sorted(significant(end, _DIGITS) for end in ends)
    return (low, high) if low != high else None


def _plain(value: float | None) -> float | None:
    return None if value is None else significant(value, _DIGITS)
