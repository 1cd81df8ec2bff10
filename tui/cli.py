"""The pump-expert command. Each command imports what it needs, so that --help is quick."""

from pathlib import Path
from typing import Annotated

import typer

from knowledge.errors import bad_input
from tui import reference
from tui.batch import batch
from tui.chatting import run_chat
from tui.options import (
    KnowledgeOption,
    OutputOption,
    PlainOption,
    ReportFormat,
    ReportOption,
    StrictOption,
    ThemeOption,
    Units,
    UnitsOption,
    emit,
    emit_report,
    output_format,
    report_format,
)
from tui.rig import rig

CaseFile = Annotated[
    Path, typer.Argument(metavar="CASE", help="A case file, or an HTML or JSON report.")
]

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    show_version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
    plain: PlainOption = False,
    theme: ThemeOption = None,
) -> None:
    """Choose or troubleshoot a pump, and explain why. With no command, opens the chat.

    Exit status: 0 with advice; 1 when no pump or cause fits, or the system cannot run; 2 for bad
    input. With --strict, also 1 when an error stands against the answer.
    """
    if show_version:
        from expert.runtime import release

        print(release.NAME, release.version())
        raise typer.Exit
    if context.invoked_subcommand is None:
        chat(plain=plain, theme=theme)


@app.command()
def chat(
    case: Annotated[Path | None, typer.Argument(metavar="[CASE]", help="A case to resume.")] = None,
    units: UnitsOption = None,
    knowledge: KnowledgeOption = None,
    plain: PlainOption = False,
    theme: ThemeOption = None,
) -> None:
    """Describe a duty, answer a few questions and get a recommendation."""
    run_chat(
        case,
        units=units.value if units else None,
        knowledge=knowledge,
        plain=plain,
        theme=theme.value if theme else None,
    )


def _add_consultation(name: str, about: str) -> None:
    """For one that has no options of its own."""

    @app.command(name, help=about)
    def command(
        case: CaseFile,
        form: ReportOption = None,
        units: UnitsOption = None,
        output: OutputOption = None,
        knowledge: KnowledgeOption = None,
        strict: StrictOption = False,
    ) -> None:
        _consult(name, case, form, units, output, knowledge, strict=strict)


_add_consultation("select", "Choose the type of pump, the pump and its options.")
_add_consultation("system", "Work out pressures and NPSH; with a curve, the operating point.")


@app.command()
def diagnose(
    case: CaseFile,
    field: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help='Add to the case, as in "noisy, inlet 12 inHg vacuum".'),
    ] = None,
    form: ReportOption = None,
    units: UnitsOption = None,
    output: OutputOption = None,
    knowledge: KnowledgeOption = None,
    strict: StrictOption = False,
) -> None:
    """Rank the causes of a pump's trouble, from symptoms and readings."""
    _consult("diagnose", case, form, units, output, knowledge, field, strict=strict)


_add_consultation("energy", "Cost throttling, speed control and more over a duty profile.")


@app.command()
def example(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Which example.")] = None,
    run: Annotated[bool, typer.Option("--run", help="Show its advice, not its case.")] = False,
    form: ReportOption = None,
    units: UnitsOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """List the worked examples, or print or run one."""
    from knowledge.examples import find_example
    from tui.examples import example_listing, example_text

    if not run and form not in (None, ReportFormat.text, ReportFormat.json):
        raise bad_input("--format", f'read "{form}", which is for a report. Add a name and --run.')
    if strict and not run:
        raise bad_input("--strict", "is for advice. Add a name and --run.")
    asked = form.value if form else None
    if name is None:
        if run:
            raise bad_input("example", "--run needs a name. Leave it out to see the names.")
        chosen_form = output_format(asked, output, ("text", "json"))
        emit(example_listing(as_json=chosen_form == "json"), output)
    elif run:
        chosen = find_example(name)
        _consult(chosen.command, chosen.path, form, units, output, strict=strict)
    else:
        # A case's text is TOML, which may be kept under either ending.
        of_a_case = ("toml", "text") if asked else ("toml", "text", "json")
        chosen_form = output_format(asked if asked == "json" else None, output, of_a_case)
        emit(example_text(find_example(name), as_json=chosen_form == "json"), output)


@app.command()
def schema(output: OutputOption = None) -> None:
    """Print the JSON Schema of a report."""
    from expert.report.as_json import json_text
    from expert.report.schema import report_schema

    output_format(None, output, ["json"])
    emit(json_text(report_schema()), output)


app.command()(rig)
app.command()(batch)
app.add_typer(reference.catalog, name="catalog")
app.command(context_settings=reference.NEGATIVE_NUMBERS)(reference.lookup)


def _consult(
    command: str,
    case: Path,
    form: ReportFormat | None,
    units: Units | None,
    output: Path | None,
    knowledge: Path | None = None,
    account: str | None = None,
    *,
    strict: bool,
) -> None:
    from expert.case.reading import CaseSource
    from expert.consultations.api import consult
    from expert.files.own_knowledge import knowledge_from

    chosen = report_format(form, output, case)
    source: CaseSource = case
    with knowledge_from(knowledge):
        if account:
            from expert.consultations.diagnose.answers import with_account

            source = with_account(case, account)
        advice = consult(command, source, units.value if units else None)
    emit_report(advice, chosen, output, strict=strict)
