"""Weighed faults as causes in words: the evidence, the precautions and the remedy."""

from collections.abc import Sequence
from functools import cache

from expert.advice import Cause, Finding, Weight
from expert.consultations.diagnose.next_checks import precautions
from expert.consultations.diagnose.ranking import Weighed, points_of, signs_in
from expert.duty.findings import Explainer
from knowledge.faults import Access
from rules.engine import Subject
from rules.model import Facts, Rule


def causes_of(
    ranked: Sequence[Weighed],
    explainer: Explainer,
    field: Subject,
    readings: Sequence[Finding],
    remedies: Facts,
) -> list[Cause]:
    """`readings` are the findings of the rules that concluded the signs."""
    rules = explainer.engine.base.rules

    @cache
    def before(access: Access) -> tuple[Finding, ...]:
        return precautions(explainer, field, access)

    def shown_by(rule: Rule) -> list[str]:
        return [each.text for each in readings if signs_in(rule) & set(rules[each.rule].then)]

    def cause(weighed: Weighed, remedied: Subject) -> Cause:
        fault, weights = weighed.fault, []
        evidence: list[str] = []
        for rule, subject in sorted(weighed.firings, key=lambda pair: _order(pair[0])):
            [finding] = explainer.findings(subject, [rule])
            rules_out = bool(rule.then.get("excluded"))
            text = " ".join([*shown_by(rule), finding.text])
            weights.append(Weight(rule.id, points_of(rule), rules_out, text, finding.source))
            # A sign is quoted once, however many rules rest on it.
            fresh = [sign for sign in shown_by(rule) if sign not in " ".join(evidence)]
            if "frequency" not in rule.tested:
                against = "Against: " if points_of(rule) < 0 else ""
                evidence.append(against + " ".join([*fresh, finding.text]))
        figures = (finding.text for finding in explainer.findings(remedied, remedied.fired))
        return Cause(
            id=fault.id,
            name=fault.name,
            text=fault.text,
            standing=weighed.standing,
            points=weighed.points,
            evidence=tuple(evidence),
            weights=tuple(weights),
            precautions=before(fault.access),
            remedy=" ".join([fault.remedy, *figures]),
            source=fault.citation(),
        )

    subjects = (Subject({**each.subject.facts, **remedies}) for each in ranked)
    return list(map(cause, ranked, explainer.engine.run("remedy", subjects)))


def _order(rule: Rule) -> tuple[bool, float]:
    """What rules a cause out, then the strongest for it, down to the strongest against."""
    return not rule.then.get("excluded"), -points_of(rule)
