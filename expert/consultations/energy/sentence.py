"""Reads a profile, prices and efficiencies out of a sentence, and the rest as a duty."""

import re

from expert.case.energy import CENTS, CURRENCY
from expert.case.profile import HOURS, NUMBER, PERIOD
from expert.sentences import read_sentence
from expert.sentences.statement import Statement
from knowledge.energy import energy_practice
from knowledge.quantities import parse_quantity

PROFILE = "energy.profile"

_IS = r"(?: (?:is|of|at|were|was|to)| ?[=:])? ?"
_SIGN = rf"(?:(?:{CURRENCY}) ?)?"
_MONEY = rf"(?P<value>{_SIGN}{NUMBER}(?: ?k\b)?(?: ?(?:{CURRENCY}))?)(?![\d%]| %)"
_RATE = rf"(?P<value>{_SIGN}{NUMBER}(?: ?(?:{CENTS}|{CURRENCY}))?)"
_PERCENT = rf"(?P<value>{NUMBER} ?%)"
_AMOUNT = rf"(?P<value>{NUMBER} ?(?:%|(?:(?:us|imp) )?[^\W\d][\w³/]*))"
_DRIVE = r"(?:drive|vfd|vsd|inverter|speed control)"
_PRICED = {
    "drive_price": _DRIVE,
    "trim_price": r"trim(?:ming)?",
    "valve_price": r"valve",
    "bypass_price": r"bypass",
    "on_off_price": r"(?:on-off|storage|tank)",
    "parallel_price": r"(?:parallel pumps?|second pump)",
    "pump_price": r"pump",
}
_RATED = {"pump": "pump", "motor": "motor", "drive": _DRIVE, "gear": "gear(?:box)?"}
# In order: each takes its words out of the sentence.
_ENTRIES = (
    (
        "price_per_kwh",
        rf"(?:(?:electricity|power|energy)(?: costs?)?{_IS})?{_RATE} ?(?:/|per|an?) ?kwh",
    ),
    ("price_per_kwh", rf"(?:price per kwh|tariff|electricity(?: price| costs?)?){_IS}{_RATE}"),
    ("drive_upkeep", rf"(?:{_DRIVE} )?upkeep{_IS}{_MONEY}(?: ?(?:/|a|per) ?year)?"),
    *((key, rf"{words} (?:price|costs?|costing){_IS}{_MONEY}") for key, words in _PRICED.items()),
    *(
        (f"{k}_efficiency", rf"{w}(?: efficiency)?{_IS}{_PERCENT}(?: efficient)?")
        for k, w in _RATED.items()
    ),
    *((f"{k}_efficiency", rf"{_PERCENT} efficient {w}") for k, w in _RATED.items()),
    ("discount_rate", rf"(?:discount(?:ed)?|interest)(?: rate)?{_IS}{_PERCENT}"),
    ("discount_rate", rf"{_PERCENT} (?:discount|interest)(?: rate)?"),
    ("price_rise", rf"prices? rises?(?: by)?{_IS}{_PERCENT}(?: a year)?"),
    ("years", rf"(?:(?:over|for|life{_IS}) ?)?(?P<value>{NUMBER})[ -]years?(?: life)?"),
    ("minimum_speed", rf"min(?:imum)? speed{_IS}{_AMOUNT}"),
    ("maximum_speed", rf"max(?:imum)? speed{_IS}{_AMOUNT}"),
    ("minimum_flow", rf"min(?:imum)? flow{_IS}{_AMOUNT}"),
    ("present_control", rf"(?:present|current) control{_IS}(?P<value>[a-z -]+?)(?=[,.;]| and |$)"),
    ("storage", r"(?P<value>no) storage"),
    ("storage", rf"{_AMOUNT} (?:of )?storage"),
    ("storage", rf"storage{_IS}{_AMOUNT}"),
)


def is_about_energy(sentence: str) -> bool:
    return bool(re.search(r"kwh|\benergy cost|\bpayback\b|\bprofile\b", sentence, re.IGNORECASE))


def read_energy_sentence(sentence: str, *, expecting: str = "") -> Statement:
    rest, found = " ".join(sentence.split()), []
    for key, wording in _ENTRIES:
        pattern = re.compile(rf"(?<!\w)(?:(?:the|an?) )?{wording}", re.IGNORECASE)
        found += [(f"energy.{key}", match["value"]) for match in pattern.finditer(rest)]
        rest = pattern.sub(",", rest)
    rest, periods = _without_periods(rest)
    found += [(PROFILE, ", ".join(periods))] if periods else []
    rest = re.sub(rf"\b(energy costs?|payback|profile)\b( for)?{_IS}", "", rest, flags=re.I)
    statement = read_sentence(rest if found else rest or sentence, expecting=expecting)
    for key, value in found:
        statement.set(key, value)
    return statement


def _without_periods(text: str) -> tuple[str, list[str]]:
    """Hours that follow no flow, as in "at 428 ft for 8000 h", are those of the duty."""
    periods = [each[0] for each in PERIOD.finditer(text) if _has_a_flow(each)]
    for period in periods:
        text = text.replace(period, ",", 1)
    alone = list(re.finditer(rf"(?:for )?({NUMBER} ?{HOURS})", text, re.IGNORECASE))
    if periods or len(alone) != 1:
        return text, periods
    return text.replace(alone[0][0], ",", 1), [f"100 % {alone[0][1]}"]


def _has_a_flow(period: re.Match[str]) -> bool:
    try:
        flow = parse_quantity(period["flow"] or period["flow_last"])
    except ValueError:
        return False
    return flow.dimension in energy_practice().inputs["profile_flow"].ranges
