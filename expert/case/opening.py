"""A case's document from its own file, or from an HTML or JSON report that carries it."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from expert.case.curve_file import with_curves_read
from expert.case.rig_sheet import with_readings_read
from expert.files.extent import check_extent
from expert.files.reading import is_format, parse_toml, read_text
from knowledge import limits
from knowledge.curves import COLUMN_KEYS
from knowledge.errors import bad_input, quoted
from knowledge.text import printable, squashed

REPORT_FORMAT = 1
CASE_ELEMENT = "pump-expert-case"

# A browser that saves the page again may reorder or requote the attributes.
_IN_HTML = re.compile(rf"<script(?>[^<>]*\bid=[\"']?{CASE_ELEMENT}\b)[^<>]*>([^<]*)</script", re.I)
_PROGRESS = re.compile(r"^# chat: (.*)$", re.MULTILINE)
_LISTS = {
    "pipes": limits.RUNS,
    "others": limits.OTHER_PUMPS,
    "impeller": limits.IMPELLERS,
    "profile": limits.PERIODS,
    "viscositypoints": limits.VISCOSITY_POINTS,
    **dict.fromkeys(("k", "cv", "kv"), limits.COEFFICIENTS),
    **dict.fromkeys(("rows", "numbers", "faults"), limits.READINGS),
    **dict.fromkeys(map(squashed, COLUMN_KEYS), limits.CURVE_POINTS),
}


@dataclass(frozen=True)
class Opened:
    """`progress` is how far a chat had come, if one wrote the file, or what a report was of."""

    document: dict[str, Any]
    progress: dict[str, str] | None
    is_a_report: bool = False


def open_case(path: Path) -> Opened:
    text, origin = read_text(path), printable(str(path))
    if text.lstrip().startswith("<"):
        carried = _IN_HTML.search(text)
        return _of_report(carried[1] if carried else "null", origin)
    if re.match(r"\s*(\{|\[\s*\{)", text):
        return _of_report(text, origin)
    comment = _PROGRESS.search(text)
    progress = dict(entry.partition("=")[::2] for entry in comment[1].split()) if comment else None
    # Parsing millions of values is slow. A value may hold a comma as well as end in one.
    limits.CASE_VALUES.check(text.count(",") // 2, origin)
    return Opened(dict(with_files_read(parse_toml(text, origin), path.parent)), progress)


def with_files_read(document: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    """With the sheets and curves that it names read in, once its own size has been checked."""
    _check_size(document)
    return with_curves_read(with_readings_read(document, folder), folder)


def _check_size(document: Mapping[str, Any]) -> None:
    check_extent(document, "", _LISTS, entries=limits.ENTRIES, values=limits.CASE_VALUES)


def _of_report(text: str, origin: str) -> Opened:
    cure = "Give a case file, or an HTML or JSON report as it was written."
    try:
        report = json.loads(text)
    except RecursionError:
        raise bad_input(origin, limits.NESTING.refusal) from None
    except ValueError:
        raise bad_input(origin, f"is damaged: its JSON cannot be read. {cure}") from None
    if not (isinstance(report, dict) and isinstance(report.get("case"), dict)):
        raise bad_input(origin, f"does not carry one case. {cure}")
    if not is_format(report.get("format"), REPORT_FORMAT):
        read = f"is a report in format {quoted(report.get('format'))}, not {REPORT_FORMAT}."
        raise bad_input(origin, f"{read} If a later release wrote it, upgrade pump-expert.")
    _check_size(report["case"])
    task, units = (str(report.get(key)) for key in ("consultation", "units"))
    return Opened(report["case"], {"task": task, "units": units}, is_a_report=True)
