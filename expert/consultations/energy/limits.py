"""The system that the pumps work in, and how slowly and at how little flow they may run."""

import math
from dataclasses import dataclass
from functools import cached_property

from expert.advice import Assumption
from expert.consultations.energy.runs import Demand, Limits
from expert.duty.situation import Situation
from expert.pumps.rotodynamic.system_curve import SystemCurve
from knowledge.energy import energy_practice
from knowledge.errors import bad_input, quoted
from knowledge.quantities import Quantity
from rules.engine import Subject
from rules.model import Facts

_KEYS = {
    "least_speed_share": "energy.minimum_speed",
    "least_flow_share": "energy.minimum_flow",
    "laminar_friction": "discharge.pipes",
}


@dataclass(frozen=True)
class Setting:
    situation: Situation
    kind: str

    @cached_property
    def system(self) -> SystemCurve:
        return SystemCurve(self.situation)

    @cached_property
    def subject(self) -> Subject:
        case, is_piped = self.situation.case, self.system.kind == "piping"
        facts: Facts = {
            "pump_kind": self.kind,
            "system_piped": is_piped,
            "static_known": is_piped or case.duty.static_head is not None,
            "least_speed_given": case.energy.minimum_speed is not None,
            "least_flow_given": case.energy.minimum_flow is not None,
        }
        known = self.situation.duty.knowing(facts)
        return self.situation.engine.run("energy-limits", [known])[0]

    def head(self, flow: float) -> float:
        if not self.subject.facts["laminar_friction"]:
            return self.system.head(flow)
        static, duty = self.system.static_head, self.situation.flow.value
        growth = math.pow(flow / duty, self.situation.liquid.rheology.flow_index)
        return static + (self.system.head(duty) - static) * growth

    @cached_property
    def demands(self) -> list[Demand]:
        situation, demands = self.situation, []
        for period in situation.case.energy.profile:
            if period.flow.dimension == "fraction":
                flow = period.flow.value * situation.flow.value
            else:
                flow = situation.liquid.volume_flow(period.flow).value
            demands.append(Demand(flow, period.hours, self.head(flow)))
        return demands

    def limits(self, speed: float | None, best_flow: float | None) -> Limits:
        energy, facts = self.situation.case.energy, self.subject.facts
        top = _share(energy.maximum_speed, speed, "maximum_speed") or 1.0
        least = _share(energy.minimum_speed, speed, "minimum_speed")
        if least and least > top:
            message = f"is {least:.0%} of the fixed speed, above the greatest. Give a lower one."
            raise bad_input("energy.minimum_speed", message)
        flow = float(facts["least_flow_share"] or 0)
        if energy.minimum_flow and best_flow:
            flow = self.situation.liquid.volume_flow(energy.minimum_flow).value / best_flow
            if flow > 1:
                read = f"read {quoted(energy.minimum_flow.text)}, which is above the best point."
                raise bad_input("energy.minimum_flow", f"{read} Give one pump's least flow.")
        least = least or min(self.subject.number("least_speed_share"), top)
        return Limits(least, top, flow, float(facts["deepest_cut"] or 0))

    def assumptions(self) -> list[Assumption]:
        """A limit that a rule supplied is an assumption about the key that would give it."""
        explainer = self.situation.explainer
        return [
            Assumption(field, explainer.findings(self.subject, [rule])[0].text)
            for rule in self.subject.fired_in("energy-limits")
            for name in rule.then
            if (field := _KEYS.get(name))
        ]


def _share(limit: Quantity | None, speed: float | None, key: str) -> float | None:
    if limit is None or limit.dimension == "fraction":
        return limit.value if limit else None
    if speed is None:
        raise bad_input(f"energy.{key}", 'needs pump.speed. Give that, or a share such as "50 %".')
    least, most = energy_practice().inputs["speed_limit"].limits["fraction"]
    if not least <= (share := limit.value / speed) <= most:
        cure = f"Give {least:.0%} to {most:.0%}."
        raise bad_input(f"energy.{key}", f"is {share:.0%} of the fixed speed. {cure}")
    return share
