"""How a centrifugal or vertical pump's figure was reached, down to the system's own figures."""

from expert.advice import Figure
from expert.duty.result import Result
from expert.report.paths import found_at
from expert.report.sections import Node, labelled
from expert.why.how import Tracer
from knowledge.derivations import impeller_derivations
from knowledge.text import capital, squashed


def derivation(result: Result, asked: str) -> Node | None:
    """None if that is no figure of such a pump in this case."""
    tree, word = _Tree(result), squashed(asked or "pump")
    is_a_selection = result.advice.consultation == "select"
    if word == "pump" and not is_a_selection:
        word = squashed("operating point")
    for name, entry in impeller_derivations().items():
        is_the_duty = is_a_selection and name.startswith("operating") and word in ("flow", "head")
        if word in map(squashed, (name, *entry.names)) and tree.knows(name) and not is_the_duty:
            return tree.node(name)
    return None


def spellings() -> set[str]:
    entries = impeller_derivations().items()
    return {squashed(word) for name, entry in entries for word in (name, *entry.names)}


class _Tree:
    def __init__(self, result: Result) -> None:
        self._advice = result.advice
        self._system = Tracer(result)
        self._opened: set[str] = set()

    def knows(self, name: str) -> bool:
        if entry := impeller_derivations().get(name):
            return found_at(self._advice, entry.paths) is not None
        return self._system.knows(name)

    def node(self, name: str) -> Node:
        if (entry := impeller_derivations().get(name)) is None:
            return self._system.fact(name)
        value, label = found_at(self._advice, entry.paths), entry.label or name.replace("_", " ")
        words = labelled(value) if isinstance(value, Figure) else value
        text = f"{capital(label)}: {words}"
        if name in self._opened:
            return Node(text, "see above")
        self._opened.add(name)
        rules = (
            Node(finding.text, f"rule {finding.rule}; {finding.source}")
            for finding in self._advice.findings
            if finding.rule.startswith(entry.rules)
        )
        children = [*rules, *(self.node(each) for each in self._inputs(entry.inputs))]
        note = "; ".join(filter(None, (entry.method, entry.method and entry.citation)))
        basis = value.basis if isinstance(value, Figure) and not children else ""
        return Node(text, note or basis, children)

    def _inputs(self, choices: tuple[str, ...]) -> list[str]:
        """Of names joined by "or", the first that the case has."""
        firsts = (next(filter(self.knows, each.split(" or ")), None) for each in choices)
        return [name for name in firsts if name]
