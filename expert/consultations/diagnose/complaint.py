"""Reads a complaint such as "noisy since the rebuild, but no leaks". What is left is reported."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache

from expert.consultations.diagnose.matching import Mention, mentions_in
from knowledge.phrases import fillers
from knowledge.symptoms import all_symptoms, compiled, complaints
from knowledge.text import straight_quotes

_BREAK = re.compile(r"([;!?]|[,.](?!\d)|\b(?:but|and)\b)", re.IGNORECASE)
_NEGATION = re.compile(
    r"\b(?:no|not|never|without|nor|free of)\b"
    r"(?:(?! but| and| just| only| when| until| after) \w+){0,3} ?$"
)
_NEGATION_ADJOINS = re.compile(r"\b(?:no|not|never) $")
_DENIED_AFTER = r"<is>(?:fine|normal|ok|okay|none|gone)(?= ?(?:[,;.]|but|and|$))"
_MOST_NEAREST = 3


@dataclass
class Complaint:
    """A symptom is True if it is present, and False if it is said to be absent."""

    symptoms: dict[str, bool] = field(default_factory=dict)
    onsets: list[str] = field(default_factory=list)
    checks: dict[str, str] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)

    @property
    def present(self) -> list[str]:
        """Without a broad symptom of which a kind is named."""
        named = [name for name, present in self.symptoms.items() if present]
        broader = {all_symptoms()[name].kind_of for name in named}
        return [name for name in named if name not in broader]

    @property
    def absent(self) -> list[str]:
        broader = {all_symptoms()[name].kind_of for name in self.present}
        return [name for name, held in self.symptoms.items() if not held and name not in broader]


@dataclass(frozen=True)
class _Clause:
    typed: str
    start: int
    end: int


def read_complaint(phrases: Iterable[str]) -> Complaint:
    """A later phrase corrects an earlier one."""
    whole = Complaint()
    for part in map(_read_phrase, phrases):
        whole.symptoms |= part.symptoms
        whole.onsets += [onset for onset in dict.fromkeys(part.onsets) if onset not in whole.onsets]
        whole.checks |= part.checks
        whole.unread += part.unread
    return whole


def denial_of(symptom: str) -> str:
    """Words that are read as the symptom's absence."""
    return f"absent: {symptom}"


def nearest_symptoms(words: str) -> tuple[str, ...]:
    from rapidfuzz import fuzz

    typed = [word for word in re.findall(r"[^\W\d]+", words.casefold()) if carries(word)]

    def likeness(name: str) -> tuple[float, float]:
        pairs = (fuzz.ratio(word[: len(stem) + 2], stem) for word in typed for stem in _stems(name))
        return max(pairs, default=0.0), fuzz.token_set_ratio(words.casefold(), name)

    return tuple(sorted(all_symptoms(), key=likeness, reverse=True)[:_MOST_NEAREST])


@cache
def _stems(name: str) -> list[str]:
    """The name's words, and those of its patterns that are a single word."""
    words = (re.fullmatch(r"([a-z]{4,})[^ ]*", each) for each in all_symptoms()[name].patterns)
    return [*filter(carries, name.casefold().split()), *(word[1] for word in words if word)]


def carries(word: str) -> bool:
    return word not in fillers() and word not in complaints().fillers.split()


@lru_cache(maxsize=512)
def _read_phrase(phrase: str) -> Complaint:
    text, clauses = _plain(phrase)
    mentions, complaint = mentions_in(text), Complaint()
    for mention, denied in _with_denials(text, mentions):
        if mention.kind in ("symptom", "absent"):
            present = mention.kind == "symptom" and not denied
            if not (denied and mention.kind == "absent"):
                # "Pumps fine at first, then no flow" reports a symptom, in either order.
                complaint.symptoms[mention.name] = present or complaint.symptoms.get(
                    mention.name, False
                )
        elif mention.kind == "onset":
            complaint.onsets += [] if denied else [mention.name]
        elif not denied or mention.kind == "found":
            complaint.checks[mention.name] = "clear" if denied else mention.kind
    complaint.unread = [clause.typed for clause in clauses if _is_unread(clause, text, mentions)]
    return complaint


def _plain(phrase: str) -> tuple[str, list[_Clause]]:
    """The phrase as the patterns expect it, and where each of its clauses lies in that."""
    phrase = straight_quotes(phrase)
    for words, plainer in complaints().rewordings.items():
        phrase = re.sub(words, plainer, phrase, flags=re.IGNORECASE)
    text, clauses = "", []
    for place, typed in enumerate(_BREAK.split(phrase)):
        plain = typed.casefold()
        for words, plainer in complaints().spellings.items():
            plain = re.sub(words, plainer, plain)
        plain = " ".join(plain.split())
        text += " " if text and plain and plain not in ",.;!?" else ""
        if place % 2 == 0:
            clauses.append(_Clause(typed.strip(), len(text), len(text) + len(plain)))
        text += plain
    return text, clauses


def _with_denials(text: str, mentions: list[Mention]) -> Iterator[tuple[Mention, bool]]:
    """ "No a, b or c" denies all three; "no a, b" only the first."""
    claimed = frozenset().union(*(mention.places for mention in mentions))
    free = "".join("=" if place in claimed else letter for place, letter in enumerate(text))
    denied, previous = False, None
    for mention in mentions:
        before, after = free[: mention.start], free[mention.end :]
        between = text[previous.end : mention.start] if previous else "."
        if previous and between == " " and _is_a_kind_of(previous, mention):
            previous = mention  # "knocking noise" is one symptom
            continue
        in_a_list = re.fullmatch(r",? n?or (any )?", between) or (
            between == ", " and re.match(r"(, [= ]+)*,? n?or ", after)
        )
        negation = _NEGATION_ADJOINS if mention.kind == "onset" else _NEGATION
        denied = bool(negation.search(before) or (denied and in_a_list))
        trailing = compiled(_DENIED_AFTER).match(after, 1) or re.match(r": ?no(ne)?\b", after)
        yield mention, denied or bool(trailing and mention.kind == "symptom")
        previous = mention


def _is_a_kind_of(one: Mention, other: Mention) -> bool:
    return one.kind == other.kind == "symptom" and all_symptoms()[one.name].kind_of == other.name


def _is_unread(clause: _Clause, text: str, mentions: list[Mention]) -> bool:
    within = [each for each in mentions if each.start < clause.end and clause.start < each.end]
    if any(mention.kind != "onset" for mention in within):
        return False
    words = re.compile(r"[^\W\d][\w']*").finditer(text, clause.start, clause.end)
    free = (w[0] for w in words if not any(m.start <= w.start() < m.end for m in within))
    return any(map(carries, free))
