"""Advice where the type is centrifugal or vertical: a specification, or the user's own pump."""

from dataclasses import replace

from expert.advice import Advice, Finding, ImpellerPump
from expert.duty.findings import Explainer
from expert.duty.result import Result
from expert.pumps.rotodynamic.operating import errors_first, of_the_curves
from expert.pumps.rotodynamic.operation_figures import best_point, operating_point
from expert.pumps.rotodynamic.own_pumps import Offer, offer_findings, offer_sheet, rejection
from expert.pumps.rotodynamic.proposal import proposal_of_design, proposal_of_operation
from expert.pumps.rotodynamic.sizing import Contenders
from expert.pumps.rotodynamic.specification_sheet import (
    specification_assumptions,
    specification_sheet,
)
from expert.pumps.rotodynamic.specifying import JudgedDesign, completed

_MOST_ALTERNATIVES = 3


def select_impeller(advice: Advice, contenders: Contenders, family: str) -> Result:
    """Some pump of the family is known to fit."""
    situation, explainer = contenders.situation, contenders.situation.explainer
    offers, offer = contenders.offers_of(family), contenders.best_offer(family)
    workable = [each for each in offers if each.best.verdict != "rejected"]
    others = [_of_offer(each, explainer) for each in workable if each is not offer]
    advice = with_rejected_offers(advice, contenders, family)
    if offer and (operation := offer.best.operation):
        findings = [*offer_findings(offer.best, explainer), *of_the_curves(operation)]
        advice = replace(
            advice,
            recommendation=offer_sheet(offer, offer.best, findings),
            operating_point=operating_point(operation),
            best_efficiency_point=best_point(operation),
            alternatives=tuple(others),
            findings=(*errors_first(findings), *advice.findings),
            assumptions=(*advice.assumptions, *operation.system.assumptions()),
        )
        trace = offer.best.subject
        proposal = proposal_of_operation(operation, trace)
        return Result(advice, situation, trace, operation=operation, proposal=proposal)
    search = contenders.searches[family]
    pick = completed(search.designs[0])
    of_pump, proposal = _design_findings(pick, explainer), proposal_of_design(pick)
    unknown = explainer.engine.open_facts(("mounting", "design", "viscous", "build"), pick.subject)
    advice = replace(
        advice,
        recommendation=specification_sheet(pick, of_pump, proposal),
        alternatives=(*others, *_other_designs(pick, search.designs, explainer)),
        findings=(*of_pump, *advice.findings, *explainer.upheld(pick.subject, "build")),
        assumptions=(*advice.assumptions, *specification_assumptions(pick)),
    )
    return Result(
        advice, situation, pick.subject, specification=pick, unknown=unknown, proposal=proposal
    )


def best_impeller(contenders: Contenders, family: str) -> ImpellerPump:
    explainer = contenders.situation.explainer
    if offer := contenders.best_offer(family):
        return _of_offer(offer, explainer)
    return _of_design(contenders.searches[family].designs[0], explainer)


def with_rejected_offers(advice: Advice, contenders: Contenders, family: str) -> Advice:
    rejected = (each for each in contenders.offers_of(family) if each.best.verdict == "rejected")
    explainer = contenders.situation.explainer
    return replace(advice, rejected=tuple(rejection(each, explainer) for each in rejected))


def _design_findings(judged: JudgedDesign, explainer: Explainer) -> list[Finding]:
    """Of the rules that weighed it, only the doubts: a mere cost is no reason for a choice."""
    subject = judged.subject
    weighed = (r for r in subject.fired_in("mounting", "design") if r.severity != "info")
    return [
        *explainer.upheld(subject, "specification", "viscous"),
        *explainer.findings(subject, weighed),
    ]


def _of_offer(offer: Offer, explainer: Explainer) -> ImpellerPump:
    findings = offer_findings(offer.best, explainer)
    told = [f for f in findings if f.rule.startswith("way.") or f.severity != "info"]
    return offer_sheet(offer, offer.best, told)


def _of_design(judged: JudgedDesign, explainer: Explainer) -> ImpellerPump:
    done = completed(judged)
    costs = (r for r in done.subject.fired if {"penalty", "impeller_verdict"} & set(r.then))
    return specification_sheet(
        done, explainer.findings(done.subject, costs), proposal_of_design(done)
    )


def _other_designs(
    pick: JudgedDesign, designs: tuple[JudgedDesign, ...], explainer: Explainer
) -> list[ImpellerPump]:
    """The best of each other mounting, then of each other speed."""

    def kind(judged: JudgedDesign) -> tuple[str, float]:
        design = judged.layout.design
        is_ours = design.mounting == pick.layout.design.mounting
        return design.mounting, design.speed if is_ours else 0.0

    best: dict[tuple[str, float], JudgedDesign] = {}
    for judged in (each for each in designs if each.verdict != "rejected"):
        best.setdefault(kind(judged), judged)
    del best[kind(pick)]
    chosen = sorted(best, key=lambda key: key[1] > 0)[:_MOST_ALTERNATIVES]
    return [_of_design(best[key], explainer) for key in chosen]
