"""Advice in each format. A writer is imported only when its format is asked for."""

from typing import Literal, overload

from expert.advice import Advice
from expert.files.endings import ENDINGS
from knowledge.errors import bad_input, one_of, quoted

TextFormat = Literal["text", "json", "md", "html"]
Format = TextFormat | Literal["pdf"]
FORMATS: tuple[Format, ...] = ("text", "md", "html", "pdf", "json")
SUFFIXES = {name: ENDINGS[name][0] for name in FORMATS}


@overload
def render(advice: Advice, format: TextFormat = "text") -> str: ...
@overload
def render(advice: Advice, format: Literal["pdf"]) -> bytes: ...
def render(advice: Advice, format: Format = "text") -> str | bytes:
    """The report that the commands write: bytes for a PDF, and otherwise text."""
    from expert.report.document import report_of
    from expert.report.protocol import workup_of

    if format not in SUFFIXES:
        raise bad_input("format", f"read {quoted(format)}. Give {one_of(SUFFIXES)}.")
    workup = workup_of(advice)
    if format == "json":
        from expert.report.as_json import advice_json

        return advice_json(advice, workup)
    report = report_of(advice, workup)
    if format == "text":
        from expert.report.as_text import blocks_text

        return blocks_text((*report.first_page, *report.rest))
    if format == "md":
        from expert.report.as_markdown import report_markdown

        return report_markdown(report)
    if format == "html":
        from expert.report.as_html import report_html

        return report_html(report, advice)
    from expert.report.as_pdf import report_pdf

    return report_pdf(report)
