"""Why a model, a series or an option was not chosen."""

import re
from collections.abc import Iterator

from expert.advice import Drive, ImpellerPump, RatedPump
from expert.consultations.select.why_not_casing import why_not_casing
from expert.duty.result import Result
from expert.pumps.rotary.unmet import ways_to
from expert.pumps.rotodynamic.rows import in_a_line
from expert.pumps.rotodynamic.why_not import Narrowed, of_type, why_not_type
from expert.report.sections import Node, labelled, nodes_of, words
from expert.review.elastomers import judged_elastomers
from expert.why.how import Tracer
from expert.why.how import spellings as how_spellings
from knowledge import pump_names
from knowledge.elastomers import all_elastomers
from knowledge.errors import bad_input, did_you_mean, quoted
from knowledge.phrases import option_phrases
from knowledge.pumps import all_models
from knowledge.text import squashed
from rules.model import Value

_OF_AN_IMPELLERS_SEAL = ("impeller-seal.", "hazard.", "review.seal", "review.barrier")
_NOUNS = re.compile(
    r"\b(seals?|rotors?|faces|drive|body|casing|ports?|series|pumps?|model)$", re.IGNORECASE
)


def why_not(result: Result, asked: str, narrowed: Narrowed) -> Node:
    if of_a_type := why_not_type(result, asked, narrowed):
        return of_a_type
    for phrase in dict.fromkeys((asked, _NOUNS.sub("", asked))):
        word = squashed(phrase)
        if of_a_casing := why_not_casing(result, word):
            return of_a_casing
        if option := option_phrases().get(word):
            return _option(result, *option, asked)
        for key, names in _pump_spellings():
            if word in names:
                return _pump(result, key, names[word], narrowed)
        for elastomer in all_elastomers():
            if word in map(squashed, (elastomer.name, *elastomer.aliases)):
                return _option(result, "elastomer", (elastomer.name,), elastomer.name)
    hint = did_you_mean(asked, all_models()) or did_you_mean(asked, option_phrases())
    read = f"read {quoted(asked)}.{hint} " if asked else ""
    wanted = "a type, a model or an option, such as centrifugal, VS0, FKL 50, a double seal or EPDM"
    raise bad_input("why not", f"{read}Name {wanted}.")


def fact_of_option(asked: str) -> str | None:
    """What "why a double seal" or "why the FKL 50" is a question about."""
    for word in map(squashed, (asked, _NOUNS.sub("", asked))):
        if word in how_spellings():
            return None
        if option := option_phrases().get(word):
            return option[0]
        if any(word in names for _, names in _pump_spellings()):
            return "model"
    return None


def _pump_spellings() -> Iterator[tuple[str, dict[str, str]]]:
    yield "model", pump_names.model_spellings()
    yield "series", pump_names.series_spellings()
    yield "maker", pump_names.maker_spellings()


def _pump(result: Result, key: str, name: str, narrowed: Narrowed) -> Node:
    advice, pick = result.advice, result.advice.recommendation
    if pick and getattr(pick, key) == name:
        return Node(f"The {pick.model} is the pick. Type how for the reasons.")
    for other in advice.alternatives:
        if isinstance(other, RatedPump) and getattr(other, key) == name:
            best = "" if key == "model" else f"Its best is the {other.model}. "
            lead = f"{best}The {other.model} would work"
            figures = f"{labelled(other.speed)} and {labelled(other.shaft_power)}"
            return Node(
                f"{lead}, at {figures}, and is {other.verdict}.", "", nodes_of(other.reasons)
            )
    nearest = (candidate.model.name for candidate in result.ranked)
    rejected = {pump.model: pump for pump in advice.rejected if getattr(pump, key) == name}
    if model := next((each for each in nearest if each in rejected), None):
        lead = "" if key == "model" else "All are rejected. The nearest: "
        return Node(
            f"{lead}{'the' if lead else 'The'} {model} is rejected.",
            "",
            nodes_of(rejected[model].reasons),
        )
    alone = narrowed(key, name)
    if other_pick := alone.recommendation:
        doubts = [finding for finding in other_pick.reasons if finding.severity != "info"]
        outcome = f"If you ask for it, it is {other_pick.verdict}. {in_a_line(other_pick)}"
        because = Node(outcome, "", nodes_of(doubts))
    else:
        errors = [finding for finding in alone.findings if finding.severity == "error"]
        because = Node("It would not fit in any case.", "", nodes_of(errors))
    if advice.types and advice.types[0].family != "rotary":
        return Node("It is a rotary pump.", "", [of_type(result, "rotary"), because])
    return Node("It is outside the pumps that you asked for.", "", [because])


def _option(result: Result, fact: str, values: tuple[Value, ...], asked: str) -> Node:
    advice, trace = result.advice, result.trace
    if isinstance(advice.recommendation, ImpellerPump):
        if fact == "elastomer":
            return _elastomer(result, str(values[0]))
        if fact == "seal":
            of_seal = (f for f in advice.findings if f.rule.startswith(_OF_AN_IMPELLERS_SEAL))
            return Node("The seal follows from the liquid.", "", nodes_of(of_seal))
        lead = f"That is an option of rotary pumps, and this one is {advice.recommendation.family}."
        return Node(lead, "", nodes_of([f for f in advice.findings if f.topic == "options"]))
    if advice.recommendation is None or advice.drive is None:
        raise bad_input("why not", "options are chosen for a pump, and none fits so far.")
    if trace.facts[fact] in values:
        return Node("That is what was chosen.", "", [Tracer(result).fact(fact)])
    if fact == "drive":
        drives = [_drive(drive) for drive in advice.other_drives if drive.kind in values]
        none = [Node(f"No stock one comes near {labelled(advice.recommendation.speed)}.")]
        return Node(f"The {advice.drive.kind} drive was preferred.", "", drives or none)
    if fact == "elastomer":
        return _elastomer(result, str(values[0]))
    tracer = Tracer(result)
    ways = {way.text: way for way in ways_to(result, fact, values)}
    return Node(f"Why not {asked}? {tracer.statement(fact)}.", "", [*ways.values()])


def _drive(drive: Drive) -> Node:
    running = f"{labelled(drive.flow)} at {words(drive.differential_pressure)}"
    return Node(f"At {words(drive.stock_speed)} it gives {running}.", "", nodes_of(drive.reasons))


def _elastomer(result: Result, name: str) -> Node:
    situation, facts = result.situation, result.trace.facts
    maker = str(facts["maker"]) if facts.get("maker") else None
    judged = {each.facts["elastomer"]: each for each in judged_elastomers(maker, situation)}
    subject, chosen = judged[name], judged[facts["elastomer"]]
    if subject is chosen:
        return Node("That is what was chosen.")
    against = [rule for rule in subject.fired if "lateness" not in rule.then]
    reasons = situation.explainer.findings(subject, against)
    if not reasons:
        reasons = situation.explainer.findings(chosen, chosen.fired)
    lead = "is ruled out" if subject.facts["ruled_out"] else "would serve, but ranks lower"
    return Node(f"{name} {lead}; {facts['elastomer']} was chosen.", "", nodes_of(reasons))
