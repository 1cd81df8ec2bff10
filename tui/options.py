"""The options that the commands share, and where their output goes."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO, Literal, TypeVar

import typer

from expert.files.endings import format_for
from expert.files.writing import as_bytes, writing
from knowledge.errors import bad_input
from tui.statuses import NO_ANSWER

if TYPE_CHECKING:
    from expert.advice import Advice
    from expert.report import rendering
    from expert.report.sections import Section

Name = TypeVar("Name", bound=str)


class Format(StrEnum):
    text = "text"
    json = "json"


class ReportFormat(StrEnum):
    text = "text"
    json = "json"
    md = "md"
    html = "html"
    pdf = "pdf"


class Units(StrEnum):
    us = "us"
    metric = "metric"


class Decimal(StrEnum):
    point = "point"
    comma = "comma"

    @property
    def mark(self) -> Literal[".", ","]:
        return "." if self is Decimal.point else ","


class Theme(StrEnum):
    dark = "dark"
    light = "light"


PlainOption = Annotated[
    bool, typer.Option("--plain", help="Chat line by line, for screen readers and pipes.")
]
ThemeOption = Annotated[
    Theme | None, typer.Option(case_sensitive=False, help="The chat's colours.")
]
FormatOption = Annotated[
    Format | None,
    typer.Option("--format", case_sensitive=False, help="By default as -o's name ends, or text."),
]
ReportOption = Annotated[
    ReportFormat | None,
    typer.Option("--format", case_sensitive=False, help="By default as -o's name ends, or text."),
]
UnitsOption = Annotated[
    Units | None,
    typer.Option(case_sensitive=False, help="Units of the results; for a case, as its flow's."),
]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
]
StrictOption = Annotated[
    bool, typer.Option("--strict", help="Exit 1 if an error stands against the answer.")
]
SheetOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="A workbook's sheet, if not the first.")
]
DecimalOption = Annotated[
    Decimal | None,
    typer.Option(case_sensitive=False, help="The decimal mark, if the file leaves it in doubt."),
]
KnowledgeOption = Annotated[
    Path | None,
    typer.Option(
        metavar="FOLDER", help="Your own pumps, liquids and rules, if not the usual ones."
    ),
]


def emit(content: str | bytes, output: Path | None) -> None:
    if output is None and isinstance(content, str):
        sys.stdout.write(content)
    else:
        with opened(output) as file:
            file.write(as_bytes(content))


@contextmanager
def opened(output: Path | None) -> Iterator[BinaryIO]:
    if output is None:
        yield sys.stdout.buffer
        return
    # A report can be made again; a TOML file is somebody's case.
    with writing(output, overwrite=output.suffix.casefold() != ".toml") as file:
        yield file


def check_output(output: Path | None, source: Path, *, binary: bool) -> None:
    if binary and output is None and sys.stdout.isatty():
        raise bad_input("--output", "is missing. This format is not text: give -o and a file name.")
    with suppress(OSError):
        if output and output.samefile(source):
            raise bad_input("--output", "is the file that is being read. Give another name.")


def output_format(
    asked: Name | None, output: Path | None, offered: Sequence[Name], cure: str = ""
) -> Name:
    """As asked, or as the output's name ends, or the first offered. Refuses another's ending."""
    if output is None:
        return asked or offered[0]
    if asked:
        return format_for(output, [asked], "--output", f", for --format {asked}")
    return format_for(output, offered, "--output", cure)


def report_format(
    form: ReportFormat | None, output: Path | None, *sources: Path | None
) -> "rendering.Format":
    """As asked, or as the output's name ends. Refuses an output that cannot take it."""
    from expert.report.rendering import FORMATS

    for source in filter(None, sources):
        check_output(output, source, binary=form is ReportFormat.pdf)
    return output_format(form.value if form else None, output, FORMATS)


def sections_text(sections: Sequence["Section"], form: Format) -> str:
    from expert.report.as_json import sections_json
    from expert.report.as_text import blocks_text

    return sections_json(sections) if form is Format.json else blocks_text(sections)


def emit_report(
    advice: "Advice", form: "rendering.Format", output: Path | None, *, strict: bool
) -> None:
    """Exits with 1 if there is no answer or, when strict, if the advice is not clear."""
    from expert.report.rendering import render

    report = render(advice, form)
    # Only plain text is for the terminal's own encoding.
    emit(report if form == "text" else as_bytes(report), output)
    if advice.status != "ok" or (strict and not advice.clear):
        raise typer.Exit(NO_ANSWER)
