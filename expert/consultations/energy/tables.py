"""The tables of an energy comparison. Each fits 80 columns without breaking a number."""

from collections.abc import Mapping, Sequence

from expert.advice import Figure
from expert.advice.energy import EnergyFigures, Strategy
from expert.case.energy import STRATEGIES
from expert.report.sections import Table, span
from knowledge.numbers import format_number
from knowledge.text import capital

_EFFICIENCIES = ("Pump", "Motor", "Drive")


def strategies_of(energy: EnergyFigures) -> dict[str, Strategy]:
    return {key: getattr(energy, key) for key in STRATEGIES}


def amount(value: float | None, strategy: Strategy | None = None) -> str:
    """Money or kWh. An estimate, and any sum that is not a strategy's, has three figures."""
    is_exact = strategy is not None and strategy.basis == "calculated"
    return "-" if value is None else format_number(value, rough=not is_exact)


def comparison(energy: EnergyFigures) -> list[Table]:
    """A year, and then the life."""
    shown = [each for each in strategies_of(energy).values() if each.annual_kwh is not None]
    yearly = {
        "Strategy": [*map(_label, shown)],
        "kWh": [amount(s.annual_kwh, s) for s in shown],
        "Cost": [amount(s.annual_cost, s) for s in shown],
        "Saving": [amount(round(s.annual_saving or 0) or None, s) for s in shown],
    }
    notes = ["* Estimated."] * any(each.basis != "calculated" for each in shown)
    if energy.present and energy.price_per_kwh is not None:
        notes.append(f"Savings are against {strategies_of(energy)[energy.present].name}.")
    priced = [each for each in shown if each.break_even_price or each.life_cycle_cost]
    lifelong = {
        "Strategy": [*map(_label, priced)],
        "Price": [amount(s.price or None) for s in priced],
        "May cost": [amount(s.break_even_price or None) for s in priced],
        "Payback": [
            "-" if s.payback_years is None else f"{amount(s.payback_years)} yr" for s in priced
        ],
        "Life-cycle": [amount(s.life_cycle_cost) for s in priced],
    }
    note = "May cost is the price that just pays back. A life-cycle cost needs a price."
    return [
        _table("The strategies, in a year", yearly, " ".join(notes)),
        _table(f"Over {energy.years} years", lifelong, note),
    ]


def points_table(strategy: Strategy, *, brief: bool = False) -> Table:
    """Empty for one that cannot serve. A brief one leaves out the efficiencies."""
    points = strategy.points if strategy.annual_kwh is not None else ()
    is_slowed = any(p.drive_efficiency for p in points)
    is_more = any(p.pump_flow and p.pump_flow.value > p.flow.value * 1.001 for p in points)
    every: dict[str, list[Figure | None]] = {
        "Flow": [p.flow for p in points],
        "Pumped": [p.pump_flow for p in points if is_more],
        "Head": [p.head for p in points],
        "Speed": [p.speed or p.speed_share for p in points if is_slowed],
        "Pump": [p.efficiency for p in points],
        "Shaft": [p.shaft_power for p in points],
        "Motor": [p.motor_efficiency for p in points],
        "Drive": [p.drive_efficiency for p in points],
        "Input": [p.input_power for p in points],
    }
    figures = {
        name: known
        for name, column in every.items()
        if (known := [*filter(None, column)]) and not (brief and name in _EFFICIENCIES)
    }
    columns = {
        name + "*" * (column[0].basis == "estimated"): [format_number(f.value) for f in column]
        for name, column in figures.items()
    }
    is_estimated = any(name.endswith("*") for name in columns)
    if any(p.pumps != 1 for p in points):
        columns["Pumps"] = [str(p.pumps) for p in points]
    columns["Hours"] = [format_number(p.running_hours or 0) for p in points]
    columns["kWh"] = [amount(p.annual_kwh, strategy) for p in points]
    units = ", ".join(
        f"{name.lower()} in {column[0].unit}"
        for name, column in figures.items()
        if name not in ("Pumped", *_EFFICIENCIES)
    )
    note = (
        capital(units) + ("." if brief else "; efficiencies in %.") + " * Estimated." * is_estimated
    )
    return _table(f"{capital(strategy.name)}, at each flow", columns, note)


def drives_table(energy: EnergyFigures) -> Table:
    usable = [drive for drive in energy.drives if drive.verdict != "ruled out"]
    columns = {
        "Drive": [capital(drive.name) for drive in usable],
        "Verdict": [drive.verdict.removeprefix("has ") for drive in usable],
        "kWh": [amount(drive.annual_kwh) for drive in usable],
        "Life-cycle": [amount(drive.life_cycle_cost) for drive in usable],
        "In 1977": [span(drive.price_factor_1977) for drive in usable],
    }
    note = (
        "A year's kWh are estimated at the speeds of speed control. The last column is the price "
        "in 1977, as a factor on a plain pump set's, and takes no part in the choice."
    )
    return _table("Drives for a change of speed, best first", columns, note)


def _label(strategy: Strategy) -> str:
    name = capital(strategy.name) + "*" * (strategy.basis != "calculated")
    return name + " (see below)" * (strategy.verdict == "conditional")


def _table(title: str, columns: Mapping[str, Sequence[str]], note: str) -> Table:
    """Without the columns that have nothing in them."""
    filled = {name: cells for name, cells in columns.items() if set(cells) - {"-"}}
    return Table(title, list(filled), list(zip(*filled.values(), strict=True)), note)
