"""The best that each type of pump can offer for a duty, before the types are compared."""

from dataclasses import dataclass
from functools import cached_property

from expert.duty.head_facts import duty_subject
from expert.duty.situation import Situation
from expert.pumps.rotary.screening import Candidate, best_first, nearest_first, screen
from expert.pumps.rotodynamic.own_pumps import Offer, ranked_offers, rejection
from expert.pumps.rotodynamic.specification_sheet import description
from expert.pumps.rotodynamic.specifying import Search, completed, objections_to, search_family
from knowledge.pumps import all_models
from knowledge.units import show
from rules.engine import Subject
from rules.model import Facts

IMPELLERS = ("centrifugal", "vertical")


@dataclass(frozen=True)
class Contenders:
    situation: Situation

    @cached_property
    def duty(self) -> Subject:
        return duty_subject(self.situation)

    @cached_property
    def asked(self) -> str | None:
        family = self.situation.case.pump.asked_family
        return "vertical" if family == "submersible" else family

    @cached_property
    def rotary(self) -> list[Candidate]:
        """Where another type is asked for, a maker's name does not narrow these."""
        models = self.situation.case.pump.candidates() if self.asked == "rotary" else None
        return screen(self.situation, models or list(all_models().values()))

    @cached_property
    def best_rotary(self) -> Candidate | None:
        return next(iter(best_first(self.rotary, self.situation.engine)), None)

    @cached_property
    def searches(self) -> dict[str, Search]:
        return {family: search_family(family, self.situation, self.duty) for family in IMPELLERS}

    @cached_property
    def offers(self) -> list[Offer]:
        pumps = self.situation.case.pump.curve_candidates() if self.asked != "rotary" else []
        return ranked_offers(pumps, self.situation)

    @property
    def only_own(self) -> bool:
        """True if the case names its own pumps, so that no specification stands in for them."""
        pump = self.situation.case.pump
        return self.asked != "rotary" and pump.is_narrowed and bool(pump.curve_candidates())

    def offers_of(self, family: str) -> list[Offer]:
        return [offer for offer in self.offers if self.only_own or offer.family == family]

    def best_offer(self, family: str) -> Offer | None:
        """An own pump that is only marginal gives way to a specification."""
        best = next(iter(self.offers_of(family)), None)
        is_named = self.only_own and family == self.asked
        usable = ("comfortable", "marginal") if is_named else ("comfortable",)
        is_its = is_named or not self.only_own
        return best if best and is_its and best.best.verdict in usable else None

    def verdict_on(self, family: str) -> str | None:
        """Of its best impeller pump, if one fits. It spares the other family's search."""
        if offer := self.best_offer(family):
            return offer.best.verdict
        if self.only_own and family == self.asked:
            return None
        best = search_family(family, self.situation, self.duty).best
        return best.verdict if best else None

    def pick_facts(self, family: str) -> Facts:
        """What a fix says of the best impeller pump, which is known to fit."""
        if offer := self.best_offer(family):
            pump = offer.pump
            name = " ".join(filter(None, (pump.maker, pump.name))) or "pump"
            named = {"impeller_pick": f"The {name}", "impeller_model": pump.name}
            return {**named, "impeller_fit": offer.best.verdict}
        pick = completed(self.searches[family].designs[0])
        facts, design = pick.subject.facts, pick.layout.design
        kind = description(design, str(facts["vertical_type"]), str(facts["impeller_form"]))
        speed = show(design.speed, "speed", self.situation.explainer.units)
        return {"impeller_pick": f"The {kind} at {speed}", "impeller_fit": pick.verdict}

    def facts_of(self, kind: str) -> Facts:
        if kind == "rotary":
            return self._rotary_facts()
        if kind not in IMPELLERS:
            return {"kind_sized": False, "kind_fits": False}
        search, offer = self.searches[kind], self.best_offer(kind)
        is_named = self.only_own and kind == self.asked
        horizontal = self.searches["centrifugal"].nearest.facts
        facts = search.nearest.facts
        known: Facts = {
            "kind_sized": True,
            "kind_fits": bool(offer or (search.best and not is_named)),
            "horizontal_starved": bool(horizontal["starved"]),
            "horizontal_poles": horizontal["poles"],
            "horizontal_stages": horizontal["stages"],
            "kind_obstacle": self._obstacle(kind),
            "kind_marginal": not offer and facts["impeller_verdict"] == "marginal",
        }
        names = {
            "kind_b": "parameter_b",
            "kind_stages": "stages",
            "kind_poles": "poles",
            "kind_specific_speed": "specific_speed",
            "kind_efficiency": "design_efficiency",
            "kind_water_efficiency": "water_efficiency",
            "kind_mounting": "mounting",
        }
        return {**known, **{ours: facts.get(name) for ours, name in names.items()}}

    def _obstacle(self, family: str) -> str:
        if self.only_own and family == self.asked:
            reasons = [
                rejection(each, self.situation.explainer).reasons for each in self.offers[:1]
            ]
            lead = "No trim or speed brings the pump that was asked for to this duty."
            return " ".join([lead, *(reason.text for each in reasons for reason in each)])
        nearest = self.searches[family].least_short
        findings = self.situation.explainer.findings(nearest, objections_to(nearest))
        lead = f"No {family} pump fits" + (
            "; of the nearest: " if "stages" in nearest.facts else ": "
        )
        return lead + " ".join(finding.text for finding in findings)

    def _rotary_facts(self) -> Facts:
        if best := self.best_rotary:
            marginal = best.verdict == "marginal"
            return {"kind_sized": True, "kind_fits": True, "kind_marginal": marginal}
        nearest = nearest_first(self.rotary, self.situation.engine)[0]
        findings = self.situation.explainer.findings(nearest.subject, nearest.objections)
        lead = f"No rotary pump in the catalog fits. The {nearest.model.name} comes nearest."
        obstacle = " ".join([lead, *(finding.text for finding in findings)])
        return {"kind_sized": True, "kind_fits": False, "kind_obstacle": obstacle}
