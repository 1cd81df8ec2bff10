"""Advice as something to read."""

from typing import Literal

from expert.advice import Advice
from expert.report.as_json import advice_json
from expert.report.as_text import sections_text
from expert.report.outline import outline
from knowledge.errors import bad_input, quoted

Format = Literal["text", "json"]


def render(advice: Advice, format: Format = "text") -> str:
    """The report that the commands write."""
    if format == "json":
        return advice_json(advice)
    if format == "text":
        return sections_text(outline(advice))
    raise bad_input("format", f'read {quoted(format)}. Give "text" or "json".')
