"""The commands that show something and change nothing."""

import re
from collections.abc import Callable
from dataclasses import replace

from expert.advice import Advice
from expert.consultations.design import outline, pump_types
from expert.consultations.diagnose import chat as field_turns
from expert.consultations.diagnose.questions import DIAGNOSE
from expert.consultations.energy import chat as energy_turns
from expert.consultations.energy.study import Study
from expert.consultations.energy.why import how_energy, why_not_energy
from expert.consultations.select import why_not
from expert.duty.result import Result
from expert.interview.applying import with_changes
from expert.interview.messages import HELP, Message, Remark, filled, without_sources
from expert.interview.panel import charts_of, no_candidates, panel_of
from expert.interview.progress import Progress, consulted
from expert.pumps.rotodynamic import how as how_impeller
from expert.reference.lookup import definitions, look_up
from expert.report.charts import Chart
from expert.report.sections import Node, Section
from expert.why import how
from knowledge.errors import InputError, bad_input, one_of, quoted
from knowledge.sources import documents
from knowledge.text import squashed

Query = Callable[[Progress, str], list[Message]]

_PLOT_WORDS = {"inlet": "npsh|nip[ar]|suction", "pump": "speed|curve|head|system"}


def advice_of(progress: Progress, command: str) -> Advice:
    return progress.diagnosis or consultation_of(progress, command).advice


def consultation_of(progress: Progress, command: str) -> Result:
    if progress.consultation is None:
        needs = "the flow, the viscosity and the pressure"
        needs = "a symptom or a reading" if progress.answers.task == DIAGNOSE else needs
        needs = "the duty and its profile" if progress.answers.task == "energy" else needs
        raise bad_input(command, f"there is no advice yet: I need {needs}.")
    return progress.consultation


def in_brief(advice: Advice) -> list[Message]:
    if advice.consultation == "energy":
        return energy_turns.in_brief(advice)
    return without_sources(outline.summary(advice))


def _tree(root: Node) -> list[Message]:
    """A manual's title is given once, beneath the tree, and its maker's name within it."""
    notes = " ".join(node.note for _, _, node in root.lines())
    cited = {d.title: d.maker for d in documents().values() if d.maker and d.title in notes}

    def shortened(node: Node) -> Node:
        note = re.sub("(project judgment): .*", r"\1", node.note)
        for title, maker in cited.items():
            note = note.replace(title, maker)
        return Node(node.text, note, [*map(shortened, node.children)])

    titles = [Remark("aside", f"Cited: {'; '.join(cited)}.")] if cited else []
    return [shortened(root), *titles]


def _why(progress: Progress, _: str) -> list[Message]:
    if (question := progress.question) is None:
        return _show(progress, "reasons")
    taken = progress.assumed_for(question)
    return [Remark("note", question.why, f"If you do not know: {taken}" if taken else "")]


def _how(progress: Progress, asked: str) -> list[Message]:
    if diagnosis := progress.diagnosis:
        return field_turns.weighing(diagnosis, asked, "how")
    result = consultation_of(progress, "how")
    if isinstance(result, Study) and (of_energy := how_energy(result, asked)):
        return _tree(of_energy)
    if of_impeller := how_impeller.how_impeller(result, asked):
        return _tree(of_impeller)
    if not asked and result.pick is None:
        return in_brief(result.advice)
    return _tree(how.how(result, why_not.fact_of_option(asked) or asked))


def _why_not(progress: Progress, asked: str) -> list[Message]:
    def narrowed(key: str, name: str) -> Advice:
        answers = with_changes(progress.answers, {f"pump.{key}": name})
        return consulted(replace(answers, task="select")).advice

    if diagnosis := progress.diagnosis:
        return field_turns.weighing(diagnosis, asked, "why not")
    result = consultation_of(progress, "why not")
    if isinstance(result, Study):
        return _tree(why_not_energy(result, asked))
    if result.advice.consultation != "select" or result.advice.status == "cannot run":
        raise bad_input("why not", no_candidates(progress))
    return _tree(why_not.why_not(result, asked, narrowed))


def _explain(progress: Progress, asked: str) -> list[Message]:
    """With no words, the question. A figure of the case is defined, and then shown by `how`."""
    if not asked and progress.question:
        return [*definitions(progress.question.names[0]), *_why(progress, "")]
    if squashed(asked) in {*how.spellings(), *how_impeller.spellings()} and progress.consultation:
        try:
            return [*definitions(asked), *_how(progress, asked)]
        except InputError:
            if not any(definitions(asked)):
                raise
    return [*look_up(asked, progress.answers.units)]


def _plot(progress: Progress, asked: str) -> list[Message]:
    drawn, words = charts_of(progress), asked.casefold()
    meant = [name for name, others in _PLOT_WORDS.items() if re.search(others, words)]
    if not (names := [name for name in drawn if name in words or not asked] or meant):
        raise bad_input("plot", f"read {quoted(asked)}. Give {one_of(drawn)}.")
    advice_of(progress, "plot")
    if not (charts := [chart for name in names if isinstance(chart := drawn[name], Chart)]):
        raise bad_input("plot", str(drawn[names[0]]))
    return [*charts]


def _show(progress: Progress, asked: str) -> list[Message]:
    word, panel = asked.casefold(), panel_of(progress)
    if word in ("case", "answers"):
        return [panel.case if panel.case.items else Remark("note", "The case is empty so far.")]
    advice, nothing = advice_of(progress, word), Remark("note", f"This case has no {word} to show.")
    if progress.diagnosis:
        return field_turns.shown(advice, word) or [nothing]
    if advice.consultation == "energy":
        return energy_turns.shown(advice, word) or [nothing]
    of_pump, *of_the_rest = outline.reasons(advice)
    shown: dict[str, list[Message]] = {
        "advice": in_brief(advice),
        "candidates": [panel.candidates, Remark("note", panel.note)]
        if panel.candidates.rows
        else [],
        "reasons": [
            of_pump,
            pump_types.why_not_the_others(advice),
            outline.size_below(advice),
            *of_the_rest,
            Section("Warnings", outline.found(advice, "warning")),
            *(outline.fixes(advice), outline.liquid(advice)),
        ],
        "alternatives": [outline.alternatives(advice), pump_types.why_not_the_others(advice)],
        "rejected": [Section("Rejected", outline.rejections(advice))],
    }
    lists = outline.checklists(advice) if word.startswith("checklist") else []
    return filled(shown.get(word, lists)) or [nothing]


QUERIES: dict[str, Query] = {
    "help": lambda progress, _: [HELP],
    "why": _why,
    "how": _how,
    "why not": _why_not,
    "explain": _explain,
    "plot": _plot,
    "show": _show,
}
