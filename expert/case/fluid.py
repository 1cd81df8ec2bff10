"""The fluid table of a case."""

from typing import Annotated, Any, Self

from pydantic import PlainValidator, field_validator, model_validator

from expert.calc import water
from expert.case import fields
from expert.case.fields import Flag, Text, Viscosity, choice, number, quantity
from expert.case.identity import Identity, identify
from expert.case.table import Table
from knowledge.errors import FieldError, quoted
from knowledge.fluid_rows import check_points
from knowledge.quantities import Quantity
from knowledge.vocabulary import one_word, word_list

_BEHAVIOR = choice(
    "newtonian",
    "shear-thinning",
    "dilatant",
    thixotropic="shear-thinning",
    pseudoplastic="shear-thinning",
    plastic="shear-thinning",
    dilatent="dilatant",
    shearthickening="dilatant",
)


class Point(Table):
    temperature: Annotated[Quantity, quantity("temperature")]
    viscosity: Annotated[Quantity, PlainValidator(fields.read_viscosity)]


class Fluid(Table):
    name: Text = None
    viscosity: Viscosity = None
    viscosity_points: tuple[Point, ...] = ()
    specific_gravity: Annotated[float | None, number("specific_gravity")] = None
    density: Annotated[Quantity | None, quantity("density")] = None
    temperature: Annotated[Quantity | None, quantity("temperature")] = None
    vapor_pressure: Annotated[Quantity | None, quantity("vapor_pressure")] = None
    brix: Annotated[float | None, number("brix")] = None
    concentration: Annotated[float | None, number("concentration")] = None
    consistency: Annotated[Quantity | None, PlainValidator(fields.read_consistency)] = None
    flow_index: Annotated[float | None, number("flow_index")] = None
    behavior: Annotated[str | None, _BEHAVIOR] = None
    particle_size: Annotated[Quantity | None, quantity("particle_size")] = None
    entrained_air: Annotated[float | None, number("air")] = None
    abrasive: Flag = None
    shear_sensitive: Flag = None
    sticky: Flag = None
    hazardous: Flag = None
    flammable: Flag = None
    flash_point: Annotated[Quantity | None, quantity("temperature")] = None
    traits: Annotated[frozenset[str] | None, word_list("traits")] = None
    chemistry: Annotated[str | None, one_word("chemistries")] = None
    start_temperature: Annotated[Quantity | None, quantity("temperature")] = None
    start_viscosity: Viscosity = None

    @property
    def identity(self) -> Identity:
        return identify(self.name, self.brix, self.concentration)

    @property
    def is_water(self) -> bool:
        known = self.identity.known
        return known is not None and known.properties.correlation == "water"

    @property
    def behavior_of_index(self) -> str | None:
        if self.flow_index is None:
            return None
        if self.flow_index == 1:
            return "newtonian"
        return "dilatant" if self.flow_index > 1 else "shear-thinning"

    def at_temperature(self, temperature: Quantity) -> Self:
        """Raises FieldError if it is no liquid there."""
        moved = self.model_copy(update={"temperature": temperature})
        moved._check_is_liquid()
        return moved

    @field_validator("viscosity_points", mode="before")
    @classmethod
    def _is_a_list(cls, points: Any) -> Any:
        if not isinstance(points, list | tuple):
            example = '[{ temperature = "40 C", viscosity = "68 cSt" }, ...]'
            raise ValueError(f"read {quoted(points)}. Give two or more points, as {example}.")
        return points

    @field_validator("viscosity_points")
    @classmethod
    def _lie_on_a_line(cls, points: tuple[Point, ...]) -> tuple[Point, ...]:
        if points:
            check_points([(point.temperature.value, point.viscosity) for point in points])
        return points

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self.refuse_both("specific_gravity", "density")
        self.refuse_both("viscosity", "consistency")
        self.refuse_both("viscosity", "flow_index")
        if self.viscosity_points and (self.viscosity or self.consistency):
            message = "is given together with a viscosity. Give only one of them."
            raise FieldError("viscosity_points", message)
        if self.behavior and self.behavior_of_index not in (None, self.behavior):
            message = f"read {quoted(self.behavior)}, but flow_index says {self.behavior_of_index}"
            raise FieldError("behavior", f"{message}. Correct one of them.")
        self._check_is_liquid()
        return self

    def _check_is_liquid(self) -> None:
        if self.is_water and (temperature := self.temperature):
            liquid = water.FREEZING_POINT <= round(temperature.value, 6) <= water.HOTTEST_LIQUID
            if not liquid:
                message = f"read {quoted(temperature.text)}, outside the range of liquid water"
                raise FieldError("temperature", f"{message}. Give 32 to 662 °F (0 to 350 °C).")
