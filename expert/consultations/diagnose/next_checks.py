"""The checks that best part the open causes for their effort, and what must come before each."""

from collections.abc import Mapping, Sequence

from expert.advice import Finding, NextCheck
from expert.calc import information
from expert.consultations.diagnose.installation import Installation
from expert.consultations.diagnose.links import suggests
from expert.consultations.diagnose.ranking import Weighed
from expert.duty.findings import Explainer
from knowledge.defaults import default
from knowledge.faults import Access, all_checks
from rules.engine import Subject

_MOST_CHECKS = 3
_MOST_NAMED = 3
_OPENING = ("line", "pump", "pull")


def next_checks(
    site: Installation, field: Subject, ranked: Sequence[Weighed], outcomes: Mapping[str, str]
) -> tuple[NextCheck, ...]:
    """A check is worth the information in its answer, and the share that it could settle."""
    causes = [each for each in ranked if each.is_open]
    shares = information.shares([each.points for each in causes], default("weight_of_a_point"))
    share_of = {each.fault.id: share for each, share in zip(causes, shares, strict=True)}
    bearing = {
        name: [
            each.fault for each in causes if name == each.fault.id or suggests(check, each.fault)
        ]
        for name, check in all_checks().items()
        if name not in outcomes and site.family in (None, *check.families)
        if not (check.reading and getattr(site.case.field, name))
    }
    names = [name for name, faults in bearing.items() if faults]
    steps = site.explainer.engine.run(
        "effort",
        (_step(field, all_checks()[name].access).knowing({"check": name}) for name in names),
    )
    worth = {
        name: (
            information.entropy(sum(share_of[fault.id] for fault in bearing[name]))
            + share_of.get(name, 0.0)
        )
        / step.number("effort")
        for name, step in zip(names, steps, strict=True)
        if not step.facts["pointless"]
    }
    best = sorted(filter(worth.__getitem__, worth), key=lambda name: -round(worth[name], 9))
    return tuple(
        NextCheck(
            id=name,
            name=check.name,
            precautions=precautions(site.explainer, field, check.access),
            question=check.question,
            how=check.how,
            field=f"field.{name}" if check.reading else f"checks.{name}",
            bears_on=tuple(fault.name for fault in bearing[name][:_MOST_NAMED]),
        )
        for name in best[:_MOST_CHECKS]
        for check in [all_checks()[name]]
    )


def precautions(explainer: Explainer, field: Subject, access: Access) -> tuple[Finding, ...]:
    [step] = explainer.engine.run("precautions", [_step(field, access)])
    return tuple(explainer.findings(step, step.fired))


def _step(field: Subject, access: Access) -> Subject:
    return Subject({**field.facts, "access": access, "opens": access in _OPENING})
