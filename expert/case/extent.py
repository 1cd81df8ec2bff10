"""The limits on the size of a case."""

from collections.abc import Mapping
from typing import Any

from expert.files.extent import check_extent
from knowledge import limits
from knowledge.curves import COLUMN_KEYS
from knowledge.text import squashed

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


def check_size(document: Mapping[str, Any]) -> None:
    check_extent(document, "", _LISTS, entries=limits.ENTRIES, values=limits.CASE_VALUES)
