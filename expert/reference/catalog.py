"""Lists of what is known, and the check of the user's folder."""

from collections.abc import Callable
from pathlib import Path

from expert.case.identity import identify
from expert.duty.liquid_notes import tabulated_viscosity
from expert.files.own_files import KINDS
from expert.pumps.rotary.calibration import calibration_for
from expert.reference.cards import performance_basis
from expert.reference.curve_cards import curve_summary, finding_points, full_name
from expert.reference.nomenclature import part_list, term_list
from expert.reference.speed_drives import drive_list
from expert.report.sections import Point, Row, Section
from knowledge.curve_pumps import all_curve_pumps
from knowledge.errors import bad_input
from knowledge.faults import all_checks, all_faults
from knowledge.fluids import all_fluids
from knowledge.own import in_force
from knowledge.performance import doubt
from knowledge.pumps import all_models, all_series
from knowledge.readings import all_readings
from knowledge.sources import Sourced
from knowledge.symptoms import all_onsets, all_symptoms
from knowledge.text import printable
from knowledge.units import UnitSystem, show
from knowledge.vocabulary import read_word
from rules.engine import default_engine


def listing(kind: str, units: UnitSystem) -> list[Section]:
    try:
        name = read_word(kind if kind.casefold().endswith("s") else f"{kind}s", LISTS)
    except ValueError as error:
        raise bad_input("catalog list", str(error)) from None
    return LISTS[name](units)


def check_report(folder: Path, units: UnitSystem) -> list[Section]:
    """What was read. Call it with the folder in force, which has already refused any fault."""
    own = in_force()
    counts = [Row(kind.capitalize(), str(len(own.of_kind(kind)))) for kind in KINDS]
    where = [Row("Folder", printable(str(folder))), Row("Files", ", ".join(own.files) or "none")]
    unread = [
        Point(f"{name} was not read: only .toml files are.", severity="warning")
        for name in own.unread
    ]
    fits = [Point(f"{name}: {performance_basis(all_models()[name])}.") for name in all_readings()]
    scattered = [
        Point(f"The readings of {name} disagree with any one fit: check them.", severity="warning")
        for name in all_readings()
        if (fit := calibration_for(all_models()[name]))
        and max(fit.misfits.values()) > doubt().work_spread
    ]
    title = "Your knowledge is sound" if own.files else "You have no knowledge files"
    items: list[Row | Point] = [*where, *(counts if own.files else []), *fits, *scattered, *unread]
    doubted = [
        Section(f"Curve: {full_name(pump)}", doubts)
        for pump in all_curve_pumps().values()
        if (doubts := [p for p in finding_points(pump, units) if p.severity != "info"])
    ]
    if doubted:
        title = "Your knowledge can be read, but has curves to check"
    return [Section(title, items, True), *(_curves(units) if all_curve_pumps() else []), *doubted]


def _note(entry: Sourced) -> str:
    return "(yours)" if entry.is_own else ""


def _pumps(units: UnitSystem) -> list[Section]:
    return [
        Section(
            f"{series.maker} {series.name}: {series.principle}, {series.construction}",
            [
                Row(
                    model.name,
                    f"{show(model.displacement, 'displacement', units)}, to "
                    f"{show(model.max_speed, 'speed', units)} and "
                    f"{show(model.max_pressure, 'pressure', units)}",
                    _note(model),
                )
                for model in all_models().values()
                if model.series is series
            ],
        )
        for series in all_series().values()
    ]


def _curves(units: UnitSystem) -> list[Section]:
    pumps = all_curve_pumps().values()
    points = [Point(f"{full_name(pump)}: {curve_summary(pump, units)}") for pump in pumps]
    return [Section("Your curves", points or [Point("None yet: catalog import adds them.")])]


def _fluids(units: UnitSystem) -> list[Section]:
    rows = []
    for fluid in sorted(all_fluids().values(), key=lambda fluid: fluid.name.casefold()):
        table = identify(fluid.name, None, None).table
        figures = ("typical" if table.spread > 1 else "computed") if table else ""
        has = [
            figures or tabulated_viscosity(fluid.properties, units),
            "rated" if fluid.rated_as else "",
        ]
        rows.append(Row(fluid.name, "; ".join(filter(None, has)) or "-", _note(fluid.properties)))
    return [Section("Liquids: their figures, and whether metals are rated", rows)]


def _rules(_: UnitSystem) -> list[Section]:
    base = default_engine().base
    return [
        Section(
            f"{stage}: {base.plan[stage].about}",
            [Point(f"{rule.id}: {rule.reason}") for rule in rules],
        )
        for stage, rules in base.stages.items()
    ]


def _facts(_: UnitSystem) -> list[Section]:
    base = default_engine().base
    groups: dict[str, list[Row]] = {}
    for name, fact in base.facts.items():
        few = ", ".join(fact.values) if len(fact.values) < 15 else "a name from the catalog"
        groups.setdefault(fact.group, []).append(
            Row(name, fact.about, f"({fact.measure or few or fact.type})")
        )
    return [Section(f"Facts: {group}", rows) for group, rows in groups.items()]


def _symptoms(_: UnitSystem) -> list[Section]:
    kinds = [
        Row(name, f"a kind of {s.kind_of}" if s.kind_of else "")
        for name, s in all_symptoms().items()
    ]
    return [Section("Symptoms", kinds), Section("Onsets", [*map(Point, all_onsets())])]


def _faults(_: UnitSystem) -> list[Section]:
    faults = all_faults().values()
    points = [
        Point(f"{f.id} ({', '.join(f.families)}): {f.text} {f.remedy}", f.citation())
        for f in faults
    ]
    return [Section("Faults", points)]


def _checks(_: UnitSystem) -> list[Section]:
    rows = [Row(name, check.question) for name, check in all_checks().items()]
    return [Section("Checks: a diagnosis says how to make each, and what must come first", rows)]


LISTS: dict[str, Callable[[UnitSystem], list[Section]]] = {
    "pumps": _pumps,
    "curves": _curves,
    "drives": drive_list,
    "fluids": _fluids,
    "rules": _rules,
    "facts": _facts,
    "terms": term_list,
    "parts": part_list,
    "symptoms": _symptoms,
    "faults": _faults,
    "checks": _checks,
}
