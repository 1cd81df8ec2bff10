"""The rules that could have chosen an option, each with what stopped it."""

from expert.duty.result import Result
from expert.pumps.rotary.screening import Candidate
from expert.report.sections import Node
from expert.why.how import Tracer
from knowledge.numbers import format_number
from knowledge.units import show
from rules.declarations import OFFERS
from rules.evaluator import clause_truth
from rules.model import Comparison, Rule, Value

_OPERATORS = {
    "==": "",
    "!=": "not ",
    "<": "below ",
    "<=": "at most ",
    ">": "above ",
    ">=": "at least ",
}
_OF_THE_PUMP = ("maker", "series", "hot_margin", OFFERS)


def ways_to(result: Result, fact: str, values: tuple[Value, ...]) -> list[Node]:
    rules = result.situation.engine.base.rules.values()
    ways = [rule for rule in rules if fact in rule.then and rule.then[fact] in values]
    if not ways:
        displacing = Tracer(result).fact(fact).children
        return [Node("It is the standard, which gave way to this.", "", displacing)]
    # A rule for other pumps is beside the point, unless every rule is.
    relevant = [rule for rule in ways if not _lacking(rule, result)]
    if not relevant and (pick := result.find(Candidate)):
        offered = (test.fact.startswith(OFFERS) for rule in ways for test in _lacking(rule, result))
        if any(offered):
            return [Node(f"The {pick.model.name} is not offered with it.", pick.model.citation())]
    return [node for rule in relevant or ways[:1] for node in _stopped(rule, result, fact)]


def _failed(rule: Rule, result: Result) -> list[tuple[Comparison, ...]]:
    tokens = result.situation.engine.tokens(rule.stage, result.trace.facts)
    return [clause for clause in rule.when if not clause_truth(clause, tokens)]


def _lacking(rule: Rule, result: Result) -> list[Comparison]:
    firsts = (clause[0] for clause in _failed(rule, result))
    return [test for test in firsts if test.fact.startswith(_OF_THE_PUMP)]


def _stopped(rule: Rule, result: Result, fact: str) -> list[Node]:
    base, trace = result.situation.engine.base, result.trace
    if not (failed := _failed(rule, result)):
        tracer = Tracer(result)
        winners = [tracer.rule(other) for other in trace.fired if rule.id in other.overrides]
        precedence = "" if winners else base.facts[fact].precedence or ""
        text = f"Rule {rule.id} asked for it, but gave way to this."
        return [Node(text, precedence, winners or tracer.fact(fact).children)]
    tests = [test for clause in failed for test in clause]
    deeper = [node for test in tests for node in _ways_to_meet(test, result)]
    if deeper and len(tests) == 1:
        return deeper
    clauses = (", or ".join(_unmet(test, result) for test in clause) for clause in failed)
    source = f"rule {rule.id}; {rule.origin.citation(str(trace.facts['maker']))}"
    return [Node(f"Chosen if {'; and '.join(clauses)}.", source, deeper)]


def _ways_to_meet(test: Comparison, result: Result) -> list[Node]:
    """If the test is of an earlier conclusion, what that would take."""
    fact = result.situation.engine.base.facts[test.fact]
    if test.operator != "==" or not fact.combine or fact.type == "number":
        return []
    value = test.token == "true" if fact.type == "boolean" else str(test.token)
    return ways_to(result, test.fact, (value,)) if value != fact.default else []


def _unmet(test: Comparison, result: Result) -> str:
    explainer, trace = result.situation.explainer, result.trace
    fact, known = explainer.engine.base.facts[test.fact], trace.facts.get(test.fact) is not None
    here = explainer.words(test.fact, trace) if known else "not known"
    if fact.type == "boolean":
        return f"{'' if test.token == 'true' else 'it is not so that '}{fact.about} (here: {here})"
    wanted = str(test.token)
    if fact.type == "number":
        number = fact.number_of(test.token)
        wanted = (
            show(number, fact.measure, explainer.units) if fact.measure else format_number(number)
        )
    return f"{fact.about} is {_OPERATORS[test.operator]}{wanted} (here: {here})"
