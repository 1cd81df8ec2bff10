"""Brings a file of curves into the user's knowledge folder, and says what it read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from expert.files.curve_files.reading import CurveFile, Details, read_curves
from expert.files.curve_store import planned, save_curves
from expert.files.decimal_marks import Mark
from expert.files.notices import notices_to
from expert.files.own_files import usual_folder
from expert.files.own_knowledge import knowledge_from
from expert.reference.curve_cards import curve_card
from expert.report.sections import Point, Row, Section
from knowledge import own
from knowledge.text import capital, printable
from knowledge.units import UnitSystem, system_of_flow


@dataclass(frozen=True)
class Request:
    """`target` is a TOML file or a folder to write to, in place of the knowledge folder."""

    path: Path
    units: Mapping[str, str] = field(default_factory=dict)
    details: Details = field(default_factory=Details)
    sheet: str | None = None
    mark: Mark | None = None
    knowledge: Path | None = None
    target: Path | None = None
    replace: bool = False
    dry_run: bool = False


def import_curves(request: Request, units: UnitSystem | None = None) -> list[Section]:
    """Reports in `units`, or else in those of the file's flow. Raises as `read_curves` does."""
    read, notices = read_request(request)
    folder, shown = (
        request.knowledge or usual_folder(),
        units or system_of_flow(f"1 {read.units['flow']}"),
    )
    with knowledge_from(folder) if folder.exists() else own.using(own.NOTHING):
        cards = [curve_card(pump, shown) for pump in read.pumps]
    saving = (read.pumps, request.target or folder, read.units)
    if request.dry_run:
        path, _ = planned(*saving, replace=request.replace, knowledge=folder)
    else:
        path = save_curves(*saving, replace=request.replace, knowledge=folder)
    count = f"{len(cards)} pump{'s' * (len(cards) > 1)}"
    doubts = sum(
        isinstance(item, Point) and item.severity != "info" for card in cards for item in card.items
    )
    rows = [
        Row("From", printable(str(request.path))),
        Row("Would write" if request.dry_run else "Written to", printable(str(path))),
        Row("Check", f"{doubts} warning{'s' * (doubts > 1)}, below" if doubts else _verdict(read)),
    ]
    title = f"Read {count}, and wrote nothing" if request.dry_run else f"Imported {count}"
    told = [Section("Passed over or assumed", [*map(Point, notices)])] if notices else []
    return [Section(title, rows, headline=True), *told, *cards]


def read_request(request: Request) -> tuple[CurveFile, list[str]]:
    """The pumps and the reader's notices, with nothing written: it shows what is still to ask."""
    heard: list[str] = []
    with notices_to(heard.append):
        read = read_curves(
            request.path, request.units, request.details, title=request.sheet, mark=request.mark
        )
    texts = (text.removeprefix(f"{printable(str(request.path))}: ") for text in heard)
    return read, [capital(text) for text in dict.fromkeys(texts)]


def _verdict(read: CurveFile) -> str:
    impellers = [impeller for pump in read.pumps for impeller in pump.impellers]
    if all(impeller.power and impeller.efficiency for impeller in impellers):
        return "no warnings"
    return "no warnings; a wrong unit may not show without both power and efficiency"
