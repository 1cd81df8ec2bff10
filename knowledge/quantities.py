"""A typed quantity, such as "1-1/2 in" or "20 inHg vacuum", read into SI."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator

from knowledge.numbers import split_number
from knowledge.text import straight_quotes
from knowledge.units import Reference, find_unit, known_unit, noun

_FEET_AND_INCHES = re.compile(r"(-?\d+) ?(?:'|ft|feet)[ -]*(\d[^a-z\"]*(?:\"|in|inch|inches))")
_LONGEST = 200


@dataclass(frozen=True)
class Quantity:
    """An SI value with the text it came from. A vacuum is held as a negative gauge pressure."""

    value: float
    dimension: str
    text: str
    reference: Reference = "unstated"


def parse_quantity(text: str) -> Quantity:
    """Read a number and its unit. A ValueError's message continues 'read "...", '."""
    if len(text) > _LONGEST:
        raise ValueError("which is too long to be a quantity")
    plain = straight_quotes(text).replace("''", '"').strip()
    if match := _FEET_AND_INCHES.fullmatch(plain.casefold()):
        length = known_unit("ft").to_si(abs(int(match[1]))) + parse_quantity(match[2]).value
        return Quantity(-length if match[1].startswith("-") else length, "length", text)
    number, unit_text = split_number(plain)
    if not unit_text:
        raise ValueError("which has no unit")
    unit = find_unit(unit_text)
    if unit is None:
        raise ValueError("whose unit is not one that is known")
    value = unit.to_si(number)
    if not math.isfinite(value):
        raise ValueError("which is too large a number")
    if unit.reference == "vacuum":
        return Quantity(-abs(value), "pressure", text, "gauge")
    return Quantity(value, unit.dimension, text, unit.reference)


def in_si(dimension: str) -> BeforeValidator:
    """A pydantic validator for a datum written with its unit."""

    def convert(text: Any) -> float:
        quantity = parse_quantity(str(text))
        if quantity.dimension != dimension:
            raise ValueError(f"{text} is not {noun(dimension)}")
        return quantity.value

    return BeforeValidator(convert)


Length = Annotated[float, in_si("length")]
Flow = Annotated[float, in_si("volume_flow")]
Pressure = Annotated[float, in_si("pressure")]
Viscosity = Annotated[float, in_si("viscosity")]
Speed = Annotated[float, in_si("speed")]
Power = Annotated[float, in_si("power")]
Temperature = Annotated[float, in_si("temperature")]
