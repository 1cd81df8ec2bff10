"""The blocks that tell what the review found, for any type of pump."""

from expert.advice import Advice, Figure, Finding
from expert.report.common import found
from expert.report.sections import Row, Section, words

_AREA_RULES = ("drive.flammable", "review.classified-area")


def is_of_safety(finding: Finding) -> bool:
    return finding.topic == "safety"


def safety(advice: Advice, *severities: str, title: str = "Safety") -> Section:
    return Section(title, [point for each in severities for point in found(advice, each, "safety")])


def motor_rows(to_order: Figure | None, likely: Figure | None, advice: Advice) -> list[Row]:
    """The one for the likely power follows only where it is smaller."""
    is_in_an_area = any(finding.rule in _AREA_RULES for finding in advice.findings)
    area = ", for a hazardous area" if is_in_an_area else ""
    if to_order is None:
        return [Row("Motor to order", f"to be engineered{area}")] if likely else []
    rows = [Row("Motor to order", words(to_order) + area, "(for the high end of the estimate)")]
    if likely and likely.value < to_order.value:
        rows.append(Row("Motor, likely power", words(likely), "(estimated)"))
    return rows
