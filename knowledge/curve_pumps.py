"""The rotodynamic pumps of the user's own catalogue. None is built in."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict

from knowledge.curves import COLUMN_KEYS, CurvePump, Impeller, read_columns
from knowledge.entries import Name, built_from, refuse_twins
from knowledge.errors import FieldError, not_a_key, one_of, quoted
from knowledge.inputs import input_kind, ranged
from knowledge.limits import IMPELLERS
from knowledge.own import CACHED_STATES, OwnKnowledge, in_force
from knowledge.sources import Sourced
from knowledge.text import squashed

_FAMILIES = ("centrifugal", "vertical", "submersible")


def _family(raw: Any) -> str:
    if (family := squashed(str(raw))) not in _FAMILIES or not isinstance(raw, str):
        raise ValueError(f"read {quoted(raw)}. Give {one_of(_FAMILIES)}.")
    return family


class _Written(Sourced):
    """Its columns stand in the entry itself, or in a table for each impeller."""

    model_config = ConfigDict(extra="allow")

    name: Name
    maker: Name | None = None
    family: Annotated[str, BeforeValidator(_family)] = "centrifugal"
    speed: Annotated[float | None, ranged("impeller_speed")] = None
    stages: Annotated[int, BeforeValidator(lambda raw: input_kind("stages").number(raw))] = 1
    impeller: tuple[dict[str, Any], ...] = ()


def all_curve_pumps() -> dict[str, CurvePump]:
    return _curve_pumps(in_force())


def curve_pump_spellings() -> dict[str, str]:
    return {
        squashed(prefix + pump.name): pump.name
        for pump in all_curve_pumps().values()
        for prefix in (pump.maker or "", "")
    }


@lru_cache(maxsize=CACHED_STATES)
def _curve_pumps(own: OwnKnowledge) -> dict[str, CurvePump]:
    entries = own.of_kind("curve")
    pumps = built_from(entries, curve_pump, _Written.model_fields)
    refuse_twins(entries, ([squashed(pump.name)] for pump in pumps))
    return {pump.name: pump for pump in pumps}


def curve_pump(fields: Mapping[str, Any]) -> CurvePump:
    written = _Written(**fields)
    if len(written.impeller) > IMPELLERS.most:
        raise ValueError(IMPELLERS.refusal)
    shared = written.model_extra or {}
    impellers = [_impeller({**shared, **table}) for table in written.impeller or [{}]]
    diameters = {impeller.diameter for impeller in impellers}
    if len(impellers) > 1 and (None in diameters or len(diameters) < len(impellers)):
        raise ValueError("has several impellers. Give each its own diameter.")
    return CurvePump(
        name=written.name,
        impellers=tuple(sorted(impellers, key=lambda impeller: -(impeller.diameter or 0))),
        speed=written.speed,
        stages=written.stages,
        family=written.family,
        maker=written.maker,
        citation=written.citation(),
    )


def _impeller(table: Mapping[str, Any]) -> Impeller:
    for key in sorted(table.keys() - {*COLUMN_KEYS, "diameter"}):
        keys = (*_Written.model_fields, "diameter", *COLUMN_KEYS)
        raise ValueError(f"{quoted(key)} {not_a_key(key, keys)}")
    try:
        size = input_kind("diameter").quantity(table["diameter"]) if "diameter" in table else None
        return read_columns(table, size.value if size else None)
    except FieldError as error:
        raise ValueError(f"{error.key}: {error}") from None
