"""Replies that mean something of their own in a diagnosis."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from expert.case.field import CLEAR, FOUND, SKIPPED
from expert.case.reading import read_document
from expert.consultations.diagnose.questions import CHECKS, INSTALLED, READINGS, has_grounds
from expert.consultations.diagnose.sentence import SYMPTOMS, read_field_sentence
from expert.interview.answers import Answers
from expert.interview.applying import applied, with_changes
from expert.interview.curve_answer import CURVE, curve_changes
from knowledge.errors import InputError, Problem, bad_input
from knowledge.questions import Question
from knowledge.text import squashed

_SAID = {
    FOUND: r"1|y|ye[sp]|yeah|found|yes(it|they|there)(is|are|does|do|was|were)",
    CLEAR: r"2|n|no|nope|clear|no(it|they|there)(is|are|does|do|was|were)(nt|not)",
    SKIPPED: r"3|later|pass|i?(cant|cannot)(check|tell|read|see|measure|say)?(it)?|no(gauge|meter)",
}
_NOT_KNOWN = "not known"
_HAS_A_CURVE = "((i|we)have)?(a|the|its)?(pump)?curve"


def field_answer(
    text: str, question: Question, answers: Answers, *, unknown: bool
) -> Answers | None:
    """None if the reply is to be read in the usual way."""
    table, _, name = question.key.partition(".")
    word, nothing = squashed(text), unknown or not text
    said = next((key for key, words in _SAID.items() if re.fullmatch(words, word)), None)
    if answers.reopened and not text:
        return None
    if re.fullmatch(_HAS_A_CURVE, word):
        return replace(answers, reopened=CURVE)
    if table == CHECKS and (nothing or said):
        return _setting(answers, {question.key: said or SKIPPED})
    if table == "field" and name in READINGS and (nothing or (said == SKIPPED and word != "3")):
        return _setting(answers, {question.key: None, f"{CHECKS}.{name}": SKIPPED})
    if question.key == SYMPTOMS and nothing and not has_grounds(answers):
        raise bad_input("", "I need a symptom or a reading to go on, such as low flow or knocking.")
    if question.key == INSTALLED:
        return _installed(_NOT_KNOWN if nothing else text, question, answers)
    return None


def _setting(answers: Answers, changes: dict[str, Any]) -> Answers:
    return replace(answers.setting(changes), reopened=None)


def _installed(text: str, question: Question, answers: Answers) -> Answers | None:
    """Whatever is not a model of the catalog is kept as the pump's name."""
    if question.choices and squashed(text) in ("1", "y", "yes"):
        text = question.choices[0]
    if curve := _curve_in(text):
        given = with_changes(answers, curve)
        _ = given.case
        return given.passing(INSTALLED)
    statement = read_field_sentence(text)
    if any(not key.startswith(("pump.", "field.pump")) for key in statement.keys):
        return None
    named = dict(statement.settings)
    if "pump.model" not in named:
        is_no_name = text == _NOT_KNOWN or squashed(text) in ("n", "no", "other", "another")
        named["field.pump"] = answers.values.get("field.pump", _NOT_KNOWN) if is_no_name else text
    changed = with_changes(answers, named)
    _ = changed.case
    return changed.passing(INSTALLED)


def _curve_in(text: str) -> dict[str, Any]:
    """A file, or several points. A lone flow and head are more likely to be readings."""
    try:
        changes = curve_changes(text)
    except InputError:
        if re.search(r"\.(csv|tsv|xlsx|inp)\b", text, re.IGNORECASE):
            raise
        return {}
    columns = changes.get(CURVE, {})
    is_a_curve = "impeller" in columns or len(columns.get("head", ())) > 1
    return changes if is_a_curve else {}


def with_account(case_file: Path, account: str) -> Mapping[str, Any]:
    """A saved case with a sentence from the field laid over it. Raises InputError on any doubt."""
    change = applied(read_field_sentence(account), Answers.of_case(read_document(case_file)))
    if change.problems:
        raise InputError(*(Problem("--field", problem) for problem in change.problems))
    return change.answers.document()
