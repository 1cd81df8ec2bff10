"""Every model through the stages: series, needs, rating, verdict and rank."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

from expert.case_facts import ratio
from expert.liquid import Liquid
from expert.rotary.rating import Rating, port_viscosity, rate
from knowledge.pumps import Model
from rules.engine import Engine, Subject
from rules.model import Facts, Rule

DECIDING_STAGES = ("series", "needs", "verdict", "rank")
_HARD_LIMITS = ("pressure_ratio", "speed_ratio", "torque_ratio", "nipr_ratio")
_COMFORT_LIMITS = (
    "preferred_speed_ratio",
    "speed_high_ratio",
    "torque_high_ratio",
    "nipr_high_ratio",
    "open_tank_ratio",
)


@dataclass(frozen=True)
class RotaryDuty:
    subject: Subject
    liquid: Liquid
    inlet_pressure: float  # gauge
    motor_standard: str

    def changed(self, fact: str, value: float) -> "RotaryDuty":
        """More NIPA is more inlet pressure, which counts against the casing's rating."""
        boost = value - self.subject.number(fact) if fact == "nipa" else 0.0
        subject = self.subject.knowing({fact: value})
        return replace(self, subject=subject, inlet_pressure=self.inlet_pressure + boost)


@dataclass(frozen=True)
class Candidate:
    model: Model
    rating: Rating
    subject: Subject

    @property
    def verdict(self) -> str:
        return str(self.subject.facts["verdict"])

    @property
    def objections(self) -> list[Rule]:
        """The rules that gave the verdict. A rejected series makes the rest beside the point."""
        rules = _concluding(self.subject, self.verdict)
        of_series = [rule for rule in rules if rule.stage == "series"]
        return of_series if of_series and self.verdict == "rejected" else rules


def screen(duty: RotaryDuty, models: Sequence[Model], engine: Engine) -> list[Candidate]:
    subjects = [duty.subject.knowing(_catalogue_facts(model, duty)) for model in models]
    subjects = engine.run("needs", engine.run("series", subjects))
    ratings = [
        rate(
            model,
            duty.liquid,
            subject.number("flow"),
            subject.number("differential_pressure"),
            hot=subject.facts["rotor_clearance"] == "hot",
            motor_standard=duty.motor_standard,
        )
        for model, subject in zip(models, subjects, strict=True)
    ]
    subjects = [
        subject.knowing(_rated_facts(subject, rating, duty))
        for subject, rating in zip(subjects, ratings, strict=True)
    ]
    subjects = engine.run("rank", engine.run("verdict", subjects))
    return list(map(Candidate, models, ratings, subjects))


def best_first(candidates: Sequence[Candidate], engine: Engine) -> list[Candidate]:
    """The candidates that are not rejected."""
    workable = (candidate for candidate in candidates if candidate.verdict != "rejected")
    return sorted(workable, key=lambda candidate: engine.sort_key("best", candidate.subject))


def _concluding(subject: Subject, verdict: str) -> list[Rule]:
    return [rule for rule in subject.fired if rule.then.get("verdict") == verdict]


def _catalogue_facts(model: Model, duty: RotaryDuty) -> Facts:
    return {
        "maker": model.series.maker,
        "series": model.series.name,
        "model": model.name,
        "construction": model.series.construction,
        "displacement": model.displacement,
        "max_pressure": model.max_pressure,
        "max_speed": model.max_speed,
        "max_torque": model.max_torque,
        "torque_limit_known": model.max_torque is not None,
        "slip_borrowed": model.series.slip_like is not None,
        "least_nipa": model.series.least_nipa,
        "viscosity": port_viscosity(model, duty.liquid, duty.subject.number("flow")),
    }


def _rated_facts(subject: Subject, rating: Rating, duty: RotaryDuty) -> Facts:
    def over(value: float, limit: str) -> float | None:
        return ratio(value, cast(float | None, subject.facts.get(limit)))

    flow = subject.number("flow")
    pressure = subject.number("differential_pressure") + max(duty.inlet_pressure, 0.0)
    motor = rating.motor.value if rating.motor else None
    facts = {
        "speed": rating.speed.value,
        "speed_high": rating.speed.high,
        "torque": rating.torque.value,
        "torque_high": rating.torque.high,
        "nipr": rating.nipr.value,
        "nipr_high": rating.nipr.high,
        "nipr_is_printed": rating.nipr.high == subject.number("least_nipa"),
        "power_high": rating.shaft_power.high,
        "motor": motor,
        "volumetric_efficiency": flow / (flow + rating.slip.value),
        "working_pressure": pressure,
        "pressure_ratio": over(pressure, "max_pressure"),
        "speed_ratio": over(rating.speed.value, "max_speed"),
        "speed_high_ratio": over(rating.speed.high, "max_speed"),
        "preferred_speed_ratio": over(rating.speed.value, "preferred_speed"),
        "filling_speed_ratio": over(rating.speed.value, "filling_speed"),
        "torque_ratio": over(rating.torque.value, "max_torque"),
        "torque_high_ratio": over(rating.torque.high, "max_torque"),
        "nipr_ratio": over(rating.nipr.value, "nipa"),
        "nipr_high_ratio": over(rating.nipr.high, "nipa"),
        "open_tank_ratio": over(rating.nipr.high, "open_tank_nipa"),
        "motor_high_ratio": ratio(rating.shaft_power.high, motor),
    }
    return facts | {
        "series_rejections": len(_concluding(subject, "rejected")),
        "overload": max(1.0, *(facts[name] or 0.0 for name in _HARD_LIMITS)),
        "strain": max(1.0, *(facts[name] or 0.0 for name in _COMFORT_LIMITS)),
    }
