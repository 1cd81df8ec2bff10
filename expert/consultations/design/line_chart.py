"""The energy gradient along any pump's lines."""

from expert.duty.pipe_side import Line
from expert.duty.result import Result
from expert.report.charts import Chart, Curve, chart_of


def energy_along_line(result: Result) -> Chart | None:
    """Energy is the pressure plus the weight of the height above the pump."""
    hydraulics = result.situation.hydraulics
    if not any(run.length for run in hydraulics.runs):
        return None
    air, suction, discharge = hydraulics.atmosphere.value, hydraulics.suction, hydraulics.discharge
    points: list[tuple[float, float, float]] = []  # distance, energy, and the height's part of it

    def walk(
        line: Line, energy: float, heights: tuple[float, float], losses: tuple[float, float]
    ) -> None:
        start, total = points[-1][0] if points else 0.0, sum(run.length for run in line.runs)
        points.extend(
            [(start, energy, heights[0]), (start, energy := energy - losses[0], heights[0])]
        )
        along = 0.0
        for run in line.runs:
            along, energy = along + run.length, energy - run.pipe_friction - run.fittings_friction
            height = heights[0] + (heights[1] - heights[0]) * (along / total if total else 1)
            points.append((start + along, energy, height))
        points.append((start + total, energy - losses[1], heights[1]))

    if suction and hydraulics.nipa:
        walk(
            suction,
            suction.at_rest - air,
            (suction.elevation_pressure, 0),
            (0, suction.equipment_loss),
        )
    pump, at_pump, _ = points[-1] if points else (0.0, 0.0, 0.0)
    if discharge and hydraulics.discharge_pressure:
        at_pump = hydraulics.discharge_pressure.value
        walk(discharge, at_pump, (0, discharge.elevation_pressure), (discharge.equipment_loss, 0))
    along, energies, heights = zip(*dict.fromkeys(points), strict=True)
    boils = result.situation.liquid.vapor_pressure.value - air
    curves = [
        Curve("energy", "line", along, energies),
        Curve("pressure", "second", along, [e - h for e, h in zip(energies, heights, strict=True)]),
        Curve("boils", "limit", along, [boils] * len(along)),
        Curve("pump", "point", [pump], [at_pump]),
    ]
    note = "Energy is pressure plus height. Height is spread evenly; equipment is put by the pump."
    units = result.situation.explainer.units
    title = "Energy gradient along the line"
    return chart_of(title, ("length", "gauge_pressure"), units, curves, note)
