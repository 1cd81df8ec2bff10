import numpy as np
import pytest
from talk import FULL_DUTY, WAUKESHA, problems, talk


def curves(conversation, name):
    chart = conversation.reply(f"plot {name}")[0]
    return {curve.label: curve for curve in chart.curves}


def at(curve, x):
    return np.interp(x, curve.x, curve.y)


@pytest.mark.parametrize("units", ["us", "metric"])
def test_the_flow_curves_reach_the_duty_at_the_ends_of_the_speeds_band(units):
    conversation = talk(FULL_DUTY, f"units {units}")
    speed, drawn = conversation.advice.recommendation.speed, curves(conversation, "pump")
    ends = {"high": speed.low, "estimate": speed.value, "low": speed.high}
    flows = [at(drawn[label], rpm) for label, rpm in ends.items()]
    assert flows == pytest.approx([conversation.advice.system.flow.value] * 3, rel=1e-3)


def test_nipa_falls_and_nipr_rises_through_the_advices_figures():
    conversation = talk(*WAUKESHA)
    advice, drawn = conversation.advice, curves(conversation, "inlet")
    nipa, nipr = drawn["NIPA"], drawn["NIPR (est.)"]
    assert at(nipa, 60) == pytest.approx(advice.system.nipa.value, rel=1e-3)
    assert at(nipr, 60) == pytest.approx(advice.recommendation.nipr.value, rel=1e-3)
    assert (list(nipa.y), list(nipr.y)) == (sorted(nipa.y, reverse=True), sorted(nipr.y))


def test_pressure_runs_from_tank_to_outlet_through_the_pump():
    conversation = talk(*WAUKESHA)
    system, line = conversation.advice.system, curves(conversation, "line")["pressure"]
    ends = (system.inlet_pressure.value, system.discharge_pressure.value)
    assert (min(line.y), max(line.y)) == pytest.approx(ends, rel=1e-3)
    assert (line.y[0], line.y[-1], line.x[-1]) == pytest.approx((0, 0, 160), abs=1e-6)


def test_a_plot_that_lacks_its_data_says_which():
    assert "once there are pipes" in problems(talk(FULL_DUTY).reply("plot line"))[0]
