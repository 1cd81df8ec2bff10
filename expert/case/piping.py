"""The suction and discharge tables of a case."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, field_validator, model_validator

from expert.case import fields, tabulated
from expert.case.fields import named, quantity
from expert.case.table import Table
from knowledge.errors import FieldError, one_of, quoted
from knowledge.piping import bores, standard_spellings
from knowledge.quantities import Quantity

# Colebrook's equation, like Moody's chart, ends near this relative roughness.
_ROUGHEST = 0.05


def as_runs(written: Any) -> list[Any]:
    """A lone run may be written without the list around it."""
    return [written] if isinstance(written, Mapping) else list(written)


class Pipe(Table):
    size: Annotated[float | None, PlainValidator(fields.read_nominal_size)] = None
    standard: Annotated[str | None, named(standard_spellings)] = None
    bore: Annotated[Quantity | None, quantity("bore")] = None
    length: Annotated[Quantity, quantity("pipe_length")]
    roughness: Annotated[Quantity | None, quantity("roughness")] = None
    fittings: Annotated[dict[str, int], PlainValidator(fields.read_fittings)] = Field(
        default_factory=dict
    )
    k: Annotated[float, PlainValidator(fields.read_loss_coefficients)] = 0.0
    cv: Annotated[tuple[float, ...], PlainValidator(tabulated.read_cvs)] = ()
    kv: Annotated[tuple[float, ...], PlainValidator(fields.read_flow_coefficients)] = ()
    tube_fittings: Annotated[float, PlainValidator(tabulated.read_tube_fittings)] = 0.0

    @model_validator(mode="after")
    def _has_a_diameter(self) -> Self:
        self.refuse_both("size", "bore")
        diameter = self.inside_diameter()
        if self.roughness and self.roughness.value > _ROUGHEST * diameter:
            message = f"read {quoted(self.roughness.text)}, which is over a twentieth of the bore"
            raise FieldError("roughness", f'{message}. Give less, such as "0.045 mm".')
        return self

    def inside_diameter(self) -> float:
        if self.bore:
            return self.bore.value
        if self.size is None:
            raise FieldError("size", 'is missing. Give a size, such as "2 in", or a bore.')
        if self.standard is None:
            message = 'is missing. Give one, such as "sanitary" or "sch40", to fix the bore.'
            raise FieldError("standard", message)
        sizes = bores(self.standard)
        if self.size not in sizes:
            raise FieldError(
                "size",
                f"read {self.size:g} in, which {self.standard} does not come in. "
                f"Give {one_of(f'{size:g}' for size in sizes)} in, or the bore.",
            )
        return sizes[self.size]


class Side(Table):
    elevation: Annotated[Quantity | None, quantity("elevation")] = None
    pressure: Annotated[
        Quantity | Literal["saturated", "unknown"] | None,
        PlainValidator(fields.read_vessel_pressure),
    ] = None
    loss: Annotated[Quantity | Literal["unknown"] | None, PlainValidator(fields.read_loss)] = None
    pipes: tuple[Pipe, ...] = ()

    @field_validator("pipes", mode="before")
    @classmethod
    def _one_run_or_many(cls, runs: Any) -> Any:
        if not isinstance(runs, Mapping | list | tuple):
            example = '[{ size = "2 in", standard = "sanitary", length = "20 ft" }]'
            raise ValueError(f"read {quoted(runs)}. Give a list of runs, such as {example}.")
        return as_runs(runs)
