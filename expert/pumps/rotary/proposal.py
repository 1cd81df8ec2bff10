"""A fitted-out rotary pump, as the review sees it."""

from expert.advice import Amount
from expert.duty.hazard_facts import DUCTILE_IRON, STAINLESS
from expert.duty.situation import Situation
from expert.pumps.rotary.screening import Candidate
from expert.pumps.rotary.stock_drives import StockDrive
from expert.review.proposal import Proposal
from rules.engine import Subject

_JUDGED_AS = {"stainless": STAINLESS, "iron": DUCTILE_IRON}
_PRESSURIZED = ("pressurized barrier", "steam or sterile liquid")


def proposal_for(
    pump: Candidate, situation: Situation, drive: StockDrive | None = None
) -> Proposal:
    """With no drive chosen, its motor is for gearing that gives just the duty's speed."""
    subject, model = pump.subject, pump.model
    geared = StockDrive("gearmotor", pump.rating.speed.value, situation, pump)
    load = pump.rating.shaft_power.high / geared.efficiency
    is_standard = subject.facts["body"] == "standard"
    return Proposal(
        situation,
        subject,
        kind="rotary",
        dead_head="relief",
        greatest_rise=Amount(subject.number("relief_rise"), "calculated"),
        greatest_load=max(load, (drive or geared).greatest_load),
        sealing=_sealing(subject),
        casing=_JUDGED_AS.get(model.series.metal if is_standard else "iron"),
        casing_name=model.series.body if is_standard else str(subject.facts["body"]),
        rating=model.max_pressure,
    )


def _sealing(subject: Subject) -> str:
    seal = str(subject.facts["seal"])
    if "double" in seal:
        return "pressurized double" if subject.facts["flush"] in _PRESSURIZED else "flushed double"
    return {"packing": "packing", "maker's standard": "unknown"}.get(seal, "single")
