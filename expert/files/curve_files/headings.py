"""What a heading says: "Vdot_m3ph", "Förderhöhe Ø250 [m]", "261_1_headxflow"."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache

from expert.files.curve_files.heading_text import HeadingText, StatedUnit, units_in
from expert.files.curve_files.series import Label
from expert.files.curve_files.spellings import phrases, words
from knowledge.curves import AGAINST_FLOW
from knowledge.numbers import split_number

FOREIGN = "foreign"
MEASURED = ("flow", *AGAINST_FLOW)

_NUMBER = r"(?<![\d.,])(?<!npsh)(?<!\b[pm])(\d+(?:[.,]\d+)?(?:[ -]\d/\d+)?)"
_THOUSANDS = r"(?<![\w.,])(?<!pump )[1-3][ ']\d{3}|(?<![\d.,])\d{1,2}[.,]\d{3}"
_SPEED = re.compile(
    rf"(?:\bn ?=? ?)?(?:({_THOUSANDS})|{_NUMBER}) ?(?:rpm|r/min|u/min|tr/min|1/min|min-1)\b"
)
_DIAMETER = re.compile(
    rf'{_NUMBER}(?! in (?:m|ft|kw|hp|bar|psi)\b)[ -]?("|(?:[mc]m|in(?:ch(?:es)?)?)\b)'
)
_STAGES = re.compile(r"(?<![\w.])(\d{1,3})[ -]?(?:stages?|stg|stufig|etapas?|estagios?|etages?)\b")
_PER_STAGE = re.compile(r"(?:\bper |/ ?)stage\b")
# "gpm x 100" is not gpm.
_SCALED = re.compile(
    r"(?:(?<![a-z])x|gpmx|[×*]) ?10+\b|\b10+ ?[x×*]|\b10 ?\^|\b10-\d ?m3|\b1e-?\d"
    r"|[(\[] ?1,?00+ (?:us|g|m3|l)|thousand|\b(?:imperial|uk)\b(?! ?g)|gpm\W+imp\b"
    r"|hp\W+metric"
)
# P1 is a motor's input, or an inlet's pressure; but it is a pump's name too.
_INLET = re.compile(
    r"^(p1|pin|p_in|pressure_in|pressure in ?[(\[].*)([_ ]?[(\[]?(k?w|k?pa|bar|psi)g?[)\]]?)?$"
)
# These yield to another unit, as in "BHP (kW)" and "diameter in mm".
_ALSO_WORDS = ("hp", "bhp", "horsepower", "in")
_BY_UNIT = {
    **{"volume_flow": "flow", "length": "head", "pressure": "head"},
    **{"power": "power", "speed": "speed", "rate": "speed"},
}


@dataclass(frozen=True)
class Meaning:
    """`is_named` is false if only its unit tells its key. A digitiser's name has two units."""

    key: str | None = None
    unit: str = ""
    label: Label = field(default_factory=Label)
    is_named: bool = True
    flow_unit: str = ""
    is_axis: bool = False  # a digitiser's Y, which says nothing of what it holds


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning:
    text = HeadingText(heading)
    is_scaled, label = bool(_SCALED.search(text.plain)), _sizes(text)
    units = units_in(text)
    keys = _keys(text, units)
    if FOREIGN in keys or _INLET.match(heading.casefold()):
        return Meaning(FOREIGN)
    key = _main_key(keys, text)
    is_named = key is not None
    if not is_named:
        key = _key_of_unit(keys, units)
    if key in MEASURED and _is_at_odds(key, keys, units):
        return Meaning(FOREIGN)
    unit = _unit_for(key, units, text) if key else ""
    flow_unit = _unit_for("flow", units, text) if key in AGAINST_FLOW else ""
    if key == "flow" and phrases("limits").search(text.plain):
        return Meaning(FOREIGN)
    label = _with_the_rest(label, keys, text)
    if key not in MEASURED and label != Label() and not unit:
        key = None  # "Pump A" and "Impeller 250" say whose the column is, and not what it holds
    if is_scaled and key in MEASURED:
        unit = flow_unit = ""
    return Meaning(key, unit, label, is_named, flow_unit)


def _sizes(text: HeadingText) -> Label:
    label = Label(stages=1 if text.take(_PER_STAGE) else None)
    with suppress(ValueError):
        for match in text.take(_SPEED):
            number = re.sub(r"\D", "", match[1]) if match[1] else match[2]
            label = replace(label, speed=split_number(number)[0] / 60)
        for match in text.take(_STAGES):
            label = replace(label, stages=int(match[1]))
        for match in text.take(_DIAMETER):
            size = split_number(match[1].replace(",", "."))[0]
            label = replace(label, diameter=size, diameter_unit=match[2].replace('"', "in"))
    return label


def _keys(text: HeadingText, units: list[StatedUnit]) -> dict[str, list[tuple[int, int]]]:
    """The places of each key's phrases. The h of m3/h is none, but the hp of "hp (ft)" is."""
    lists = list(words()["keys"])
    found: dict[str, list[tuple[int, int]]] = {}
    for match in phrases(FOREIGN, *lists).finditer(text.plain):
        holders = [u for u in units if u.span[0] <= match.start() and match.end() <= u.span[1]]
        if any(u.span != match.span() or u.is_bracketed or match.start() for u in holders):
            continue
        homes = [key for key in (FOREIGN, *lists) if phrases(key).fullmatch(match[0])]
        others = [u.unit for u in units if u not in holders]
        suited = [key for key in homes if any(unit.suits(key) for unit in others)]
        if suited == ["speed", "efficiency"]:
            suited = ["efficiency"]  # n (%) is a typed eta
        found.setdefault((suited or homes)[0], []).append(match.span())
    return found


def _main_key(keys: dict[str, list[tuple[int, int]]], text: HeadingText) -> str | None:
    """A word outranks a letter, which may be part of a name, as in "P-101 head"."""
    worded = [k for k in MEASURED if any(end - start > 2 for start, end in keys.get(k, ()))]
    for key in AGAINST_FLOW:
        is_part_of_a_name = any(re.match(r"-\d", text.plain[end:]) for _, end in keys.get(key, ()))
        if key in keys and key not in worded and (set(worded) - {"flow"} or is_part_of_a_name):
            del keys[key]
    if worded == ["flow"] and " vs " not in text.plain:
        return "flow"
    order = ("npshr", "efficiency", "power", "head", "flow", "speed", "diameter", "stages", "maker")
    if first := next((key for key in order if key in keys), None):
        return first
    return next((key for key in ("model", "name") if key in keys and not units_in(text)), None)


def _key_of_unit(keys: dict[str, list[tuple[int, int]]], units: list[StatedUnit]) -> str | None:
    alone = (u for u in units if u.is_bracketed or not (u.follows_a_number or u.word == "in"))
    by_unit = next(filter(None, (_BY_UNIT.get(u.unit.unit.dimension) for u in alone)), None)
    return by_unit or next((key for key in ("model", "name") if key in keys), None)


def _is_at_odds(key: str, keys: dict[str, list[tuple[int, int]]], units: list[StatedUnit]) -> bool:
    """True of "Flow (%)" and of "Capacity (kW)"."""
    bracketed = [u.unit for u in units if u.is_bracketed]
    return bool(bracketed) and not any(u.unit.suits(k) for u in units for k in (key, *keys))


def _unit_for(key: str, units: list[StatedUnit], text: HeadingText) -> str:
    """None, if it states two that differ."""
    fitting = [u for u in units if u.unit.suits(key)]
    fitting = [u for u in fitting if u.word != "in" or u.is_bracketed or key == "diameter"]
    for stated in fitting:
        text.strike(*stated.span)
    fitting = [u for u in fitting if u.is_bracketed or u.word not in _ALSO_WORDS] or fitting
    return (
        fitting[0].text if fitting and all(u.unit.same_as(fitting[0].unit) for u in fitting) else ""
    )


def _with_the_rest(
    label: Label, keys: dict[str, list[tuple[int, int]]], text: HeadingText
) -> Label:
    for key, spans in keys.items():
        for start, end in spans:
            # The D of "Pump D" is its name.
            if key in MEASURED or end - start > 1 or "model" not in keys:
                text.strike(start, end)
    text.take(phrases("fillers"))
    label = replace(label, is_shared=bool(text.take(phrases("shared"))))
    rest = text.rest()
    if re.fullmatch(r"\d+([.,]\d+)?", rest):
        number = float(rest.replace(",", "."))
        if label.is_shared:
            return replace(label, stages=int(number))
        if "model" in keys:
            return replace(label, variant=f"pump {rest}")
        if "diameter" in keys and label.diameter is None and number > 3:
            return replace(label, diameter=number)
    return replace(label, variant=rest)
