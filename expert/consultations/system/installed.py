"""A pump that a system's case describes without a curve: by its model, or by a figure or two."""

from dataclasses import replace

from expert.advice import Advice, Amount, Finding
from expert.calc import drive
from expert.duty.case_facts import ratio
from expert.duty.findings import errors_first
from expert.duty.head_facts import npsh_facts
from expert.duty.result import Result
from expert.duty.situation import Situation
from expert.pumps.rotary.options import fitter
from expert.pumps.rotary.proposal import proposal_for
from expert.pumps.rotary.screening import screen
from expert.review.proposal import Proposal
from rules.engine import Subject


def is_described(situation: Situation) -> bool:
    pump = situation.case.pump
    return any((pump.model, pump.npshr, pump.motor, pump.pressure_rating))


def with_installed_pump(advice: Advice, situation: Situation) -> Result:
    subject = _against_its_figures(situation)
    findings = situation.explainer.findings(subject, subject.fired_in("installed"))
    pump = situation.case.pump
    is_rated = situation.hydraulics.differential and situation.liquid.viscosity
    if pump.model and is_rated and situation.runs:
        proposal, objections = _of_its_model(situation)
        findings += objections
    else:
        proposal = Proposal(
            situation,
            subject,
            kind=None,
            dead_head="unknown",
            greatest_rise=Amount(situation.differential, "calculated"),
            rating=pump.pressure_rating.value if pump.pressure_rating else None,
        )
    advice = replace(advice, findings=tuple(errors_first((*advice.findings, *findings))))
    return Result(advice, situation, situation.subject, work=(proposal,))


def _against_its_figures(situation: Situation) -> Subject:
    pump, duty = situation.case.pump, situation.duty
    npsha = None if duty.facts["npsha"] is None else duty.number("npsha")
    npshr = (
        situation.liquid.head_of(situation.liquid.pressure(pump.npshr).value)
        if pump.npshr
        else None
    )
    useful = drive.hydraulic_power(situation.flow.value, situation.differential)
    facts = {
        "pump_npshr": npshr,
        "npshr_known": npshr is not None,
        **npsh_facts(npsha, npshr),
        "fitted_motor": pump.motor.value if pump.motor else None,
        "pump_power": useful,
        "load_ratio": ratio(useful, pump.motor.value if pump.motor else None),
    }
    [subject] = situation.engine.run("installed", [duty.knowing(facts)])
    return subject


def _of_its_model(situation: Situation) -> tuple[Proposal, list[Finding]]:
    [pump] = map(fitter(situation), screen(situation, situation.case.pump.candidates()))
    objections = situation.explainer.findings(pump.subject, pump.objections)
    lead = f"The {pump.model.name}:"
    # Its seal and its motor are those that were bought, which the case does not describe.
    proposal = replace(proposal_for(pump, situation), sealing="unknown", has_motor=True)
    return proposal, [replace(each, text=f"{lead} {each.text}") for each in objections]
