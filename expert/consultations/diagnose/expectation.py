"""What a sound pump would do at the readings, each figure with its band."""

from dataclasses import dataclass
from functools import cached_property

from expert.advice import Amount
from expert.calc.band import Band
from expert.calc.search import crossing
from expert.consultations.diagnose.field_point import FieldPoint
from expert.consultations.diagnose.installation import Installation, Readings
from expert.consultations.diagnose.installed_curve import InstalledCurve
from expert.duty import head_facts
from expert.duty.hydraulics import Hydraulics
from expert.pumps.rotary.rating import nipr_at, power_at, slip_of, viscosity_of
from knowledge.defaults import default

_VISCOSITIES = (1e-4, 1e4)  # Pa.s


@dataclass(frozen=True)
class Expectation:
    """A figure is None where the readings or the case do not give enough to work it out."""

    site: Installation
    read: Readings

    @cached_property
    def installed(self) -> InstalledCurve | None:
        return InstalledCurve(self.site, self.read.speed) if self.site.case.pump.known else None

    @cached_property
    def point(self) -> FieldPoint | None:
        if not (self.installed and (curve := self.installed.sound)):
            return None
        return FieldPoint(self.site, curve, self.read, self.inlet.value if self.inlet else None)

    @cached_property
    def displaced(self) -> float | None:
        model, speed = self.site.model, self.read.speed
        return model.displacement * speed if model and speed else None

    @cached_property
    def moving(self) -> float | None:
        """The best that is known of the flow in the lines."""
        read = self.read.flow
        # With no inlet gauge the head rests on this flow, and so cannot give it.
        if self.read.inlet_pressure is not None and self.point:
            read = self.point.flow
        return read if read is not None else self.displaced or self.site.design_flow

    @property
    def growth(self) -> float:
        """That flow over the design's, or 1 if it is no more."""
        moving, designed = self.moving, self.site.design_flow
        return max(moving / designed, 1.0) if moving and designed else 1.0

    @cached_property
    def planned(self) -> Hydraulics | None:
        return self.site.designed_at(self.moving)

    @cached_property
    def design(self) -> Hydraulics | None:
        return self.site.designed_at(self.site.design_flow)

    @cached_property
    def inlet(self) -> Amount | None:
        """An unread inlet is as planned, or else zero; an impeller's head is too small for that."""
        if self.read.inlet_pressure is not None:
            return Amount(self.read.inlet_pressure, "given")
        if self.site.hangs_from is not None and self.planned and (well := self.planned.suction):
            return Amount(well.at_rest - well.losses - self.site.case.site.atmosphere, "assumed")
        planned = self.planned.inlet_pressure if self.planned else None
        if planned and planned.basis != "assumed":
            return Amount(planned.value, "assumed")
        return None if self.site.has_impeller else Amount(0.0, "assumed")

    @cached_property
    def rise(self) -> float | None:
        outlet = self.read.discharge_pressure
        return outlet - self.inlet.value if outlet is not None and self.inlet else None

    @cached_property
    def nipa(self) -> float | None:
        if (inlet := self.read.inlet_pressure) is None:
            return None
        return inlet + self.site.case.site.atmosphere - self.site.liquid.vapor_pressure.value

    def slip(self, flow: float, rise: float | None) -> Band | None:
        """With no viscosity or no pressure: from none, up to water's at the pump's rating."""
        model, liquid = self.site.model, self.site.liquid
        if model is None:
            return None
        pressure = model.max_pressure if rise is None else max(rise, 0.0)
        slip = slip_of(model, liquid, flow, pressure, self.site.build)
        return slip if liquid.viscosity and rise is not None else Band(0.0, 0.0, slip.high)

    @cached_property
    def flow(self) -> Band | None:
        if not (self.displaced and (slip := self.slip(self.displaced, self.rise))):
            return None
        return Band(
            *(max(self.displaced - leak, 0.0) for leak in (slip.high, slip.value, slip.low))
        )

    @cached_property
    def needed_speed(self) -> Band | None:
        """For the design's flow; failing that, the speed that the case gives the pump."""
        site, flow = self.site, self.site.design_flow
        if self.installed:
            return Band.around(speed, 1) if (speed := self.installed.needed_speed) else None
        designed = self.design.differential if self.design else None
        rise = designed.value if designed else self.rise
        if site.model and flow and (slip := self.slip(flow, rise)):
            return Band(*((flow + leak) / site.model.displacement for leak in slip))
        return Band.around(speed, 1) if (speed := site.case.pump.asked_speed) else None

    @property
    def inlet_basis(self) -> str:
        if self.point and (self.point.npshr or self.point.passed_npshr):
            return "plotted" if self.point.npshr else "beyond"
        if self.site.case.pump.npshr:
            return "curve"
        return "model" if self.displaced and self.site.liquid.viscosity else "general"

    @cached_property
    def nipr(self) -> Band:
        liquid, given = self.site.liquid, self.site.case.pump.npshr

        def of_head(name: str) -> float:
            return liquid.pressure_of(default(name))

        def with_margin(need: float) -> float:
            return per_metre * head_facts.with_margin(need / per_metre, self.site.case.fluid)

        per_metre = liquid.pressure_of(1)
        if self.point and self.point.npshr:
            low, need, high = self.point.npshr * per_metre
            is_viscous = self.point.curve.first.correction.efficiency < 1
            return Band(low, need, with_margin(high) * default("correction_spread") ** is_viscous)
        if self.point and self.point.passed_npshr:
            return Band(1, 1, default("unplotted_npshr")) * (self.point.passed_npshr * per_metre)
        if given:
            need = liquid.pressure(given).value
            return Band(need, need, with_margin(need))
        if self.read.speed and (by_model := self.nipr_at(self.read.speed)):
            return by_model
        ends = ("least_general_", "general_", "most_general_")
        if self.site.has_impeller:
            return Band(*(of_head(f"{end}npshr") for end in ends))
        return Band(*(default(f"{end}nipr") for end in ends))

    def nipr_at(self, speed: float) -> Band | None:
        model, liquid = self.site.model, self.site.liquid
        return nipr_at(model, liquid, speed) if model and liquid.viscosity else None

    @cached_property
    def power(self) -> Band | None:
        if self.point:
            return self.point.power
        model, liquid, speed = self.site.model, self.site.liquid, self.read.speed
        if not (model and speed and self.displaced and liquid.viscosity) or self.rise is None:
            return None
        viscosity = viscosity_of(model, liquid, self.displaced)
        return power_at(model, speed, max(self.rise, 0.0), viscosity)

    @cached_property
    def implied_viscosity(self) -> Band | None:
        """At which a sound pump would take the power that was read, from shaft or motor."""
        model, speed, power, rise = self.site.model, self.read.speed, self.read.power, self.rise
        if not (model and speed and power) or rise is None:
            return None

        def takes(viscosity: float) -> Band:
            return power_at(model, speed, max(rise, 0.0), Band.around(viscosity, 1))

        at_shaft = power * default("least_motor_efficiency")
        return Band(
            crossing(lambda viscosity: takes(viscosity).high, at_shaft, *_VISCOSITIES),
            crossing(lambda viscosity: takes(viscosity).value, power, *_VISCOSITIES),
            crossing(lambda viscosity: takes(viscosity).low, power, *_VISCOSITIES),
        )
