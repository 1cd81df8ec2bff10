"""The pumps of an EPANET network, after the input file format in the EPANET 2.2 manual."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from expert.files.curve_files.series import Label, Points, Series, listed
from expert.files.notices import notify
from knowledge.curves import Form
from knowledge.errors import bad_input, one_of, quoted
from knowledge.text import narrow

_US = {"CFS": "cfs", "GPM": "gpm", "MGD": "mgd", "IMGD": "imgd", "AFD": "afd"}
_SI = {"LPS": "L/s", "LPM": "L/min", "MLD": "mld", "CMH": "m3/h", "CMD": "m3/d", "CMS": "m3/s"}
_SECTION = re.compile(r"^[^\S\n]*\[(junctions|pipes|pumps|curves|options)\]", re.I | re.MULTILINE)
_TANK_CURVE, _VALVE_TYPE = 7, 4


@dataclass(frozen=True)
class _Line:
    """`remark` is the comment on the line before."""

    number: int
    words: list[str]
    remark: str

    def word(self, place: int) -> str:
        return self.words[place].upper() if place < len(self.words) else ""


_Sections = dict[str, list[_Line]]


def is_network(text: str) -> bool:
    return bool(_SECTION.search(text))


def network_series(text: str, origin: str, given: Mapping[str, str]) -> list[Series]:
    sections = _sections(text)
    if any(line.word(0) == "FLOW_UNITS" for line in sections.get("OPTIONS", ())):
        cure = "Copy the pump's curve into a table of flow and head."
        raise bad_input(origin, f"is a SWMM model, and not an EPANET one. {cure}")
    curves: dict[str, list[_Line]] = {}
    for line in sections.get("CURVES", ()):
        curves.setdefault(line.words[0], []).append(line)
    flow_unit, head_unit = _units(sections, origin, given)
    found, pumps = [], dict(_pumps(sections, curves, origin))
    for name, (head, efficiency) in pumps.items():
        points, label = _points(curves[head], origin), Label(variant=name)
        found.append(
            Series("head", f"curve {head}", points, flow_unit, head_unit, label, _form(points))
        )
        if efficiency:
            points = _points(curves[efficiency], origin)
            heading = f"curve {efficiency}"
            found.append(Series("efficiency", heading, points, flow_unit, "%", label, "straight"))
    if not found:
        cure = "Give a network in which a pump has HEAD and a curve."
        raise bad_input(origin, f"has no pump curve; a pump of constant POWER has none. {cure}")
    if any(efficiency for _, efficiency in pumps.values()):
        notify(origin, "EPANET's efficiency is wire to water, so it may hold the motor's losses.")
    return found


def _sections(text: str) -> _Sections:
    sections: _Sections = {}
    lines, remark = [], ""
    for number, line in enumerate(narrow(text).split("\n"), start=1):
        data, _, comment = line.partition(";")
        words = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', data)]
        if not words:
            remark = comment.strip().upper() or remark
            continue
        if words[0].upper() == "[END]":
            break
        if words[0].startswith("["):
            lines = sections.setdefault(words[0].strip("[]").upper(), [])
        else:
            lines.append(_Line(number, words, remark))
        remark = ""
    return sections


def _units(sections: _Sections, origin: str, given: Mapping[str, str]) -> tuple[str, str]:
    stated = [line for line in sections.get("OPTIONS", ()) if line.word(0).startswith("UNIT")]
    if not stated:
        # A whole network runs on the default. A piece of one may have lost its options.
        if "JUNCTIONS" not in sections or given.keys() & {"flow", "head"}:
            return "", ""
        notify(origin, "[OPTIONS] has no Units, so they are gpm and ft, as EPANET takes them.")
        return "gpm", "ft"
    name = stated[-1].word(1).replace("SI", "LPS")
    if name not in _US | _SI:
        where = f"{origin}, line {stated[-1].number}"
        raise bad_input(where, f"read {quoted(name)} for Units. Give {one_of(_US | _SI)}.")
    return (_US[name], "ft") if name in _US else (_SI[name], "m")


def _pumps(
    sections: _Sections, curves: Mapping[str, list[_Line]], origin: str
) -> Iterator[tuple[str, tuple[str, str | None]]]:
    """Each name, with its curves of head and of efficiency. Pumps that are alike come once."""
    in_any_case: dict[str, list[str]] = {}
    for name in curves:
        in_any_case.setdefault(name.upper(), []).append(name)

    def curve(line: _Line, name: str) -> str:
        alike = in_any_case.get(name.upper(), [])
        if name not in curves and len(alike) != 1:
            message = f"names the curve {quoted(name)}, which [CURVES] does not have. Add it."
            raise bad_input(f"{origin}, line {line.number}", message)
        return name if name in curves else alike[0]

    efficiencies = {
        line.words[1]: curve(line, line.words[3])
        for line in sections.get("ENERGY", ())
        if line.word(0) == "PUMP" and line.word(2).startswith("EFFIC") and line.word(3)
    }
    users: dict[tuple[str, str | None], list[str]] = {}
    bare, slowed = [], []
    for line in sections.get("PUMPS", ()):
        pump = line.words[0]
        settings = {
            key.upper(): v for key, v in zip(line.words[3::2], line.words[4::2], strict=False)
        }
        if "HEAD" not in settings:
            bare.append(quoted(pump))
            continue
        users.setdefault((curve(line, settings["HEAD"]), efficiencies.get(pump)), []).append(pump)
        if not re.fullmatch(r"1(\.0*)?", settings.get("SPEED", "1")):
            slowed.append(quoted(pump))
    if bare:
        notify(origin, f"these pumps have no head curve, and were passed over: {listed(bare)}.")
    if slowed:
        notify(origin, f"the curve is at full speed, and not at the SPEED of {listed(slowed)}.")
    for pair, names in users.items():
        if len(names) > 1:
            notify(
                origin, f"pumps {listed(map(quoted, names))} share a curve, kept as the first's."
            )
        yield names[0] if "pump" in names[0].casefold() else f"pump {names[0]}", pair
    taken = {head for head, _ in users} | set(efficiencies.values()) | _of_others(sections)
    spare = [name for name in curves if name not in taken]
    marked = [name for name in spare if _is_a_pumps(curves[name], origin)]
    yield from ((f"curve {name}", (name, None)) for name in marked)
    if unused := [quoted(name) for name in spare if not _is_a_pumps(curves[name], origin)]:
        notify(origin, f"no pump uses these curves, which were passed over: {listed(unused)}.")


def _of_others(sections: _Sections) -> set[str]:
    tanks = (line.words[_TANK_CURVE:] for line in sections.get("TANKS", ()))
    valves = (
        line.words[_VALVE_TYPE + 1 :]
        for line in sections.get("VALVES", ())
        if line.word(_VALVE_TYPE) == "GPV"
    )
    return {words[0] for words in (*tanks, *valves) if words}


def _is_a_pumps(lines: list[_Line], origin: str) -> bool:
    """EPANET's editor marks any new curve as a pump's, so its head must also fall."""
    if not (lines[0].word(3) == "PUMP" or re.match(r"PUMP\s*:", lines[0].remark)):
        return False
    points = sorted(_points(lines, origin))
    falls = all(one[1] > following[1] for one, following in pairwise(points))
    return falls and points[-1][0] > 0 and points[0][1] > 0 and "EFFIC" not in lines[0].remark


def _points(lines: list[_Line], origin: str) -> Points:
    points = []
    for line in lines:
        try:
            flow, value = map(float, line.words[1:3])
        except ValueError:
            flow = value = math.nan
        if not math.isfinite(flow + value):
            read = f"read {quoted(' '.join(line.words))}"
            cure = "Give a curve's name and two numbers, with a decimal point."
            raise bad_input(f"{origin}, line {line.number}", f"{read}. {cure}")
        points.append((flow, value))
    return points


def _form(points: Points) -> Form:
    """Three points that do not start at shut-off are joined by straight lines."""
    return "power" if len(points) == 1 or (len(points) == 3 and not min(points)[0]) else "straight"
