"""The types of pump against each other: the one that is chosen, and why not the others."""

from dataclasses import dataclass

from expert.advice import Finding, PumpType
from expert.duty.findings import Explainer
from expert.duty.situation import Situation
from expert.fixes.search import Outcome
from expert.pumps.protocol import Sizing, sizings_of
from rules.engine import Subject
from rules.model import Facts

NO_HEAD = "type.no-head"

_SHOWN_TOO = ("close", "better")
# The merit of a type that its nature excludes, below any that the rules give.
_LEAST_MERIT = -100


@dataclass(frozen=True)
class TypeChoice:
    """`subjects` run from the lead, which was asked for or suits best, even if no pump fits."""

    subjects: dict[str, Subject]
    sizings: dict[str, Sizing]
    explainer: Explainer

    @property
    def lead(self) -> str:
        return next(iter(self.subjects))

    @property
    def sizing(self) -> Sizing:
        return self.sizings[self.lead]

    @property
    def is_met(self) -> bool:
        return bool(self.subjects[self.lead].facts["kind_chosen"])

    @property
    def lacks_head(self) -> bool:
        return _lacks_head(self.subjects[self.lead])

    @property
    def runner_up(self) -> str | None:
        near = (k for k, s in self.subjects.items() if s.facts["kind_standing"] in _SHOWN_TOO)
        return next((kind for kind in near if self.subjects[kind].facts["kind_sized"]), None)

    def reasons(self, kind: str) -> list[Finding]:
        return self.explainer.upheld(self.subjects[kind], "type")

    def remarks(self) -> list[Finding]:
        """On the types that come close, or that would do better."""
        return [
            finding
            for kind, subject in self.subjects.items()
            if subject.facts["kind_standing"] in _SHOWN_TOO
            if kind == self.runner_up or not subject.facts["kind_sized"]
            for finding in self.explainer.upheld(subject, "type-standing")
        ]

    def figures(self) -> tuple[PumpType, ...]:
        """A type that is not sized is left out unless something speaks for it."""
        return tuple(
            PumpType(
                family=kind,
                sized=bool(subject.facts["kind_sized"]),
                standing=str(subject.facts["kind_standing"]),
                points=float(subject.number("merit")),
                reasons=tuple(self.reasons(kind)),
            )
            for kind, subject in self.subjects.items()
            if subject.facts["kind_sized"] or subject.fired_in("type")
        )


def _lacks_head(kind: Subject) -> bool:
    return any(rule.id.startswith(NO_HEAD) for rule in kind.fired)


def as_chosen(situation: Situation) -> Outcome | None:
    """The judge that compares the types, as a selection does. It is too slow to search with."""
    choice = choose_type(situation)
    return choice.sizing.as_chosen() if choice.is_met else None


def _judged(situation: Situation, sizings: dict[str, Sizing]) -> dict[str, Subject]:
    """Every type that the rules know, whether or not it is sized."""
    kinds = situation.engine.base.facts["kind"].values
    common: Facts = {"liquid_named": situation.case.fluid.name is not None}
    for sizing in sizings.values():
        common = {**common, **sizing.duty_facts()}

    def known(kind: str) -> Subject:
        own = sizings[kind].facts() if kind in sizings else {"kind_fits": False}
        sized: Facts = {"kind": kind, "kind_sized": kind in sizings, "kind_only_wasteful": False}
        return situation.duty.knowing({**common, **sized, **own})

    return dict(zip(kinds, situation.engine.run("type", map(known, kinds)), strict=True))


def choose_type(situation: Situation) -> TypeChoice:
    engine, explainer, asked = situation.engine, situation.explainer, situation.case.pump.asked_kind
    sizings = sizings_of(situation)
    judged = _judged(situation, sizings)

    def rank(kind: str) -> tuple[object, ...]:
        facts, merit = judged[kind].facts, judged[kind].number("merit")
        is_out = (not facts["kind_sized"], facts["kind_excluded"], not facts["kind_fits"])
        return kind != asked, *is_out, -merit

    order = sorted(judged, key=rank)
    lead = judged[order[0]]
    is_rated = asked and sizings[asked].rated_when_asked and not _lacks_head(lead)
    is_allowed = not lead.facts["kind_excluded"] or is_rated
    is_met = bool(lead.facts["kind_fits"] and is_allowed)
    to_beat = _LEAST_MERIT if lead.facts["kind_excluded"] else lead.number("merit")

    def against_lead(kind: str) -> Subject:
        subject = judged[kind]
        favouring = [rule for rule in subject.fired if float(rule.then.get("merit", 0)) > 0]
        strongest = sorted(favouring, key=lambda rule: -float(rule.then["merit"]))[:1]
        return subject.knowing(
            {
                "kind_chosen": is_met and kind == order[0],
                "any_chosen": is_met,
                "merit_lead": subject.number("merit") - to_beat,
                "kind_case": " ".join(f.text for f in explainer.findings(subject, strongest)),
            }
        )

    standings = engine.run("type-standing", map(against_lead, order))
    return TypeChoice(dict(zip(order, standings, strict=True)), sizings, explainer)
