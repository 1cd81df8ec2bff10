"""The rig command."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from knowledge.errors import bad_input, quoted
from tui.options import (
    DecimalOption,
    KnowledgeOption,
    OutputOption,
    ReportOption,
    SheetOption,
    StrictOption,
    UnitsOption,
    emit_report,
    report_format,
)

Text = str | None


def _as(example: str, about: str = "") -> Any:
    return typer.Option(metavar="VALUE", help=f"{about} As in {example}.".strip())


def rig(
    readings: Annotated[
        Path, typer.Argument(metavar="READINGS", help="CSV or xlsx, one reading a row; or a case.")
    ],
    fluid: Annotated[Text, _as('"corn syrup"', "The liquid, if not water.")] = None,
    temperature: Annotated[Text, _as('"70 F"')] = None,
    sg: Annotated[Text, _as("1.2", "Specific gravity.")] = None,
    viscosity: Annotated[Text, _as('"200 cP"')] = None,
    altitude: Annotated[Text, _as('"4000 ft"')] = None,
    curve: Annotated[Path | None, typer.Option(metavar="FILE", help="The maker's curve.")] = None,
    curve_speed: Annotated[Text, _as('"1750 rpm"', "If that file does not say.")] = None,
    model: Annotated[Text, _as('"FKL 50"', "A rotary pump, or a curve of your catalog.")] = None,
    displacement: Annotated[Text, _as('"0.1 gal/rev"', "For another rotary pump.")] = None,
    rotor_clearance: Annotated[Text, _as("hot")] = None,
    speed: Annotated[Text, _as('"1750 rpm"', "For rows that have none.")] = None,
    rated_speed: Annotated[Text, _as('"1750 rpm"', "The speed to bring them to.")] = None,
    suction_height: Annotated[Text, _as('"1 ft"', "The gauge, above the pump.")] = None,
    discharge_height: Annotated[Text, _as('"3 ft"')] = None,
    suction_bore: Annotated[Text, _as('"3.07 in"', "The pipe at the gauge.")] = None,
    discharge_bore: Annotated[Text, _as('"2.07 in"')] = None,
    suction_k: Annotated[Text, _as("0.5", "The loss from gauge to pump.")] = None,
    discharge_k: Annotated[Text, _as("0.5")] = None,
    suction_pressure: Annotated[Text, _as('"2 psig"', "If it has no column.")] = None,
    suction_level: Annotated[Text, _as('"-6 ft"', "Or the liquid's level.")] = None,
    voltage: Annotated[Text, _as("460")] = None,
    phases: Annotated[Text, _as("3")] = None,
    power_factor: Annotated[Text, _as("0.85")] = None,
    motor_efficiency: Annotated[Text, _as('"90 %"')] = None,
    power_is: Annotated[Text, _as("shaft or electric", "What a Power column holds.")] = None,
    valve_bore: Annotated[Text, _as('"1 in"')] = None,
    valve_cv: Annotated[Text, _as('11.1 or "globe 1 in"', "The maker's, wide open.")] = None,
    unit: Annotated[list[str] | None, _as("flow=gpm", "For a heading that has none.")] = None,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    save: Annotated[bool, typer.Option("--save", help="Save the curve or calibration.")] = False,
    name: Annotated[Text, _as('"P-101"', "The name to save it under.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Replace one of that name.")] = False,
    form: ReportOption = None,
    units: UnitsOption = None,
    output: OutputOption = None,
    knowledge: KnowledgeOption = None,
    strict: StrictOption = False,
) -> None:
    """Work a sheet of test readings into curves, efficiencies, Cv or slip."""
    import expert
    from expert.files.own_knowledge import knowledge_from

    chosen = report_format(form, output, readings, curve)
    if (name or replace) and not save:
        raise bad_input("--name" if name else "--replace", "is for saving. Add --save.")
    of_rig = {
        **{"speed": speed, "rated_speed": rated_speed, "suction_pressure": suction_pressure},
        **{"suction_height": suction_height, "discharge_height": discharge_height},
        **{"suction_bore": suction_bore, "discharge_bore": discharge_bore},
        **{"suction_k": suction_k, "discharge_k": discharge_k, "power_is": power_is},
        **{"voltage": voltage, "phases": phases, "power_factor": power_factor},
        **{"motor_efficiency": motor_efficiency, "valve_bore": valve_bore, "valve_cv": valve_cv},
        **{"displacement": displacement, "rotor_clearance": rotor_clearance},
    }
    flags = {
        "fluid": {"name": fluid, "temperature": temperature, "viscosity": viscosity}
        | {"specific_gravity": sg},
        "site": {"altitude": altitude},
        "suction": {"elevation": suction_level},
        "pump": {"model": model, "curve": curve and str(curve), "speed": curve_speed},
        "rig": {**of_rig, "units": dict(map(_unit, unit)) if unit else None},
    }
    with knowledge_from(knowledge):
        case = _with_flags(_case(readings, sheet, decimal.value if decimal else None), flags)
    advice = expert.rig(
        case,
        units=units.value if units else None,
        knowledge=knowledge,
        save=save,
        name=name,
        replace=replace,
    )
    if advice.rig and (output or chosen != "text"):
        print(*advice.rig.saved, sep="\n", end="\n" * bool(advice.rig.saved), file=sys.stderr)
    emit_report(advice, chosen, output, strict=strict)


def _unit(text: str) -> tuple[str, str]:
    column, equals, unit = text.partition("=")
    if not equals:
        raise bad_input("--unit", f"read {quoted(text)}. Give a column and its unit, as flow=gpm.")
    return column, unit


def _case(path: Path, sheet: Text, decimal: Text) -> dict[str, Any]:
    from expert.case.reading import read_case, read_document, with_plain_keys
    from expert.case.rig_sheet import is_a_sheet

    if is_a_sheet(path):
        return {"rig": {"file": str(path), "sheet": sheet, "decimal": decimal}}
    if sheet or decimal:
        flag = "sheet" if sheet else "decimal"
        raise bad_input(f"--{flag}", f"is for a sheet. In a case, give it as rig.{flag}.")
    document = read_document(path)
    read_case(document)
    return with_plain_keys(document)


def _with_flags(case: dict[str, Any], flags: dict[str, Any]) -> dict[str, Any]:
    for table, entries in flags.items():
        if given := {key: value for key, value in entries.items() if value is not None}:
            case[table] = case.get(table, {}) | given
    return case
