"""The thirteen drives at the speeds of speed control: what each would use, and which suits."""

import math
from dataclasses import dataclass
from statistics import fmean

from expert.calc import economics, interpolation
from expert.consultations.energy.equipment import Equipment
from expert.consultations.energy.money import Terms
from expert.consultations.energy.runs import Run, Shaft
from expert.consultations.energy.strategies import Worked
from expert.report.sections import span
from knowledge.drives import TABLE_FREQUENCY, gearmotors
from knowledge.rotodynamic import practice
from knowledge.speed_drives import SpeedDrive, all_speed_drives, applications, overall_sizes
from rules.engine import Subject
from rules.model import Facts

_VERDICTS = ("suits", "has drawbacks", "ruled out")


@dataclass(frozen=True)
class Option:
    drive: SpeedDrive
    subject: Subject
    kwh: float
    price: float | None
    life_cycle: float | None

    @property
    def verdict(self) -> str:
        return str(self.subject.facts["changer_verdict"])


def drive_options(slowed: Worked, equipment: Equipment, terms: Terms) -> list[Option]:
    """Best first: by the user's prices where two or more that suit have one, else by energy."""
    engine, runs = equipment.setting.situation.engine, slowed.runs
    known = Subject(slowed.subject.facts).knowing(_need_facts(runs, equipment))
    [need] = engine.run("drive-need", [known])
    drives = all_speed_drives().values()
    subjects = engine.run("speed-drive", (need.knowing(_facts(d, need, equipment)) for d in drives))
    options = []
    for drive, subject in zip(drives, subjects, strict=True):
        is_ours = drive.principle == "frequency"
        kwh = slowed.kwh.value if is_ours else sum(_kwh(drive, run, equipment) for run in runs)
        price, upkeep = terms.price(drive.name), (terms.energy.drive_upkeep or 0) * is_ours
        options.append(Option(drive, subject, kwh, price, terms.life_cycle(price, kwh, upkeep)))
    priced = [o for o in options if o.life_cycle is not None and o.verdict != "ruled out"]

    def rank(option: Option) -> tuple[float, int, float]:
        is_compared = len(priced) > 1 and option.verdict != "ruled out"
        cost = option.life_cycle if is_compared and option.life_cycle is not None else math.inf
        return cost, _VERDICTS.index(option.verdict), option.kwh

    return sorted(options, key=rank)


def _kwh(drive: SpeedDrive, run: Run, equipment: Equipment) -> float:
    power = sum(shaft.count * _input(drive, shaft, run, equipment) for shaft in run.shafts)
    return economics.kilowatt_hours(power, run.hours)


def _input(drive: SpeedDrive, shaft: Shaft, run: Run, equipment: Equipment) -> float:
    """A coupling or a belt gets a present-day motor. A special motor has only its old figures."""
    share = min(run.speed_share, 1.0)
    # A fixed ratio is itself a rotary pump's reducer.
    output = max(shaft.power / (1 if drive.principle == "fixed" else equipment.gear), 1e-9)
    if drive.efficiency is None:
        full, half = (_at_size(e, shaft.rating) for e in (drive.overall, drive.half_speed_overall))
        by_speed = interpolation.straight((0, 0.5, 1), (0, half, full))
        return output / by_speed(share)
    load = output / (fmean(drive.efficiency) / 100 * (share if drive.principle == "slip" else 1))
    return load / equipment.supply.motor(shaft.rating, load / shaft.rating)


def _at_size(percentages: tuple[float, ...], rating: float) -> float:
    sizes = [math.log(size) for size in overall_sizes()[: len(percentages)]]
    return interpolation.straight(sizes, percentages)(math.log(rating)) / 100


def _need_facts(runs: list[Run], equipment: Equipment) -> Facts:
    situation, shares = equipment.setting.situation, [run.speed_share for run in runs]
    mains, top = situation.mains_frequency / TABLE_FREQUENCY, max(shares)
    speed = equipment.speed and equipment.speed * top
    is_rotary, pump = equipment.setting.kind == "rotary", situation.case.pump
    motor_speed = max(gearmotors().speeds) * mains
    return {
        "speed_span": top / min(shares),
        "fixed_ratio": motor_speed / speed if is_rotary and speed else max(top, 1 / top),
        "turn_down": max(top, 1) / min(shares),
        "changer_speed": speed,
        "two_pole_share": speed and speed / (practice().speeds.rows[0][1] * mains),
        "changer_power": max(shaft.rating for run in runs for shaft in run.shafts),
        "pump_installed": bool(pump.known or pump.model),
    }


def _facts(drive: SpeedDrive, need: Subject, equipment: Equipment) -> Facts:
    asked = equipment.setting.situation.case.energy.applications
    needed = sorted({str(need.facts["application"]), *asked})
    unmet = [f"{a}, {applications()[a]}" for a in needed if a not in drive.applications]
    power, speed = need.number("changer_power"), need.facts["changer_speed"]
    ratio = need.number("fixed_ratio" if drive.principle == "fixed" else "turn_down")
    widest = drive.special_ratio or drive.ratio
    size, factor = drive.price_factor(power)
    return {
        "changer": drive.name,
        "changer_principle": drive.principle,
        "changer_character": drive.character,
        "applications_met": not unmet,
        "unmet_applications": "; ".join(unmet),
        "changer_most_power": drive.most_power,
        "changer_least_power": drive.least_power,
        "most_power_ratio": drive.most_power and power / drive.most_power,
        "least_power_ratio": drive.least_power and power / drive.least_power,
        "changer_most_speed": drive.most_speed,
        "most_speed_ratio": float(speed) / drive.most_speed if speed and drive.most_speed else None,
        "needed_ratio": ratio,
        "standard_ratio": drive.ratio,
        "standard_ratio_use": drive.ratio and ratio / drive.ratio,
        "widest_ratio": widest,
        "widest_ratio_use": widest and ratio / widest,
        "half_speed_power_factor": drive.power_factor[1],
        "dated_price": f"{span(factor)} times a plain pump set at {size} hp",
    }
