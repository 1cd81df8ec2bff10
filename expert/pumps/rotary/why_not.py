"""Why a catalog's model, series or maker, or an option of a rotary pump, was not chosen."""

from expert.advice import Drive, RatedPump
from expert.duty.result import Result
from expert.pumps.protocol import Narrowed, in_a_line
from expert.pumps.rotary.screening import Ranking
from expert.pumps.rotary.unmet import ways_to
from expert.report.sections import Node, labelled, nodes_of, words
from expert.why.how import Tracer
from expert.why.naming import catalog_name, words_for
from expert.why.why_not_type import of_type
from rules.model import Value


def why_not_pump(result: Result, asked: str, narrowed: Narrowed) -> Node | None:
    named = next(filter(None, map(catalog_name, words_for(asked))), None)
    return _pump(result, *named, narrowed) if named else None


def why_not_option(result: Result, fact: str, values: tuple[Value, ...], asked: str) -> Node | None:
    """None for another elastomer, which the review answers for."""
    advice, tracer = result.advice, Tracer(result)
    assert isinstance(advice.recommendation, RatedPump) and advice.drive
    if result.trace.facts[fact] in values:
        return Node("That is what was chosen.", "", [tracer.fact(fact)])
    if fact == "drive":
        drives = [_drive(drive) for drive in advice.other_drives if drive.kind in values]
        none = [Node(f"No stock one comes near {labelled(advice.recommendation.speed)}.")]
        return Node(f"The {advice.drive.kind} drive was preferred.", "", drives or none)
    if fact == "elastomer":
        return None
    ways = {way.text: way for way in ways_to(result, fact, values)}
    return Node(f"Why not {asked}? {tracer.statement(fact)}.", "", [*ways.values()])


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
    ranking = result.find(Ranking)
    nearest = (each.model.name for each in (ranking.candidates if ranking else ()))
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


def _drive(drive: Drive) -> Node:
    running = f"{labelled(drive.flow)} at {words(drive.differential_pressure)}"
    return Node(f"At {words(drive.stock_speed)} it gives {running}.", "", nodes_of(drive.reasons))
