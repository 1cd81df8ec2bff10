"""A heading's text with its words set apart, and the units among them."""

import re
import unicodedata
from dataclasses import dataclass

from expert.files.curve_files.spellings import DIMENSIONS, CurveUnit, curve_unit, folded
from knowledge.text import one_line, straight_quotes

_LONGEST = 160
_MOST_WORDS_OF_A_UNIT = 4
_WORD = re.compile(r"%|(?:[^\s,;:()\[\]{}=@%\\-]|-(?=1\b))+")


class HeadingText:
    """A heading whose parts are struck out as they are understood."""

    def __init__(self, text: str) -> None:
        shown = straight_quotes(unicodedata.normalize("NFKC", text[:_LONGEST])).replace("−", "-")
        shown = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-zA-Z])|_", " ", shown.lstrip("# "))
        shown = re.sub(
            r"(?i)(?<=[a-z])(?<!ma) ?(?:x|vs\.?) ?(?=flow|vaz|caudal|q\b)", " vs ", shown
        )
        shown = re.sub(r"(?i)\b(flow|head|power|npshr?|eta|[qhp]|p2) ?/(?!stage)", r"\1 ", shown)
        shown = re.sub(r"^Q(?=m3|gpm|lps|lpm)", "Q ", shown)
        self.shown = one_line(re.sub(r"(?i)([ø⌀φ])|/(?=\s|[(\[])", r" \1 ", shown))
        self.plain = folded(self.shown)

    def strike(self, start: int, end: int) -> None:
        self.shown, self.plain = (
            text[:start] + " " * (end - start) + text[end:] for text in (self.shown, self.plain)
        )

    def take(self, pattern: re.Pattern[str]) -> list[re.Match[str]]:
        matches = list(pattern.finditer(self.plain))
        for match in matches:
            self.strike(*match.span())
        return matches

    def rest(self) -> str:
        return one_line(re.sub(r"[()\[\]{},;:=@\\]|(?<!\w)[^\w%]|[^\w%](?!\w)", " ", self.shown))


@dataclass(frozen=True)
class StatedUnit:
    unit: CurveUnit
    text: str
    span: tuple[int, int]
    is_bracketed: bool
    follows_a_number: bool

    @property
    def word(self) -> str:
        return self.text.casefold()


def units_in(text: HeadingText) -> list[StatedUnit]:
    """Each longest run of words that spells a unit."""
    plain = text.plain
    spans, found, first = [match.span() for match in _WORD.finditer(plain)], [], 0
    while first < len(spans):
        step = 1
        for count in range(min(_MOST_WORDS_OF_A_UNIT, len(spans) - first), 0, -1):
            parts = [text.shown[start:end] for start, end in spans[first : first + count]]
            start, end = spans[first][0], spans[first + count - 1][1]
            # "(m) (m)" is not millimetres.
            if not re.search(r"[()\[\]{},;]", plain[start:end]) and (spelled := _spelled(parts)):
                before, after = plain[:start].rstrip(), plain[end:].lstrip()
                is_bracketed = before.endswith(("(", "[")) and after.startswith((")", "]"))
                found.append(
                    StatedUnit(*spelled, (start, end), is_bracketed, before[-1:].isdigit())
                )
                step = count
                break
        first += step
    return found


def _spelled(parts: list[str]) -> tuple[CurveUnit, str] | None:
    lead, *rest = (part.casefold() for part in parts)
    if "head" in (lead, *rest) or lead in ("p", "h", "n", "d", "of") or lead.isdigit():
        return None
    # "l_s" is a flow, but "in m" is no ratio of lengths.
    for text, keys in ((" ".join(parts), tuple(DIMENSIONS)), ("/".join(parts), ("flow",))):
        if (unit := curve_unit(text)) and any(map(unit.suits, keys)):
            return unit, text
    return None
