"""Advice as JSON."""

import json
from dataclasses import asdict
from typing import Any

from expert.advice import Advice

FORMAT = 1


def advice_json(advice: Advice) -> str:
    return json_text({"format": FORMAT, **asdict(advice, dict_factory=_without_empty_band)})


def json_text(value: object) -> str:
    return json.dumps(value, indent=2, allow_nan=False) + "\n"


def _without_empty_band(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    return {key: value for key, value in pairs if value is not None or key not in ("low", "high")}
