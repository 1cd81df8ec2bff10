"""One liquid, at the strength or grade that its name gives, as something to read."""

from expert.case.fluid import Fluid
from expert.case.identity import Identity
from expert.case.tabled import Tabled
from expert.duty.liquid_limits import assumed_temperature, described
from expert.duty.liquid_notes import tabulated_viscosity
from expert.duty.liquid_traits import concentration_limits, flash_point_of
from expert.reference.cards import card
from expert.report.sections import Point, Section
from knowledge.defaults import default, reference_density
from knowledge.fluid_rows import FluidRow
from knowledge.fluids import KnownFluid, kinds_of
from knowledge.units import UnitSystem, show
from knowledge.vocabulary import words

_CORRELATIONS = {
    "water": "calculated at any temperature (IAPWS)",
    "like water": "estimated at other temperatures, thinning as water does",
    "like vegetable oil": "estimated at other temperatures, thinning as vegetable oils do",
    "sucrose": "calculated from Brix and temperature",
}


def fluid_card(name: str, units: UnitSystem) -> Section | None:
    case = Fluid.model_construct(name=name)
    identity, flash = case.identity, flash_point_of(case)
    if (fluid := identity.known) is None:
        return None
    row, rated, table = fluid.properties, fluid.rated_as, identity.table
    judged = "" if row.is_own else " (project judgment)"
    traits = ", ".join(w for w in words("traits") if w in fluid.traits_at(identity.strength))
    has_manuals = table is None or table.spread >= default("loose_viscosity_spread")
    manuals = _of_row(row, units).items() if has_manuals else ()
    entries = {
        "Also called": ", ".join(fluid.aliases),
        **(_of_table(name, identity, table, units) if table else {}),
        **({f"{label}, by the manual" if table else label: text for label, text in manuals}),
        "Behavior": row.behavior,
        "Kinds": ", ".join(kind.name for kind in kinds_of(fluid)),
        "Chemistry": fluid.chemistry and fluid.chemistry + judged,
        "Traits": traits and traits + judged,
        "Flash point": show(flash.value, "temperature", units) + judged if flash else None,
        **_ratings(fluid, rated),
        "Source": "; ".join(dict.fromkeys(each.citation() for each in (row, rated) if each)),
    }
    doubts = {
        "specific gravity": has_manuals and row.gravity_doubt,
        "rating": rated and rated.rating_doubt,
    }
    cautions = (
        Point(f"The {what} is doubtful: {why}.", severity="warning")
        for what, why in doubts.items()
        if why
    )
    return card(f"Liquid: {fluid.name}", entries, *cautions)


def _of_table(name: str, identity: Identity, table: Tabled, units: UnitSystem) -> dict[str, str]:
    def degrees(kelvin: float | None) -> str:
        return show(kelvin, "temperature", units) if kelvin else ""

    if not identity.in_table:
        return {"Tabulated": f"only {identity.table_span}"}
    at = table.within(assumed_temperature(name, identity))
    figures = [
        show(table.viscosity(at), "viscosity", units),
        f"specific gravity {table.density(at) / reference_density():.3f}",
    ]
    if table.has_pressures:
        figures.append(
            f"vapor pressure {show(table.vapor_pressure(at), 'absolute_pressure', units)}"
        )
    kind = f"estimates, the viscosity within a factor of {table.spread:g}"
    return {
        "Figures for": described(identity) or "",
        f"At {degrees(at)}": ", ".join(figures) + (f" ({kind})" if table.spread > 1 else ""),
        "Tabulated": f"{identity.table_span}, {degrees(table.coldest)} to {degrees(table.hottest)}",
        "Method": table.method,
        "Freezes at": degrees(table.freezes),
        "Critical point": degrees(table.critical),
    }


def _of_row(row: FluidRow, units: UnitSystem) -> dict[str, str | None]:
    gravities = dict.fromkeys(f"{end:g}" for end in row.specific_gravity or ())
    points = (
        f"{p.viscosity.text} at {show(p.temperature, 'temperature', units)}"
        for p in row.viscosity_points
    )
    undated = ", at no stated temperature" if row.viscosity and not row.temperature else ""
    return {
        "Viscosity": (tabulated_viscosity(row, units) + undated) or ", ".join(points),
        "Correlation": _CORRELATIONS.get(row.correlation or ""),
        "Specific gravity": " to ".join(gravities),
    }


def _ratings(fluid: KnownFluid, rated: FluidRow | None) -> dict[str, str | None]:
    if rated is None:
        return {"Metals": "not rated, so compatibility is not confirmed"}
    doubt = ", with the caution below" if rated.rating_doubt else ""
    return {
        "Rated as": rated.name if rated.name != fluid.name else None,
        "Stainless steel": rated.stainless + doubt if rated.stainless else "not rated",
        "Ductile iron": rated.iron + doubt if rated.iron else "not rated",
        "Concentration": concentration_limits(rated),
        "Rated at": None if rated.is_own else "70 °F (21 °C)",
    }
