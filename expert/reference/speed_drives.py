"""The thirteen speed-changing drives, as something to read."""

from collections.abc import Iterable, Iterator

from expert.reference.cards import card
from expert.report.sections import Point, Row, Section, span
from knowledge.speed_drives import (
    SpeedDrive,
    all_speed_drives,
    applications,
    drive_spellings,
    overall_sizes,
)
from knowledge.text import squashed
from knowledge.units import UnitSystem, known_unit, show

_DATED = (
    "These are the figures of 1977. A price factor is the unit's price over a plain pump set's."
)


def drive_list(units: UnitSystem) -> list[Section]:
    drives = all_speed_drives().values()
    rows = [Row(d.title, f"{_power(d, units)}; {_ratio(d)}; {d.applications}") for d in drives]
    cited = Point(
        f"{_DATED} Look up a drive by its name for the rest.", next(iter(drives)).citation()
    )
    return [
        Section("Speed-changing drives: power, ratio and applications", [*rows, cited]),
        Section("Applications", [Row(*pair) for pair in applications().items()]),
    ]


def drive_cards(query: str, units: UnitSystem) -> Iterator[Section]:
    if squashed(query) in ("drives", "speedchangingdrives"):
        yield from drive_list(units)
    elif name := drive_spellings().get(squashed(query)):
        yield _card(all_speed_drives()[name], units)


def _card(drive: SpeedDrive, units: UnitSystem) -> Section:
    def by_size(percentages: Iterable[float]) -> str:
        pairs = zip(percentages, overall_sizes(), strict=False)
        return ", ".join(f"{each:g} % at {show(size, 'power', units)}" for each, size in pairs)

    prices = (
        f"{span(factor)} at {show(known_unit('hp').to_si(hp), 'power', units)}"
        for hp, factor in drive.price_factors.items()
    )
    half = drive.half_speed_efficiency
    entries = {
        "Power": _power(drive, units),
        "Speed": f"to {show(drive.most_speed, 'speed', units)}" if drive.most_speed else "any",
        "Ratio": _ratio(drive),
        "Efficiency": drive.efficiency
        and f"{span(drive.efficiency)} %" + (f", and {span(half)} % at half speed" if half else ""),
        "With its motor": by_size(drive.overall),
        "At half speed": by_size(drive.half_speed_overall),
        "Power factor": "{:g}, and {:g} at half speed".format(*drive.power_factor),
        "Price factor": ", ".join(prices),
        **{f"Application {letter}": applications()[letter] for letter in drive.applications},
    }
    remarks = map(Point, filter(None, (drive.character, drive.correction)))
    return card(f"Drive: {drive.name}", entries, *remarks, Point(_DATED, drive.citation()))


def _power(drive: SpeedDrive, units: UnitSystem) -> str:
    least = f"{show(drive.least_power, 'power', units)} " if drive.least_power else ""
    return (
        f"{least}to {show(drive.most_power, 'power', units)}" if drive.most_power else "any power"
    )


def _ratio(drive: SpeedDrive) -> str:
    special = f" ({drive.special_ratio:g}:1 special)" if drive.special_ratio else ""
    return f"{drive.ratio:g}:1{special}" if drive.ratio else "any ratio"
