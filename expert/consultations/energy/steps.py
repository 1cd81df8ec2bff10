"""An energy comparison step by step: the heaviest flow in full, then the year, then the money."""

from expert.advice import Amount, Basis
from expert.calc import rotodynamic
from expert.consultations.energy.equipment import Equipment
from expert.consultations.energy.money import Account
from expert.consultations.energy.strategies import Metered, Worked
from expert.consultations.energy.study import Study
from expert.report.system_steps import system_steps, weight_of_water
from expert.report.worksheet import Worksheet

_IN_KW = 1e-3


def study_steps(sheet: Worksheet, study: Study) -> None:
    system_steps(sheet, study.situation)
    if not ((energy := study.advice.energy) and study.equipment):
        return
    names = dict.fromkeys((energy.present, energy.recommended, "variable_speed"))
    for account in (study.accounts[name] for name in names if name and name in study.accounts):
        strategy_steps(sheet, account, study.equipment)


def strategy_steps(sheet: Worksheet, account: Account, equipment: Equipment) -> None:
    """The sheet must know SG."""
    worked = account.worked
    sheet.begin(
        worked.title.capitalize(),
        "hi-vertical: 2.2.6",
        *["worthington: Speed changes"] * (worked.name == "variable_speed"),
        judgment="the estimated losses, and the way that energy is costed",
    )
    points = dict(enumerate(worked.served, start=1))
    heaviest = max(points, key=lambda number: points[number].kwh.value)
    _point_steps(sheet, points[heaviest], f"E{heaviest}", worked, equipment)
    for number in (number for number in points if number != heaviest):
        kwh = Amount(points[number].kwh.value, "calculated")
        sheet.term(f"E{number}", f"kWh at flow {number}, likewise", kwh, None)
    total = " + ".join(f"{{E{number}}}" for number in points)
    sheet.step("E", "kWh a year", total, worked.kwh.value, None)
    if account.terms.has_tariff:
        _money_steps(sheet, account)


def _point_steps(
    sheet: Worksheet, point: Metered, symbol: str, worked: Worked, equipment: Equipment
) -> None:
    run, draw, situation = point.run, point.draw, equipment.setting.situation
    energy = situation.case.energy
    basis: Basis = "estimated" if worked.shaft_estimated else "calculated"
    useful = rotodynamic.water_power(run.flow, run.head, situation.liquid.density.value)
    sheet.term("Qp", f"pumped at flow {symbol[1:]}", run.flow, "flow", basis)
    sheet.term("Hp", "the pump's head", run.head, "length", basis)
    if worked.name == "variable_speed":
        name = "speed over the fixed one, at which the pump meets the system"
        sheet.term("s", name, run.speed_share, "fraction", basis)
    if useful > 0:
        sheet.term("ηp", "the pump's efficiency there", useful / run.power, None, basis)
        weight = weight_of_water()
        sheet.product("Ps", "Shaft power", run.power, "power", weight, Qp=1, Hp=1, SG=1, ηp=-1)
    else:
        sheet.term("Ps", "shaft power", run.power, "power", basis)
    losses = {
        "ηg": ("gear", equipment.gear if equipment.gear < 1 else None, energy.gear_efficiency),
        "ηm": ("motor", draw.motor, energy.motor_efficiency),
        "ηd": ("drive", draw.drive, energy.drive_efficiency),
    }
    for each, (part, value, given) in losses.items():
        if value:
            sheet.term(each, f"{part} efficiency", value, None, "given" if given else "estimated")
    divisors = {each: -1 for each, (_, value, _) in losses.items() if value}
    sheet.product("Pe", "Input power", draw.power, "input_power", 1, Ps=1, **divisors)
    sheet.term("t", "hours run", run.hours, None, "calculated")
    sheet.product(symbol, f"kWh at flow {symbol[1:]}", point.kwh.value, None, _IN_KW, Pe=1, t=1)


def _money_steps(sheet: Worksheet, account: Account) -> None:
    terms, before = account.terms, account.before
    sheet.term("c", "price of a kWh", terms.tariff, None)
    sheet.product("C", "Cost a year", account.worked.kwh.value * terms.tariff, None, 1, E=1, c=1)
    worth = f"present worth of 1 a year for {terms.years} years"
    sheet.term("F", worth, terms.energy_factor, None, "calculated")
    running = terms.running_worth(account.worked.kwh.value, account.upkeep)
    if account.upkeep:
        upkeep = account.upkeep * terms.upkeep_factor
        sheet.term("U", "present worth of the upkeep", upkeep, None, "calculated")
    formula = "{F} × {C}" + " + {U}" * bool(account.upkeep)
    sheet.step("W", "Running cost over the life", formula, running, None)
    if not account.is_present:
        was = account.break_even + running
        sheet.term("W0", f"that of {before.worked.title}, with its price", was, None, "calculated")
        sheet.step("B", "May cost", "{W0} − {W}", account.break_even, None)
    if account.price and account.life_cycle is not None:
        sheet.term("I", "price, with any for the pump", account.life_cycle - running, None)
        sheet.step("L", "Life-cycle cost", "{I} + {W}", account.life_cycle, None)
    if account.payback:
        extra = (account.price or 0) - (before.price or 0)
        sheet.term("ΔI", "added price", extra, None)
        sheet.term("S", "saving a year", account.saving.value, None, "calculated")
        sheet.product("n", "Payback, years", account.payback, None, 1, ΔI=1, S=-1)
