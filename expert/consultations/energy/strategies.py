"""Each strategy over the profile: its energy, and whether the rules let it serve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from expert.calc import economics
from expert.calc.band import Band
from expert.case.energy import STRATEGIES
from expert.consultations.energy.electricity import Draw, Supply
from expert.consultations.energy.equipment import Equipment
from expert.consultations.energy.runs import Demand, Fault, Outcome, Run, largest
from knowledge.defaults import default
from knowledge.energy import energy_practice
from knowledge.units import show
from rules.engine import Subject
from rules.model import Facts

_SAME = 1.001


@dataclass(frozen=True)
class Metered:
    """A run at the meter. Bands go from the thrifty end to the wasteful one."""

    run: Run
    draw: Draw
    shaft_power: Band
    input_power: Band
    kwh: Band


@dataclass(frozen=True)
class Worked:
    """`points` follow the profile, and are none if such pumps have no such strategy."""

    name: str
    points: tuple[Metered | Fault, ...]
    subject: Subject
    shaft_estimated: bool
    is_estimated: bool

    @property
    def title(self) -> str:
        return STRATEGIES[self.name][0]

    @property
    def verdict(self) -> str:
        return str(self.subject.facts["strategy_verdict"])

    @property
    def served(self) -> list[Metered]:
        return [point for point in self.points if isinstance(point, Metered)]

    @property
    def runs(self) -> list[Run]:
        return [point.run for point in self.served]

    @property
    def has_totals(self) -> bool:
        return self.verdict != "cannot serve" and 0 < len(self.served) == len(self.points)

    @property
    def needs_other_pumps(self) -> bool:
        return self.subject.facts.get("staging") in ("doubled", "halved")

    @property
    def kwh(self) -> Band:
        return sum((point.kwh for point in self.served), Band(0, 0, 0))


def work(name: str, equipment: Equipment) -> Worked:
    setting, (thrifty, plant, wasteful) = equipment.setting, equipment.plants
    demands, on_drive = setting.demands, name == "variable_speed"
    likely = plant.outcomes(name, demands)
    low, high = (likely if p is plant else p.outcomes(name, demands) for p in (thrifty, wasteful))
    supply, own = equipment.supply, plant.facts(name, demands)
    is_redrawn = own.get("staging") == "halved" or float(own.get("unplotted_cut") or 0) > 1e-3
    is_widened = is_redrawn and not equipment.is_estimated
    doubt = energy_practice().curves.redrawn_spread if is_widened else 1.0
    points = tuple(
        _metered(ends, supply, doubt, on_drive=on_drive)
        for ends in zip(low, likely, high, strict=True)
    )
    widths = (max(p.shaft_power) / min(p.shaft_power) for p in points if isinstance(p, Metered))
    # At the duty itself, a given efficiency leaves nothing to estimate.
    is_exact = equipment.origin == "efficiency" and all(width < _SAME for width in widths)
    shaft_estimated = (equipment.is_estimated and not is_exact) or is_redrawn
    is_estimated = shaft_estimated or supply.is_estimated(on_drive=on_drive)
    worked = Worked(name, points, setting.subject, shaft_estimated, is_estimated)
    facts = {**own, **_facts(worked, equipment), **_limit_facts(worked.runs, equipment)}
    facts |= _storage_facts(worked.runs, setting.subject, supply.energy.storage)
    [subject] = setting.situation.engine.run(
        "strategy", [Subject({**setting.subject.facts, **facts})]
    )
    return replace(worked, subject=subject)


def _metered(
    ends: tuple[Outcome, Outcome, Outcome], supply: Supply, doubt: float, *, on_drive: bool
) -> Metered | Fault:
    if not isinstance(likely := ends[1], Run):
        return likely
    runs = [each if isinstance(each, Run) else likely for each in ends]
    scales = Band.around(1, energy_practice().motors.loss_spread)
    draws = [
        replace(supply, losses=scale).draw(run, on_drive=on_drive)
        for run, scale in zip(runs, scales, strict=True)
    ]
    widening = Band.around(1, doubt)
    inputs = Band(*(draw.power for draw in draws)) * widening
    kwh = Band(*map(economics.kilowatt_hours, inputs, (run.hours for run in runs)))
    return Metered(likely, draws[1], Band(*(run.power for run in runs)) * widening, inputs, kwh)


def _facts(worked: Worked, equipment: Equipment) -> Facts:
    setting = equipment.setting
    pairs = zip(setting.demands, worked.points, strict=False)
    faults = [(demand, point) for demand, point in pairs if not isinstance(point, Metered)]
    first = faults[0][1] if faults else "none"
    return {
        "strategy": worked.name,
        "strategy_title": worked.title,
        "strategy_applies": bool(worked.points),
        "strategy_fault": first,
        "top_duty_share": largest(setting.demands).flow / setting.situation.flow.value,
        "unserved_flows": _flows([d for d, fault in faults if fault == first], equipment),
    }


def _limit_facts(runs: Sequence[Run], equipment: Equipment) -> Facts:
    pump = equipment.setting.situation.case.pump
    if not runs:
        return {}
    shares = [share for run in runs for share in run.best_shares]
    margins = [run.npsh_ratio for run in runs if run.npsh_ratio is not None]
    excesses = [run.npsh_excess for run in runs if run.npsh_excess is not None]
    recirculating = [run.demand for run in runs if run.at_least_flow]
    floored = [run.demand for run in runs if run.at_least_speed]
    load = max(shaft.power / equipment.gear / shaft.rating for run in runs for shaft in run.shafts)
    members = equipment.station.members if equipment.station else ()
    return {
        "profile_specific_speed": min(
            (m.running.specific_speed or 0.0 for m in members), default=None
        ),
        "lowest_best_share": min(shares, default=None),
        "highest_best_share": max(shares, default=None),
        "profile_npsh_ratio": min(margins, default=None),
        "profile_npsh_excess": min(excesses, default=None),
        "below_least_flow": bool(recirculating),
        "recirculating_flows": _flows(recirculating, equipment),
        "below_least_speed": bool(floored),
        "floored_flows": _flows(floored, equipment),
        "at_curve_end": any(run.at_curve_end for run in runs),
        "lowest_speed_share": min(run.speed_share for run in runs),
        "highest_speed_share": max(run.speed_share for run in runs),
        "highest_motor_load": load if any(unit.motor for unit in (pump, *pump.others)) else None,
    }


def _storage_facts(runs: Sequence[Run], limits: Subject, storage: float | None) -> Facts:
    cycling = [run for run in runs if run.time_share < 1 - default("flow_tolerance")]
    volume = max((economics.cycling_volume(r.demand.flow, r.flow) for r in cycling), default=0.0)
    needed = volume / limits.number("most_starts")
    return {
        "cycles": bool(cycling),
        "storage_given": storage is not None,
        "needed_storage": needed,
        "storage_ratio": storage / needed if needed and storage is not None else None,
        "hourly_starts": volume / storage if storage else None,
    }


def _flows(demands: Sequence[Demand], equipment: Equipment) -> str:
    units, flows = equipment.setting.situation.explainer.units, sorted({d.flow for d in demands})
    words = [show(flow, "flow", units) for flow in flows]
    return f"{words[0]} to {words[-1]}" if len(words) > 2 else " and ".join(words)
