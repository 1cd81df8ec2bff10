"""Findings in words, drawn from the rules that fired and the facts they matched."""

from collections.abc import Iterable
from dataclasses import dataclass

from expert.advice import Assumption, Finding
from knowledge.numbers import format_number
from knowledge.units import UnitSystem, show
from rules.engine import Engine, Subject
from rules.model import PLACEHOLDER, Rule


@dataclass(frozen=True)
class Explainer:
    engine: Engine
    units: UnitSystem

    def findings(self, subject: Subject, rules: Iterable[Rule]) -> list[Finding]:
        maker = subject.facts.get("maker")
        return [
            Finding(
                rule=rule.id,
                severity=rule.severity,
                text=PLACEHOLDER.sub(lambda match: self._words(match[1], subject), rule.reason),
                source=rule.origin.citation(str(maker) if maker else None),
            )
            for rule in rules
        ]

    def assumptions(self, unknown_facts: Iterable[str]) -> list[Assumption]:
        """One for each case key that would make any of these facts known."""
        facts = self.engine.base.facts
        inputs = {facts[name].input for name in unknown_facts}
        return [
            Assumption(fact.input, fact.assumption)
            for fact in facts.values()
            if fact.input and fact.assumption and fact.input in inputs
        ]

    def _words(self, name: str, subject: Subject) -> str:
        fact, value = self.engine.base.facts[name], subject.facts.get(name)
        if value is None:
            return f"an unknown {fact.about}"
        if isinstance(value, str | bool):
            return str(value)
        words = show(value, fact.measure, self.units) if fact.measure else format_number(value)
        return f"{words} (est.)" if fact.estimate else words
