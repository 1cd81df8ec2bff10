"""The charts of an energy comparison: the present control against the best other, and the heads."""

from expert.calc.spacing import evenly
from expert.consultations.design.line_chart import energy_along_line
from expert.consultations.energy.runs import Demand, Run, largest
from expert.consultations.energy.study import Study
from expert.report.charts import STEPS, Chart, Charts, Curve, Kind, chart_of

_KINDS: tuple[Kind, ...] = ("line", "second", "limit")
_LEAST_SHARE = 0.2
_BEYOND_TOP = 1.2


def _compared(study: Study) -> list[str]:
    """The recommended strategy, the present one and speed control."""
    energy = study.advice.energy
    names = (energy.recommended, energy.present, "variable_speed") if energy else ()
    return [name for name in dict.fromkeys(names) if name and name in study.accounts]


def power_against_flow(study: Study) -> Chart | None:
    """A pump that cycles is shown at its mean power."""
    if not ((equipment := study.equipment) and (names := _compared(study))):
        return None
    setting, supply = equipment.setting, equipment.supply
    top = largest(setting.demands).flow
    least = min(_LEAST_SHARE * top, *(demand.flow for demand in setting.demands))
    flows = evenly(least, top, STEPS)
    demands = [Demand(flow, 1, setting.head(flow)) for flow in flows]
    curves = []
    for name, kind in zip(names, _KINDS, strict=False):
        runs = [r for r in equipment.plants[1].outcomes(name, demands) if isinstance(r, Run)]
        on_drive, title = name == "variable_speed", study.worked[name].title
        powers = [supply.draw(run, on_drive=on_drive).power * run.time_share for run in runs]
        curves += [Curve(title, kind, [run.demand.flow for run in runs], powers)] * (len(runs) > 1)
    if not curves:
        return None
    note = "Estimated." * any(study.worked[name].is_estimated for name in names)
    axes = ("flow", "input_power")
    return chart_of("Input power against flow", axes, study.advice.units, curves, note, "Power")


def head_against_flow(study: Study) -> Chart | None:
    """The gap between the pump and the system is what a valve wastes."""
    if (equipment := study.equipment) is None:
        return None
    setting, station, curves = equipment.setting, equipment.station, []
    top = largest(setting.demands)
    flows = evenly(0.0, top.flow * _BEYOND_TOP, STEPS)
    curves.append(Curve("system", "limit", flows, [*map(setting.head, flows)]))
    title, note = "The system's head", ""
    if station:
        title = "Pump and system heads"
        note = "A valve wastes the head between the pump at its fixed speed and the system."
        balances = [station.at_flow(flow or flows[1] / 100) for flow in flows]
        on_curve = {q: b.head for q, b in zip(flows, balances, strict=True) if not b.fault}
        label = "pump (est.)" if equipment.is_estimated else "pump"
        curves += [Curve(label, "line", [*on_curve], [*on_curve.values()])] * (len(on_curve) > 1)
    curves.append(Curve("largest flow", "point", [top.flow], [top.head]))
    return chart_of(title, ("flow", "length"), study.advice.units, curves, note, "Head")


def cost_against_years(study: Study) -> Chart | None:
    accounts = [study.accounts[name] for name in _compared(study)]
    if not (accounts and accounts[0].terms.has_tariff):
        return None
    years, curves = accounts[0].terms.years, []
    for account, kind in zip(accounts, _KINDS, strict=False):
        costs = [account.cost_after(year) for year in range(years + 1)]
        curves.append(Curve(account.worked.title, kind, [*map(float, range(years + 1))], costs))
    unpriced = " or ".join(each.worked.title for each in accounts if each.price is None)
    note = f"No price is given for {unpriced}, so only energy is counted there." * bool(unpriced)
    return Chart(
        "Cost so far, at present worth", "Time", "Cost", "years", "your currency", curves, note
    )


CHARTS: Charts[Study] = {
    "pump": (head_against_flow, "The heads appear once I have the duty and the profile."),
    "power": (power_against_flow, "Power appears once some strategy serves the profile."),
    "cost": (cost_against_years, "Cost appears once I have the profile and the price of a kWh."),
    "inlet": (None, "The inlet is not plotted here: type plot power, or plot cost."),
    "line": (energy_along_line, "The energy gradient appears once there are pipes."),
}
