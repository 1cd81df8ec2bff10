"""The catalog import command, which asks on a terminal for what a file does not say."""

import sys
from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from knowledge.errors import bad_input, one_of
from knowledge.text import capital
from tui.options import (
    DecimalOption,
    Format,
    FormatOption,
    KnowledgeOption,
    SheetOption,
    UnitsOption,
    check_output,
    opened,
    output_format,
    sections_text,
)

if TYPE_CHECKING:
    from expert.files.curve_files.reading import MissingUnits
    from expert.reference.importing import Request
    from knowledge.units import UnitSystem

Read = TypeVar("Read")


class Family(StrEnum):
    centrifugal = "centrifugal"
    vertical = "vertical"
    submersible = "submersible"


def _unit(words: str) -> Any:
    return typer.Option(metavar="UNIT", help=words)


def import_file(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV, xlsx or EPANET .inp.")],
    flow_unit: Annotated[str | None, _unit("If the file lacks it: gpm, m3/h, L/s...")] = None,
    head_unit: Annotated[str | None, _unit("Likewise: ft, m, bar...")] = None,
    power_unit: Annotated[str | None, _unit('Likewise: hp, kW, "metric hp"...')] = None,
    efficiency_unit: Annotated[str | None, _unit("% or fraction; by default by size.")] = None,
    npshr_unit: Annotated[str | None, _unit("By default the head's.")] = None,
    diameter_unit: Annotated[str | None, _unit("in or mm; by default by size.")] = None,
    name: Annotated[
        str | None, typer.Option(help="By default as in the file, or its name.")
    ] = None,
    maker: Annotated[str | None, typer.Option(help="Who makes the pump.")] = None,
    speed: Annotated[str | None, typer.Option(metavar="RPM", help="The curves' speed.")] = None,
    stages: Annotated[
        str | None, typer.Option(metavar="COUNT", help="How many stages the curves are for.")
    ] = None,
    family: Annotated[Family, typer.Option(case_sensitive=False)] = Family.centrifugal,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check, but write nothing.")] = False,
    replacing: Annotated[
        bool, typer.Option("--replace", help="Replace pumps of the same names.")
    ] = False,
    form: FormatOption = None,
    units: UnitsOption = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The curves if .toml, else the report."
        ),
    ] = None,
    knowledge: KnowledgeOption = None,
) -> None:
    """Add pump curves from a table, a digitiser or EPANET."""
    from expert.files.curve_files.pumps import Details, checked_name
    from expert.files.curve_files.units import checked_unit
    from expert.files.writing import as_bytes
    from expert.reference.importing import Request, import_curves
    from knowledge.inputs import input_kind

    check_output(output, file, binary=False)
    target = output if output and (output.suffix.casefold() == ".toml" or output.is_dir()) else None
    if target and not target.is_dir():
        output_format(None, target, ["toml"])
    cure = ", for the report; or in .toml, for the curves"
    form = output_format(form, None if target else output, list(Format), cure)
    flags = {"flow": flow_unit, "head": head_unit, "power": power_unit}
    flags |= {"efficiency": efficiency_unit, "npshr": npshr_unit, "diameter": diameter_unit}
    given = {k: _flag(f"--{k}-unit", text, partial(checked_unit, k)) for k, text in flags.items()}
    details = Details(
        _flag("--name", name, checked_name),
        _flag("--maker", maker, checked_name),
        _flag("--speed", speed, _speed),
        _flag("--stages", stages, lambda text: int(input_kind("stages").number(text))),
        family.value,
    )
    request = Request(
        file,
        {key: unit for key, unit in given.items() if unit},
        details,
        sheet,
        decimal.mark if decimal else None,
        knowledge,
        target,
        replacing,
        dry_run,
    )
    request = _completed(request)
    shown: UnitSystem | None = units.value if units else None
    if output is None or target:
        sys.stdout.write(sections_text(import_curves(request, shown), form))
        return
    # Opened first, so that a report that cannot be written stops the import.
    with opened(output) as report:
        report.write(as_bytes(sections_text(import_curves(request, shown), form)))


def _flag(flag: str, text: str | None, read: Callable[[str], Read]) -> Read | None:
    try:
        return None if text is None else read(text)
    except ValueError as error:
        raise bad_input(flag, str(error)) from None


def _speed(text: str) -> float:
    from knowledge.inputs import input_kind

    written = f"{text} rpm" if text.strip()[-1:].isdigit() else text
    return input_kind("impeller_speed").quantity(written).value


def _completed(request: "Request") -> "Request":
    from expert.files.curve_files.reading import MissingUnits
    from expert.reference.importing import read_request

    can_ask = sys.stdin.isatty() and sys.stderr.isatty()
    while True:
        try:
            read, _ = read_request(request)
            break
        except MissingUnits as lack:
            if not can_ask:
                raise _flags_wanted(lack) from None
            request = replace(request, units={**request.units, **_asked_units(lack)})
    lacking = sum(pump.speed is None for pump in read.pumps)
    if not can_ask or lacking < len(read.pumps):
        return request
    whose = "the curve" if lacking == 1 else f"all {lacking} pumps"
    speed = _ask(
        f"Speed of {whose} in rpm (Enter if not known)", lambda t: _speed(t) if t else None
    )
    return replace(request, details=replace(request.details, speed=speed))


def _flags_wanted(lack: "MissingUnits") -> Exception:
    from expert.files.curve_files.series import NOUNS, listed
    from expert.files.curve_files.units import EXAMPLES

    flags = listed(f"--{key}-unit ({one_of(EXAMPLES[key])})" for key in lack.missing)
    names = listed(NOUNS[key] for key in lack.missing)
    return bad_input(lack.origin, f"does not state the unit of {names}. Add {flags}.")


def _asked_units(lack: "MissingUnits") -> dict[str, str]:
    from expert.files.curve_files.series import NOUNS
    from expert.files.curve_files.units import EXAMPLES, checked_unit
    from knowledge.numbers import format_number

    units = {}
    for key, span in lack.spans.items():
        low, high = map(format_number, span)
        lead = f"{capital(NOUNS[key])} runs from {low} to {high}."
        units[key] = _ask(
            f"{lead} Its unit ({', '.join(EXAMPLES[key])}...)", partial(checked_unit, key)
        )
    return units


def _ask(question: str, read: Callable[[str], Read]) -> Read:
    """On standard error, so that the report can still go to a pipe."""
    from expert.report.as_text import paragraph

    while True:
        print(f"{question}: ", end="", file=sys.stderr, flush=True)
        if not (line := sys.stdin.readline()):
            print(file=sys.stderr)
            raise bad_input("catalog import", "was given no answer, so nothing was written.")
        try:
            return read(line.strip())
        except ValueError as error:
            print(paragraph(f"I {error}"), file=sys.stderr)
