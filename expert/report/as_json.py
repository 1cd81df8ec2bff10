"""Advice as JSON."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import is_dataclass
from typing import Any

from expert.advice import Advice, Figure
from expert.case.opening import REPORT_FORMAT
from expert.report.sections import Point, Row, Section
from expert.report.workup import Workup
from expert.runtime import release
from expert.runtime.on_demand import OnDemand


def advice_json(advice: Advice, workup: Workup) -> str:
    return json_text({**advice_data(advice), **as_data(workup)})


def advice_data(advice: Advice, without: Iterable[str] = ()) -> dict[str, Any]:
    kept = {key: value for key, value in vars(advice).items() if key not in (*without, "_own")}
    lead = {"consultation": advice.consultation, "status": advice.status, "clear": advice.clear}
    return {"format": REPORT_FORMAT, "version": release.version(), **lead, **as_data(kept)}


def sections_json(sections: Iterable[Section]) -> str:
    entries = [
        {
            "title": section.title,
            "rows": [as_data(item) for item in section.items if isinstance(item, Row)],
            "points": [as_data(item) for item in section.items if isinstance(item, Point)],
        }
        for section in sections
    ]
    return json_text({"format": REPORT_FORMAT, "sections": entries})


def json_text(value: object) -> str:
    return json.dumps(value, indent=2, allow_nan=False) + "\n"


def as_data(value: Any) -> Any:
    if isinstance(value, Figure):
        return {key: entry for key, entry in vars(value).items() if entry is not None}
    if isinstance(value, list | tuple | OnDemand):
        return [as_data(entry) for entry in value]
    entries = vars(value) if is_dataclass(value) else value
    return {k: as_data(v) for k, v in entries.items()} if isinstance(entries, Mapping) else value
