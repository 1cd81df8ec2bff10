"""Figures that were worked out on the way to the advice, but that no rule tests."""

from collections.abc import Mapping
from dataclasses import dataclass

from expert.duty.result import Result


@dataclass(frozen=True)
class CatalogPick:
    """What a type hands over of the model that it picked, so that its figures can be traced."""

    estimates: Mapping[str, float]
    citation: str


def workings(result: Result) -> dict[str, float]:
    situation, pick = result.situation, result.find(CatalogPick)
    hydraulics, air = situation.hydraulics, situation.hydraulics.atmosphere.value
    figures = {
        "atmosphere": air,
        "specific_gravity": situation.liquid.specific_gravity.value,
    }
    ends = {"inlet": hydraulics.inlet_pressure, "discharge": hydraulics.discharge_pressure}
    figures |= {f"{end}_pressure": amount.value for end, amount in ends.items() if amount}
    for line in hydraulics.lines:
        height = getattr(situation.case, line.name).elevation
        figures |= {
            f"{line.name}_vessel": line.surface_pressure - air,
            f"{line.name}_static": line.elevation_pressure,
            f"{line.name}_height": height.value if height else 0.0,
            f"{line.name}_friction": line.friction,
            f"{line.name}_loss": line.equipment_loss,
        }
    if pick:
        figures |= pick.estimates
    elif situation.liquid.viscosity and not situation.case.fluid.consistency:
        figures["viscosity"] = situation.liquid.viscosity.value
    return figures
