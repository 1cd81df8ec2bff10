"""Operating points against EPANET 2.2's own solver. docs/operating-point.md has the figures."""

from collections import Counter
from dataclasses import replace
from importlib.util import find_spec
from unittest import mock

import pytest

from expert.calc import interpolation
from scripts.compare_epanet import SYSTEMS, Comparison, Point, by_expert, compared
from scripts.random_stations import LAYOUTS

pytestmark = pytest.mark.skipif(
    find_spec("wntr") is None,
    reason="wntr, which carries EPANET, is installed only on x86-64 or macOS, up to Python 3.13",
)


def disagreeing(comparisons):
    return [each for each in comparisons if not each.agrees]


@pytest.fixture(scope="module")
def comparisons():
    return compared(range(SYSTEMS))


def test_every_system_agrees_within_one_percent_on_the_same_friction_law(comparisons):
    assert disagreeing(comparisons) == []


def test_the_systems_are_of_every_kind(comparisons):
    states = Counter(each.epanet.state for each in comparisons)
    assert set(states) == {"runs", "no flow", "dead-headed pump", "beyond a curve"}
    assert states["runs"] >= 200
    running = [each.system for each in comparisons if each.epanet.state == "runs"]
    pumps = [(system.layout, pump) for system in running for pump in system.pumps]
    kinds = {(layout, min(len(pump.flows), 4), pump.speed == 1) for layout, pump in pumps}
    assert len(kinds) == len(LAYOUTS) * 3 * 2
    assert {system.static_head > 0 for system in running} == {True, False}


def test_colebrook_stays_within_one_percent_too():
    assert disagreeing(compared(range(30), same_friction=False)) == []


def test_the_check_fails_on_another_curve_form():
    with mock.patch.object(interpolation, "power_law", interpolation.straight):
        # Seeds of its own, since curves are cached.
        assert len(disagreeing(compared(range(SYSTEMS, SYSTEMS + 20)))) >= 5


def test_the_check_fails_on_a_small_error_or_another_state(comparisons):
    sound = next(each for each in comparisons if each.epanet.state == "runs")
    faster = tuple(replace(pump, speed=pump.speed * 1.015) for pump in sound.system.pumps)
    ours = by_expert(replace(sound.system, pumps=faster))
    assert not Comparison(sound.system, ours, sound.epanet).agrees
    assert not Comparison(sound.system, Point("no flow"), sound.epanet).agrees
