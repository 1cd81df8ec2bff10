"""The sections of an energy comparison, for the chat and the reports."""

from expert.advice import Advice, Finding, is_held_back
from expert.advice.energy import EnergyFigures
from expert.consultations.design import outline
from expert.consultations.energy.tables import (
    amount,
    comparison,
    drives_table,
    points_table,
    strategies_of,
)
from expert.report import common
from expert.report.sections import Point, Row, Section, Table, figure_rows, points_of
from knowledge.text import capital

_OF_STRATEGIES = "strategy"


def headline(advice: Advice) -> str:
    if (energy := advice.energy) is None:
        return "No pump fits" if advice.status == "no pump fits" else outline.headline(advice)
    if energy.recommended is None:
        return "No strategy serves the whole profile"
    if energy.present is None:
        return "This pump cannot serve the profile; two in parallel could"
    best = strategies_of(energy)[energy.recommended]
    if is_held_back(advice):
        return f"{common.NOT_CLEAR}. On these figures: {best.name}"
    if energy.recommended == energy.present:
        return f"Recommendation: keep to {best.name}"
    if energy.price_per_kwh is None:
        return f"Least energy: {best.name}"
    limit = f", if it costs less than {amount(best.break_even_price)}"
    return f"Recommendation: {best.name}{limit * (best.price is None)}"


def summary(advice: Advice) -> list[Section | Table]:
    """The first page, and what the chat gives at the end of its questions."""
    named = [Row("Case", advice.name)] if advice.name else []
    errors = common.errors(advice)
    if (energy := advice.energy) is None:
        opening = Section(headline(advice), [*named, *errors], headline=True)
        return [opening, common.fixes(advice), common.duty(advice)]
    strategies = strategies_of(energy)
    leading = [strategies[key] for key in (energy.recommended, energy.present) if key]
    told = [
        *(finding for strategy in leading for finding in strategy.reasons),
        *(finding for finding in advice.findings if finding.topic != _OF_STRATEGIES),
    ]
    told = list(dict.fromkeys(told))
    drive = (
        energy.drives[0].reasons if energy.drive and energy.recommended == "variable_speed" else ()
    )
    deciding = (f for f in told if f.role == "decides" and f.severity == "info")
    warnings = (f for f in (*told, *drive) if f.severity == "warning" and f.role != "confirm")
    left_out = (each for each in strategies.values() if each.verdict != "serves")
    return [
        Section(headline(advice), [*named, *_result(energy), *errors], headline=True),
        *comparison(energy),
        Section("What decided it", points_of([*deciding, *_the_change(energy)])),
        Section("Ruled out, or conditional", points_of(each.reasons[0] for each in left_out)),
        Section("Warnings", [*points_of(warnings), Point("Check the list under Assumptions.")]),
        Section("Before you buy", points_of(f for f in advice.findings if f.role == "confirm")),
    ]


def details(advice: Advice) -> list[Section | Table]:
    """Each strategy at each flow, and the drives."""
    if (energy := advice.energy) is None:
        return []
    blocks: list[Section | Table] = []
    for strategy in strategies_of(energy).values():
        title = f"About {strategy.name}"
        blocks += [points_table(strategy), Section(title, points_of(strategy.reasons))]
    return [*blocks, *drive_blocks(advice)]


def drive_blocks(advice: Advice) -> list[Section | Table]:
    if not ((energy := advice.energy) and energy.drives):
        return []
    needs = [f for f in advice.findings if f.topic == "drive" or f.rule == "energy.rotary-drives"]
    best = energy.drives[0].reasons if energy.drive else ()
    ruled_out = [
        Point(f"{capital(drive.name)}: {drive.reasons[0].text}", drive.reasons[0].source)
        for drive in energy.drives
        if drive.verdict == "ruled out"
    ]
    return [
        drives_table(energy),
        Section(f"Why {energy.drive or 'no drive'}", points_of([*needs, *best])),
        Section("Drives that are ruled out", ruled_out),
    ]


def _result(energy: EnergyFigures) -> list[Row]:
    rows = [Row("Pump", energy.pump), *figure_rows(("Motor", energy.motor))]
    if energy.recommended is None:
        return rows
    best = strategies_of(energy)[energy.recommended]

    def row(
        label: str, value: float | None, band: tuple[float, float] | None, unit: str
    ) -> list[Row]:
        ends = f", {amount(band[0])} to {amount(band[1])}" if band else ""
        basis = "estimated" if band else best.basis
        return [Row(label, f"{amount(value, best)} {unit}", f"({basis}{ends})")] if value else []

    rows += row("Energy", best.annual_kwh, best.annual_kwh_band, "kWh a year")
    rows += row("Cost", best.annual_cost, best.annual_cost_band, "a year")
    rows += row("Saving", best.annual_saving, best.annual_saving_band, "a year")
    if best.payback_years is not None:
        rows.append(Row("Payback", f"{amount(best.payback_years)} years"))
    if energy.recommended == "variable_speed" and energy.drive:
        other = "(the figures here are for frequency control)" * ("frequency" not in energy.drive)
        rows.append(Row("Drive", f"{energy.drive}, for {energy.torque} torque", other))
    return rows


def _the_change(energy: EnergyFigures) -> list[Finding]:
    """What the recommended strategy asks to be done."""
    reasons = strategies_of(energy)[energy.recommended].reasons if energy.recommended else ()
    return [f for f in reasons if f.severity == "info" and f.role is None]
