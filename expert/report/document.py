"""A whole report, in no format yet: its first page, and what stands behind it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from expert.advice import Advice
from expert.report import common
from expert.report.protocol import Block, views_of
from expert.report.sections import Row, Section, Table
from expert.report.workup import Workup
from expert.runtime import release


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
    views = views_of(advice.consultation)
    first = _filled(views.first_page(advice, workup))
    closing = [common.assumptions(advice), *common.checklists(advice), _basis(advice)]
    rest = _filled([*views.rest(advice, workup), *closing])
    made_by = f"{release.NAME} {release.version()}"
    return Report(views.title, advice.name, made_by, advice.units, first, rest)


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
