"""The charts of a selection or a system, by name."""

from collections.abc import Callable

from expert.consultations.design.line_chart import energy_along_line
from expert.duty.result import Result
from expert.pumps.rotary import charts as rotary
from expert.pumps.rotodynamic import charts as impellers
from expert.report.charts import Chart


def _performance(result: Result) -> Chart | None:
    return impellers.head_against_flow(result) or rotary.flow_against_speed(result)


def _inlet(result: Result) -> Chart | None:
    if result.operation:
        return impellers.npsh_against_flow(result)
    return rotary.inlet_against_flow(result)


# Each with what it lacks when it cannot be drawn.
CHARTS: dict[str, tuple[Callable[[Result], Chart | None], str]] = {
    "pump": (_performance, "The pump's curve appears once a pump fits, or its curve is given."),
    "inlet": (_inlet, "NIPA and NIPR appear once a pump fits, or NIPA is known."),
    "line": (energy_along_line, "The energy gradient appears once there are pipes."),
    "power": (impellers.power_against_flow, "This needs a pump curve with its power."),
    "efficiency": (impellers.efficiency_against_flow, "This needs a curve with its efficiency."),
}
