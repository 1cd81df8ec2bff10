"""The names in a sentence: pumps, runs of pipe and the liquid. What is left over is unread."""

import re

from expert.case.identity import identify
from expert.case.pump import model_spellings
from expert.sentences.runs import parse_run
from expert.sentences.spotting import figure_at
from expert.sentences.statement import Statement
from expert.sentences.text import TAKEN, Text, pattern
from knowledge import pump_names
from knowledge.errors import InputError, quoted
from knowledge.fittings import fitting_spellings
from knowledge.phrases import fillers, phrasebook
from knowledge.text import squashed

WORD = re.compile(rf"[^\s{TAKEN},;:!?()=~@]+(?:,\d+)?")
_MOST_WORDS = 5
# Aliases of a series that are everyday words too.
_EVERYDAY = ("industrial", "lobe", "fl")
_SIDE = (
    r"(?P<side>suction|inlet|discharge|outlet)(?: line| pipe| piping| side)?(?: is| has|:)? "
    r"(?=\d[^,;]*? of (?:\d|dn|nps))"
)
_RUN_PARTS = re.compile(r",(?!\d) ?| (?:with|and|plus) |;|\. |$")


def read_runs(text: Text, statement: Statement) -> None:
    """As in "suction 20 ft of 2 in sanitary, 3 elbows", as far as its fittings go."""
    for match in list(re.finditer(rf"\b{_SIDE}", text.rest)):
        key = f"{'suction' if match['side'] in ('suction', 'inlet') else 'discharge'}.pipes"
        run, run_end = None, match.end()
        for end in (part.start() for part in _RUN_PARTS.finditer(text.rest, match.end())):
            try:
                longer = parse_run(text.typed[match.end() : end].rstrip("."), key)
            except InputError:
                break
            if not all(
                squashed(name) in fitting_spellings() for name in longer.get("fittings", ())
            ):
                break
            run, run_end = longer, end
        if run:
            statement.settings.setdefault(key, []).append(run)
            text.take(match.start(), run_end)


def read_pumps(text: Text, statement: Statement) -> None:
    names = {
        "pump.model": model_spellings(),
        "pump.series": pump_names.series_spellings(),
        "pump.maker": pump_names.maker_spellings(),
    }
    words = list(WORD.finditer(text.rest))
    for count in range(_MOST_WORDS, 0, -1):
        for first, last in zip(words, words[count - 1 :], strict=False):
            span = text.rest[first.start() : last.end()]
            if re.search(f"[{TAKEN},;]", span) or span in _EVERYDAY or is_a_figure(text, last):
                continue
            key = next((key for key, known in names.items() if squashed(span) in known), None)
            if key and not _is_a_bare_series_number(span, key, text, last.end()):
                negated = text.is_negated(first.start())
                typed = text.take(first.start(), last.end())
                if negated:
                    statement.doubts.append(
                        f"{quoted('not ' + typed)}: name the pumps that you do want."
                    )
                else:
                    statement.set(key, names[key][squashed(span)])


def is_a_figure(text: Text, word: re.Match[str]) -> bool:
    """As 50 is in "FKL 50 gpm" and in "50-80", but not 250 in "FKL 250 100 gpm"."""
    if re.fullmatch(r"\d+[-.,/]\d+", word[0]):
        return True
    number_follows = re.match(r" \d", text.rest[word.end() :])
    return not number_follows and figure_at(text, word.start()) is not None


def _is_a_bare_series_number(span: str, key: str, text: Text, end: int) -> bool:
    """5000 is a series only where nothing else could be meant."""
    alone = text.rest.strip(" .") == span
    return (
        key == "pump.series"
        and span.strip(".").isdigit()
        and not alone
        and "series" not in text.rest[end : end + 8]
    )


def read_liquid(text: Text, statement: Statement, expecting: str) -> None:
    """A name is taken whole, so that "olive oil" is never "oil", nor "salt water" water."""
    runs = _word_runs(text)
    known = [(span, name) for span in runs if (name := _known_name(text, span, statement))]
    wanted = [(span, name) for span, name in known if not text.is_negated(span[0])]
    for _, name in wanted:
        statement.set("fluid.name", name)
    runs = [span for span in _word_runs(text) if span not in [each for each, _ in known]]
    introduced = [span for span in runs if _is_introduced(text, span, expecting)]
    if introduced and not wanted:
        statement.set("fluid.name", text.typed[slice(*introduced[0])])
        runs.remove(introduced[0])
    statement.unread += [text.typed[slice(*span)] for span in runs]


def is_only_a_name(text: Text, statement: Statement) -> bool:
    """Nothing was read from it, and it holds no liquid of the tables: it is the user's own."""
    runs = _word_runs(text)
    is_known = len(runs) == 1 and _known_name(text, runs[0], statement) is not None
    return TAKEN not in text.rest and not is_known


def _word_runs(text: Text) -> list[tuple[int, int]]:
    """Stretches of words that no reader took, between fillers, negations and punctuation."""
    runs: list[tuple[int, int]] = []
    negation = pattern(phrasebook().negation)
    for word in WORD.finditer(text.rest):
        bare = word[0].strip(".'\"-")
        if (
            bare in fillers()
            or not bare
            or (negation.fullmatch(bare) and not _is_in_a_name(text, word))
        ):
            continue
        end = word.start() + len(word[0].rstrip("."))
        gap = text.typed[runs[-1][1] : word.start()] if runs else ""
        if gap == " " or (gap == ". " and bare[0].isdigit()):
            runs[-1] = (runs[-1][0], end)
        else:
            runs.append((word.start(), end))
    return runs


def _is_in_a_name(text: Text, word: re.Match[str]) -> bool:
    """As in "No. 6 fuel oil"."""
    return re.match(r"no\.? ?\d", text.rest[word.start() :]) is not None


def _known_name(text: Text, span: tuple[int, int], statement: Statement) -> str | None:
    typed = text.typed[slice(*span)]
    plain = re.sub(rf"^(?:(?:{phrasebook().adjectives}) )+", "", typed, flags=re.IGNORECASE)
    has_brix = "fluid.brix" in statement.settings
    for name in (typed, plain) if typed.casefold() != "e.g" else ():  # which is not EG
        if identify(name, None, None).known or (has_brix and name.casefold() == "syrup"):
            return name
    return None


def _is_introduced(text: Text, span: tuple[int, int], expecting: str) -> bool:
    """True after "50 gpm of", "65 Brix" or "pumping"."""
    before = text.rest[: span[0]].rstrip()
    if not re.search(r"[^\W\d]{2}", text.rest[slice(*span)]):
        return False
    after_strength = before.endswith(TAKEN) and re.search(
        r"(%|brix|bx|percent) ?$", text.typed[: span[0]], re.I
    )
    named = re.search(
        rf"(?:{TAKEN} of|(?<!\w)(?:{phrasebook().naming}))(?: an?| some| our)?$", before
    )
    return bool(after_strength or named) or expecting == "fluid.name"
