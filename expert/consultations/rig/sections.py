"""The sections of advice on a test, for the chat and the reports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from expert.advice import Advice, PointOnCurve, is_held_back
from expert.advice.rig import RigFigures, RigTest
from expert.consultations.rig import tables
from expert.files.sheets.headings import heading_of
from expert.report.inputs import inputs
from expert.report.sections import Point, Row, Section, Table, labelled, points_of, span, words
from knowledge.rig_columns import column_key, rig_columns

_MOST_ROWS_TOLD = 8
_BEST = {"Flow": "flow", "Head": "head", "Efficiency": "efficiency", "Shaft power": "shaft_power"}


def _rig(advice: Advice) -> RigFigures:
    assert advice.rig
    return advice.rig


def headline(advice: Advice) -> str:
    rig = _rig(advice)
    if advice.status != "ok":
        return "No reading can be used"
    count, flagged = len(rig.readings), sum(bool(row.flag) for row in rig.readings)
    return f"{count:,} reading{'s' * (count > 1)}, {f'{flagged:,}' if flagged else 'none'} flagged"


def first_page(advice: Advice) -> list[Section | Table]:
    rig = _rig(advice)
    of_rows = [finding for row in rig.readings for finding in row.findings]
    told = set(of_rows)
    others = [finding for finding in advice.findings if finding not in told]
    named = {"Case": advice.name, "Readings": rig.source}
    rows = [*(Row(label, text) for label, text in named.items() if text), *results(advice)]
    errors = points_of(each for each in others if each.severity == "error")
    more = len(of_rows) - _MOST_ROWS_TOLD
    rest = [Point(f"And {more:,} more: the report lists them all.")] if more > 0 else []
    warnings = points_of(each for each in others if each.severity == "warning")
    if count := len(advice.assumptions):
        these = "one assumption" if count == 1 else f"{count} assumptions"
        warnings.append(Point(f"These results rest on {these}: check the list under Assumptions."))
    lead = "Test, with errors" if is_held_back(advice) else "Test"
    return [
        Section(f"{lead}: {headline(advice).lower()}", [*rows, *errors], headline=True),
        Section("Saved", [*map(Point, rig.saved)]),
        _best_points(rig.tests),
        tables.points_table(rig),
        Section("Rows to check", [*points_of(of_rows[:_MOST_ROWS_TOLD]), *rest]),
        Section("Warnings", warnings),
        Section("What the test shows", points_of(f for f in others if f.severity == "info")),
    ]


def results(advice: Advice) -> list[Row]:
    """A line for each pump and each valve."""
    rig = _rig(advice)
    rows = [Row(test.name, text) for test in rig.tests if (text := _result(test, rig))]
    for valve in dict.fromkeys(row.valve for row in rig.readings if row.valve):
        sound = [row for row in rig.readings if row.valve == valve and row.cv and not row.flag]
        if sound:
            most = max(sound, key=lambda row: row.cv.value if row.cv else 0.0)
            figures = {"Cv": most.cv, "K": most.k, "opening": most.opening}
            parts = (f"{name} {words(figure)}" for name, figure in figures.items() if figure)
            rows.append(Row(valve, f"at its freest, {', '.join(parts)}"))
    return rows


def _result(test: RigTest, rig: RigFigures) -> str:
    used = set(test.rows_used)
    rows = [row for row in rig.readings if row.row in used]
    if test.kind == "rotary":
        spans = {"slip": "slip", "viscous power": "viscous_power"}
    elif (best := test.best_point) and best.efficiency:
        at = f"{words(best.flow)} and {words(best.head)}"
        speed = f", at {words(test.speed)}" if test.speed else ""
        return f"best {test.best_of} efficiency {labelled(best.efficiency)} at {at}{speed}"
    else:
        spans = {"head": "rated_head", "flow": "rated_flow"}
    parts = []
    for label, name in spans.items():
        if figures := [figure for row in rows if (figure := getattr(row, name))]:
            values = [figure.value for figure in figures]
            parts.append(f"{label} {span((min(values), max(values)))} {figures[0].unit}")
    return ", ".join(parts)


def _best_points(tests: Sequence[RigTest]) -> Table:
    def cells(name: str, point: PointOnCurve, note: str = "") -> list[str]:
        figures = {key: getattr(point, key) for key in _BEST.values()}
        shown = {key: labelled(each) if each else "-" for key, each in figures.items()}
        return [name, *(text + note * (key == "efficiency") for key, text in shown.items())]

    rows = []
    for test in tests:
        if test.best_point and test.maker_best_point:
            overall = " overall" * (test.best_of == "overall")
            rows.append(cells(f"{test.name}, measured", test.best_point, overall))
            rows.append(cells(f"{test.name}, maker's", test.maker_best_point))
    return Table("Best point, against the maker's at the same speed", ["Pump", *_BEST], rows)


def summary(advice: Advice) -> list[Section | Table]:
    """What the chat gives at the end of its questions."""
    assumed = Section("Assumptions", [Point(each.text) for each in advice.assumptions])
    return [*first_page(advice), assumed]


def evidence(advice: Advice) -> Iterator[Section | Table]:
    rig = _rig(advice)
    of_rows = [finding for row in rig.readings for finding in row.findings]
    yield Section("More rows to check", points_of(of_rows[_MOST_ROWS_TOLD:]))
    yield from tables.reading_tables(rig)
    yield from map(tables.curve_table, rig.tests)


def of_which_row(liquid: Section, advice: Advice) -> Section:
    """Where the sheet's columns change the liquid, the advice has only the first row's."""
    keys = (heading_of(text, column_key).key for text in tables.as_given(advice).headings)
    varies = any(rig_columns()[key].of_fluid for key in keys if key in rig_columns())
    return replace(liquid, title="Liquid, in the first row") if varies else liquid


def given(advice: Advice) -> Iterator[Section | Table]:
    constants = {key: each for key, each in advice.case["rig"].items() if key != "readings"}
    yield inputs(replace(advice, case={**advice.case, "rig": constants}))
    yield from tables.in_parts(tables.as_given(advice))
