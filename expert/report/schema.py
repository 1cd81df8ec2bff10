"""The JSON Schema of a report, drawn from the classes that it is written from."""

from dataclasses import fields
from typing import Any, get_type_hints

from pydantic import create_model

from expert.advice import Advice
from expert.case.opening import REPORT_FORMAT
from expert.report.workup import Workup

_ALWAYS = (
    *("consultation", "status", "name", "units", "fluid", "system"),
    *("findings", "assumptions", "engine", "case"),
)


def report_schema() -> dict[str, Any]:
    entries: dict[str, Any] = {
        each.name: (get_type_hints(whole)[each.name], ...)
        for whole in (Advice, Workup)
        for each in fields(whole)
        if not each.name.startswith("_")
    }
    # Not required, as the reports of earlier releases lack it.
    entries["clear"] = (bool, ...)
    schema = create_model("Report", **entries).model_json_schema()
    own = {"format": {"const": REPORT_FORMAT}, "version": {"type": "string"}}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **_without_titles(schema),
        "title": "pump-expert report",
        "description": "A later release of this format may add keys, and values of an enum.",
        "properties": own | _without_titles(schema)["properties"],
        "required": [*own, *_ALWAYS],
    }


def _without_titles(schema: Any) -> Any:
    """Pydantic's titles only repeat the keys."""
    if isinstance(schema, list):
        return [_without_titles(entry) for entry in schema]
    if not isinstance(schema, dict):
        return schema
    kept = (
        pair for pair in schema.items() if not (pair[0] == "title" and isinstance(pair[1], str))
    )
    return {key: _without_titles(entry) for key, entry in kept}
