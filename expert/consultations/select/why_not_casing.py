"""Why a casing material was not chosen."""

from expert.advice import ImpellerPump
from expert.duty.result import Result
from expert.report.sections import Node, nodes_of
from knowledge.materials import all_materials
from knowledge.text import squashed


def why_not_casing(result: Result, word: str) -> Node | None:
    """None if the word is no material's, or the pump is a catalog's, which is made in few."""
    proposal = result.proposal
    named = (m for m in all_materials() if word in map(squashed, (m.name, m.key, *m.aliases)))
    material = next(named, None)
    if not (material and proposal and isinstance(result.advice.recommendation, ImpellerPump)):
        return None
    if material.name == proposal.casing:
        return Node("That is what was chosen. Type how casing for the reasons.")
    subject = proposal.casings.judged[material.name]
    reasons = nodes_of(result.situation.explainer.findings(subject, subject.fired))
    if not reasons:
        dearer = ", but usually costs more" if proposal.casing else ""
        return Node(f"A casing of {material.specified_as} would serve{dearer}.")
    lead = "is ruled out" if subject.facts["ruled_out"] else "ranks lower"
    return Node(f"A casing of {material.specified_as} {lead}.", "", reasons)
