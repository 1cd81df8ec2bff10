"""The pump and the motor as they were chosen, judged in a case that has moved off the design."""

from dataclasses import dataclass, replace

from expert.duty.case_facts import ratio
from expert.duty.figures import estimated
from expert.duty.situation import Situation
from expert.pumps.off_design import OffDesignResult, Results, judged_by, without_a_pump
from expert.pumps.rotary.rating import rate
from expert.pumps.rotary.screening import Candidate, build_of, screen
from expert.pumps.rotary.stock_drives import StockDrive
from rules.model import Facts

# Each lists its values from the least demanding duty's to the most.
_OPTIONS = ("rotor_clearance", "seal", "inlet")


@dataclass(frozen=True)
class Bought:
    pick: Candidate
    drive: StockDrive


def judged(situation: Situation, bought: Bought) -> OffDesignResult:
    if not situation.runs:
        return without_a_pump(situation)
    [trial] = screen(situation, [bought.pick.model])
    rating, build = trial.rating, build_of(bought.pick.subject)
    if build != build_of(trial.subject):
        duty = (situation.liquid, situation.flow.value, situation.differential)
        rating = rate(trial.model, *duty, build, situation.motor_standard)
    facts = {
        **_objections(trial, bought.pick, situation),
        **_options(trial, bought.pick, situation),
        **_motor(replace(trial, rating=rating), bought),
    }
    bands = (rating.speed, rating.shaft_power, rating.nipr)
    return judged_by(situation, facts, Results(*map(estimated, bands)))


def _objections(trial: Candidate, pick: Candidate, situation: Situation) -> Facts:
    new = [rule for rule in trial.objections if rule not in pick.objections]
    return {
        "new_verdict": trial.verdict if new else "none",
        "new_objection": " ".join(
            finding.text for finding in situation.explainer.findings(trial.subject, new[:1])
        ),
    }


def _options(trial: Candidate, pick: Candidate, situation: Situation) -> Facts:
    declared, had = situation.engine.base.facts, pick.subject.facts
    [fitted] = situation.engine.run("options", [trial.subject.knowing(_elastomer(pick))])
    harder = [
        f"the {declared[name].about} would be {fitted.facts[name]}, not {had[name]}"
        for name in _OPTIONS
        for order in [declared[name].values.index]
        if order(str(fitted.facts[name])) > order(str(had[name]))
    ]
    return {"needs_other_options": bool(harder), "other_options": "; ".join(harder)}


def _elastomer(pick: Candidate) -> Facts:
    return {k: v for k, v in pick.subject.facts.items() if k.startswith("elastomer")}


def _motor(trial: Candidate, bought: Bought) -> Facts:
    """The drive's load at the design, grown as the pump's own would."""
    drive, rated = bought.drive, bought.drive.motor_to_order
    now, then = (
        replace(drive, pump=c).motor_load(c.rating.torque.value) for c in (trial, bought.pick)
    )
    load = drive.motor_load(drive.pump.rating.torque.value) * now / then
    return {"chosen_motor": rated, "motor_load_ratio": ratio(load, rated)}
