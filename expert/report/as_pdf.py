"""A report as a PDF. Its words reach Typst as data, never as markup."""

import json
from functools import cache
from pathlib import Path
from typing import cast

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from expert.files.notices import notify
from expert.report.document import Report
from expert.report.drawing import chart_svg
from expert.report.pages import pages
from knowledge.errors import quoted

_TEMPLATE = Path(__file__).parent / "templates" / "report.typ"
_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
_PAPERS = {"us": "us-letter", "metric": "a4"}


def report_pdf(report: Report) -> bytes:
    """The machine's own fonts are searched only for a script that DejaVu Sans lacks."""
    data = json.dumps(pages(report, chart_svg), ensure_ascii=False)
    if lacking := "".join(sorted({c for c in data if ord(c) not in _characters()})):
        where = "only if this machine has a font for them. If not, use the HTML report."
        notify("PDF", f"the characters {quoted(lacking)} show {where}")
    compiler = typst.Compiler(
        _TEMPLATE,
        font_paths=[_FONTS],
        ignore_system_fonts=not lacking,
        sys_inputs={"report": data, "paper": _PAPERS[report.units]},
    )
    return cast(bytes, compiler.compile())


@cache
def _characters() -> set[int]:
    return set(FT2Font(str(_FONTS / "DejaVuSans.ttf")).get_charmap())
