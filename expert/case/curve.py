"""A case's pump curve: its columns, and what they are drawn for."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from expert.case.fields import read_flag, read_text
from expert.case.table import known_keys
from knowledge.curves import COLUMN_KEYS, CurvePump, Impeller, Trace, read_columns
from knowledge.errors import FieldError, quoted
from knowledge.inputs import input_kind

_OF_THE_PUMP = ("name", "source", "speed", "stages", "per_stage", "impeller")


def read_curve(raw: object) -> tuple[CurvePump, bool]:
    """The pump, and whether its figures are one stage's."""
    if not isinstance(raw, Mapping):
        raise ValueError(f'read {quoted(raw)}. Give a table of columns, or {{ file = "a.csv" }}.')
    table = known_keys(raw, (*_OF_THE_PUMP, "diameter", *COLUMN_KEYS, "file"))
    parts = table.get("impeller") or [{}]
    if not (isinstance(parts, list) and all(isinstance(part, Mapping) for part in parts)):
        raise FieldError("impeller", f"read {quoted(parts)}. Give a table for each diameter.")
    impellers = [_impeller(table | known_keys(part, ("diameter", *COLUMN_KEYS))) for part in parts]
    if len(parts) > 1 and len({each.diameter for each in impellers} - {None}) < len(parts):
        raise FieldError("impeller", "lists several. Give each its own diameter.")
    speed = _entry(table, "speed", input_kind("impeller_speed").quantity)
    pump = CurvePump(
        name=_entry(table, "name", read_text) or "",
        impellers=tuple(sorted(impellers, key=lambda impeller: -(impeller.diameter or 0))),
        speed=speed.value if speed else None,
        stages=int(_entry(table, "stages", input_kind("stages").number) or 1),
        citation=_entry(table, "source", read_text) or "",
    )
    return pump, bool(_entry(table, "per_stage", read_flag))


def stacked(pump: CurvePump, stages: int) -> CurvePump:
    """From one stage's curve to the whole pump's."""

    def times(trace: Trace) -> Trace:
        return Trace(trace.flow, tuple(value * stages for value in trace.values))

    impellers = (
        replace(each, head=times(each.head), power=each.power and times(each.power))
        for each in pump.impellers
    )
    return replace(pump, impellers=tuple(impellers))


def _entry(table: Mapping[str, Any], key: str, read: Any) -> Any:
    try:
        return read(table[key]) if key in table else None
    except ValueError as error:
        raise FieldError(key, str(error)) from None


def _impeller(table: Mapping[str, Any]) -> Impeller:
    diameter = _entry(table, "diameter", input_kind("diameter").quantity)
    return read_columns(table, diameter.value if diameter else None)
