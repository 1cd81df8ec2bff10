"""The catalogue of rotary pumps."""

import re
from functools import cache
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from knowledge.datafiles import Record, csv_data, toml_data
from knowledge.quantities import Flow, Length, Pressure, Speed, Viscosity, in_si
from knowledge.sources import Sourced
from knowledge.text import squashed

_MAKER_ALIASES = {"Waukesha": ("Waukesha Cherry-Burrell", "WCB", "SPX")}


class Series(Sourced):
    name: str
    maker: str
    aliases: tuple[str, ...] = ()
    principle: Literal["lobe", "circumferential piston"]
    construction: Literal["sanitary", "industrial"]
    zero_slip_viscosity: Viscosity
    least_nipa: Pressure = 0.0
    slip_like: str | None = None
    slip_spread: float


class Model(Record):
    series: Series
    name: str
    alias: str | None = None
    displacement: Annotated[float, in_si("displacement")]
    printed_max_speed: Speed | None = None
    nominal_capacity: Flow = 0.0
    max_pressure: Pressure
    ports: Annotated[tuple[Length, ...], BeforeValidator(lambda cell: cell.split(";"))]
    max_torque: Annotated[float, in_si("torque")] | None = None

    @model_validator(mode="after")
    def _has_a_top_speed(self) -> Self:
        if not self.max_speed:
            raise ValueError(f"{self.name} needs a printed_max_speed or a nominal_capacity")
        return self

    @property
    def max_speed(self) -> float:
        return self.printed_max_speed or self.nominal_capacity / self.displacement


@cache
def all_series() -> dict[str, Series]:
    return {entry["name"]: Series(**entry) for entry in toml_data("rotary_series.toml")["series"]}


@cache
def all_models() -> dict[str, Model]:
    return {
        row["name"]: Model.model_validate({**row, "series": all_series()[row["series"]]})
        for row in csv_data("rotary_models.csv")
    }


def all_makers() -> tuple[str, ...]:
    return tuple(dict.fromkeys(series.maker for series in all_series().values()))


def maker_spellings() -> dict[str, str]:
    return {
        squashed(spelling): maker
        for maker in all_makers()
        for spelling in (maker, *_MAKER_ALIASES.get(maker, ()))
    }


def series_spellings() -> dict[str, str]:
    return {
        squashed(prefix + spelling): series.name
        for series in all_series().values()
        for spelling in (series.name, *series.aliases)
        for prefix in ("", series.maker)
    }


@cache
def model_spellings() -> dict[str, str]:
    """Every way to write a model: "060-U2", "U2 60", "Waukesha Universal II 060"."""
    spellings = {}
    for model in all_models().values():
        series_names = (model.series.name, *model.series.aliases)
        for name in filter(None, (model.name, model.alias)):
            size = re.sub(r"-.*", "", name.removeprefix(model.series.name)).strip()
            forms = [name] + [
                form
                for digits in (size, size.lstrip("0"))
                for series in series_names
                for form in (series + digits, digits + series)
            ]
            for form in forms:
                spellings[squashed(form)] = model.name
                spellings[squashed(model.series.maker + form)] = model.name
    return spellings
