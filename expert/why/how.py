"""How a figure or a conclusion was reached: a tree down to the inputs and the sources."""

from collections.abc import Iterable

from expert.duty.result import Result
from expert.report.sections import Node, words
from expert.why.workings import CatalogPick, workings
from knowledge.derivations import Derivation, all_derivations
from knowledge.errors import bad_input, did_you_mean, quoted
from knowledge.numbers import format_number
from knowledge.quantities import Quantity
from knowledge.text import capital, squashed
from knowledge.units import show
from rules.declarations import OFFERS
from rules.evaluator import holds
from rules.model import Rule

_SUGGESTED = "speed, power, torque, NIPA, NIPR, pressure, motor, pump, rotors, seal or drive"
# Conclusions that are ranked by a sum or a verdict, and the stages whose rules explain them.
_RANKED = {"drive": ("drive",), "elastomer": ("details", "review"), "model": ("pick",)}
# Words that are also the names of other facts.
_MEANT = {"motor": "motor_to_order", "workingpressure": "casing_pressure"}
_OF_THE_PICK = ("pick.comfortable", "pick.marginal", "pick.given", "size.below")
_FROM_THE_CATALOGUE = ("displacement", "max_pressure", "max_speed", "max_torque", "series", "maker")


def spellings() -> dict[str, str]:
    return {
        squashed(spelling): name
        for name, entry in all_derivations().items()
        for spelling in (name, *entry.names)
        if _MEANT.get(squashed(spelling), name) == name
    }


def how(result: Result, asked: str) -> Node:
    name = spellings().get(squashed(asked or "pump"))
    if name is None:
        known = (word for entry in all_derivations().values() for word in entry.names)
        hint = did_you_mean(asked, [*known, *all_derivations()])
        raise bad_input("how", f"read {quoted(asked)}.{hint} Ask about {_SUGGESTED}.")
    tracer = Tracer(result)
    if not tracer.knows(name):
        raise bad_input("how", f"this case has no {asked or 'pump'} so far.")
    return tracer.fact(name)


class Tracer:
    """Each fact is opened once; after that it only refers back."""

    def __init__(self, result: Result) -> None:
        self._result = result
        self._trace = result.trace
        self._pick = result.find(CatalogPick)
        self._explainer = result.situation.explainer
        self._facts = self._explainer.engine.base.facts
        self._workings = workings(result)
        self._opened: set[str] = set()

    def knows(self, name: str) -> bool:
        fact = self._facts.get(name)
        of_a_pump = fact and fact.group == "conclusions" and self._pick is None
        return name in self._workings or (self._trace.facts.get(name) is not None and not of_a_pump)

    def statement(self, name: str) -> str:
        entry, fact = all_derivations().get(name, Derivation()), self._facts.get(name)
        label = entry.label or (fact.about if fact else name)
        if name in self._workings:
            measure = entry.measure or (fact.measure if fact else None)
            number = self._workings[name]
            value = (
                show(number, measure, self._explainer.units) if measure else format_number(number)
            )
            value += " (est.)" if self._pick and name in self._pick.estimates else ""
        else:
            known = self._trace.facts.get(name) is not None
            value = self._explainer.words(name, self._trace) if known else "not known"
        return f"{capital(label)}: {value}"

    def fact(self, name: str) -> Node:
        text, entry = self.statement(name), all_derivations().get(name, Derivation())
        if origin := self._origin(name, entry):
            return Node(text, origin)
        if name in self._opened:
            return Node(text, "see above")
        self._opened.add(name)
        children = [
            *map(self.rule, self._concluding(name)),
            *self._runs(name),
            *(self.fact(each) for each in entry.inputs if self.knows(each)),
        ]
        method = entry.method if children or not entry.inputs else ""
        fact = self._facts.get(name)
        if fact and fact.combine and not children:
            method = "no rule asked for anything else"
        return Node(text, "; ".join(filter(None, (method, method and entry.citation))), children)

    def rule(self, rule: Rule) -> Node:
        [finding] = self._explainer.findings(self._trace, [rule])
        tokens = self._explainer.engine.tokens(rule.stage, self._trace.facts)
        matched = dict.fromkeys(
            test.fact
            for clause in rule.when
            for test in clause
            if test.fact in tokens and holds(test, tokens[test.fact])
        )
        children = [self.fact(name) for name in matched if self._is_news(name)]
        return Node(finding.text, f"rule {rule.id}; {finding.source}", children)

    def _is_news(self, name: str) -> bool:
        """Not what only records how the case was put, nor a conclusion left at its default."""
        fact, value = self._facts[name], self._trace.facts[name]
        bookkeeping = fact.type == "boolean" and not (fact.input or fact.combine)
        return value != fact.default and (not bookkeeping or name.startswith(OFFERS))

    def _concluding(self, name: str) -> Iterable[Rule]:
        fired = self._trace.fired
        if name == "viscosity":
            return self._trace.fired_in("liquid")
        if name in _RANKED:
            prefixes = _OF_THE_PICK if name == "model" else (name,)
            return [r for r in self._trace.fired_in(*_RANKED[name]) if r.id.startswith(prefixes)]
        rules = self._explainer.engine.upheld(self._trace, (r for r in fired if name in r.then))
        if name == "verdict" and not rules:
            return [
                r
                for r in fired
                if r.id in ("pick.speed", "pick.pressure", "pick.torque")
                or r.id.startswith("pick.inlet")
            ]
        return rules

    def _runs(self, name: str) -> list[Node]:
        return [
            Node(
                f"{words(run.length)} of {words(run.bore)} bore: {words(run.pipe_friction)}, and "
                f"{words(run.fittings_friction)} in fittings",
                f"{words(run.velocity)}, {words(run.viscosity)}, Re {words(run.reynolds)}, "
                f"{run.regime}, friction factor {words(run.friction_factor)}",
            )
            for run in self._result.advice.system.runs
            if name == f"{run.side}_friction"
        ]

    def _is_as_typed(self, name: str, given: object) -> bool:
        return not isinstance(given, Quantity) or self.statement(name).endswith(f" {given.text}")

    def _origin(self, name: str, entry: Derivation) -> str:
        """Where a fact that is not worked out comes from."""
        fact, case = self._facts.get(name), self._result.situation.case
        keys = entry.keys or ((fact.input,) if fact and fact.input and fact.group == "case" else ())
        for key in keys if not entry.inputs or entry.keys else ():
            table, _, field = key.partition(".")
            if (given := getattr(getattr(case, table), field, None)) not in (None, "unknown"):
                return "you gave it" if self._is_as_typed(name, given) else f"you gave {given.text}"
            if assumed := [a for a in self._result.advice.assumptions if a.field == key]:
                return f"assumed: {assumed[0].text}"
            if not entry.keys and table == "fluid" and case.fluid.identity.known:
                return "from the liquid's name; project judgment"
        if self._pick and (name in _FROM_THE_CATALOGUE or name.startswith(OFFERS)):
            return self._pick.citation
        return ""
