"""A whole report, in no format yet: its first page, and what stands behind it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from expert.advice import Advice
from expert.consultations.design import outline, pump_types
from expert.consultations.design.first_page import deciding, first_page
from expert.consultations.design.report import Workup
from expert.consultations.diagnose import report as field_report
from expert.consultations.energy import report as energy_report
from expert.consultations.rig import report as rig_report
from expert.report.charts import Chart
from expert.report.inputs import inputs
from expert.report.safety import safety
from expert.report.sections import Row, Section, Table
from expert.report.workup_tables import calculation_tables, sensitivity_blocks
from expert.runtime import release

Block = Section | Table | Chart

_KINDS = {
    "select": "Pump recommendation",
    "system": "System calculation",
    "diagnose": "Field report",
    "energy": "Energy comparison",
    "rig": "Test report",
}


@dataclass(frozen=True)
class Report:
    """The first page starts with the headline."""

    kind: str
    name: str | None
    made_by: str
    units: str
    first_page: Sequence[Block]
    rest: Sequence[Block]


def report_of(advice: Advice, workup: Workup) -> Report:
    working: list[Block] = [*calculation_tables(workup.calculation), *workup.charts]
    first: Sequence[Block]
    if advice.consultation == "diagnose":
        first, evidence = field_report.first_page(advice), field_report.evidence(advice)
        rest: list[Block] = [*evidence, inputs(advice), *working]
    elif advice.consultation == "energy":
        first, details = energy_report.summary(advice), energy_report.details(advice)
        rest = [*workup.charts, *details, inputs(advice), *calculation_tables(workup.calculation)]
    elif advice.rig:
        first = rig_report.first_page(advice)
        rest = [*rig_report.evidence(advice), *workup.charts]
        rest += [rig_report.of_which_row(outline.liquid(advice), advice)]
        rest += [*calculation_tables(workup.calculation), *rig_report.given(advice)]
    else:
        # Where the curves meet is the answer itself.
        is_of_curves = advice.operating_point or advice.best_efficiency_point
        leading = workup.charts[:1] if is_of_curves and not advice.recommendation else ()
        first = [*first_page(advice), *leading]
        rest = [inputs(advice), *_as_used(advice), *(b for b in working if b not in leading)]
        rest += [*sensitivity_blocks(workup.sensitivity), *_reasons(advice)]
    rest += [outline.assumptions(advice), *outline.checklists(advice), _basis(advice)]
    made_by = f"{release.NAME} {release.version()}"
    kind = _KINDS[advice.consultation]
    return Report(kind, advice.name, made_by, advice.units, _filled(first), _filled(rest))


def _as_used(advice: Advice) -> list[Block]:
    """With no pump, these are on the first page."""
    has_pump = advice.recommendation or advice.operating_point
    return [outline.duty(advice), outline.liquid(advice)] if has_pump else []


def _reasons(advice: Advice) -> list[Block]:
    """Those that the first page has not given."""
    told = deciding(advice)
    left = tuple(f for f in advice.findings if f.role != "confirm" and f not in told)
    return [
        safety(advice, "info", title="More on safety"),
        pump_types.why_not_the_others(advice),
        outline.alternatives(advice),
        outline.size_below(advice),
        Section("Rejected", outline.rejections(advice)),
        *outline.reasons(replace(advice, findings=left), "More on this pump"),
    ]


def _basis(advice: Advice) -> Section:
    rows = {
        "Version": f"{release.NAME} {release.version()}",
        "Rules engine": advice.engine,
        "Your knowledge": ", ".join(advice.knowledge),
    }
    return Section("Basis", [Row(label, text) for label, text in rows.items() if text])


def _filled(blocks: Iterable[Block]) -> list[Block]:
    def is_empty(block: Block) -> bool:
        if isinstance(block, Section):
            return not (block.items or block.headline)
        return isinstance(block, Table) and not block.rows

    return [block for block in blocks if not is_empty(block)]
