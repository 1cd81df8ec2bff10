"""Worked examples, as a user would write them. Only their figures are taken.

Crane's are from Technical Paper 410, as reworked in the documentation of the fluids library. The
two of ANSI/HI 9.6.7 are as reproduced in Gustavo-Dagostini/Pump_Correction_Final_Project on GitHub.
"""

import pytest
from cases import near, rules_of

import expert

WATER = {"name": "water", "temperature": "60 F"}
OIL = {"viscosity": "120 cSt", "specific_gravity": 0.9, "temperature": "40 C"}
US = {"flow": "gpm", "head": "ft", "power": "hp", "npshr": "ft"}
METRIC = {"flow": "m3/h", "head": "m"}


def values(figures, *names):
    return [getattr(figures, name).value for name in names]


def test_operating_point_of_the_ce_3305_notes():
    """Lesson 27 of dustykat/ce-3305-fluids on GitHub, which reads its answer from a chart."""
    flows = [0, 500, 1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 4900]
    curve = {"units": US, "flow": flows, "head": [76, 75, 74, 73, 72, 70, 67, 59, 50, 22, 0]}
    # 1,000 ft of 10 in pipe at a friction factor of 0.02 is a K of 24.
    pipe = {"bore": "10 in", "length": "0 ft", "k": [24, 0.03, 0.35, 1]}
    discharge = {"elevation": "10 ft", "pipes": [pipe]}
    advice = expert.system({"fluid": WATER, "discharge": discharge, "pump": {"curve": curve}})
    assert advice.operating_point.flow.value == near(3000, 0.02)
    assert advice.operating_point.head.value == near(70, 0.04)


@pytest.mark.parametrize(
    ("arrangement", "flow", "head"),
    [("series", 110, 180), ("series", 250, 120), ("parallel", 220, 90), ("parallel", 600, 40)],
)
def test_combined_curves_of_reviewpe_problem_4_9_4(arrangement, flow, head):
    curve = {"units": US, "flow": [0, 110, 180, 250, 300, 340], "head": [100, 90, 80, 60, 40, 20]}
    pump = {"curve": curve, "count": 2, "arrangement": arrangement}
    advice = expert.system({"fluid": WATER, "duty": {"flow": f"{flow} gpm"}, "pump": pump})
    assert advice.operating_point.head.value == near(head, 1e-4)


def test_crane_7_33_a_change_of_speed():
    curve = {"units": US, "flow": [400], "head": [126], "power": [17.5]}
    pump = {"curve": curve, "speed": "3500 rpm", "run_speed": "1700 rpm"}
    duty = {"flow": "400 gpm", "head": "126 ft"}
    advice = expert.system({"fluid": WATER, "duty": duty, "pump": pump})
    assert values(advice.operating_point, "flow", "head") == near([194.3, 29.73], 0.001)
    # Crane holds the efficiency; here it falls a little with the speed.
    assert 2.005 < advice.operating_point.shaft_power.value < 2.005 * 1.03


def test_worthingtons_doubled_speed():
    """PumpWorld, 1977, vol. 3 no. 2: 100 gpm and 50 ft at 1,750 rpm are 200 and 200 at 3,500."""
    pump = {"curve": {"units": US, "flow": [100], "head": [50]}, "speed": "1750 rpm"}
    duty = {"flow": "200 gpm", "head": "200 ft"}
    case = {"fluid": WATER, "duty": duty, "pump": pump | {"run_speed": "3500 rpm"}}
    assert values(expert.system(case).operating_point, "flow", "head") == near([200, 200], 1e-4)


def test_a_trim_of_a_tenth():
    """headlosscalculator.com, "Impeller trim": about 10% less flow and 27% less power."""
    curve = {"units": US, "flow": [400], "head": [126], "power": [17.5]}
    case = {"fluid": WATER, "duty": {"flow": "400 gpm", "head": "126 ft"}}
    point = expert.system(case | {"pump": {"curve": curve, "diameter": "90 %"}}).operating_point
    assert values(point, "flow", "shaft_power") == near([400 * 0.9, 17.5 * 0.73], 0.005)


def test_crane_7_34_shaft_power():
    curve = {"units": US, "flow": [700], "head": [428], "efficiency": [70.7]}
    advice = expert.system({"fluid": WATER, "duty": {"flow": "700 gpm"}, "pump": {"curve": curve}})
    assert advice.operating_point.shaft_power.value == near(107.06, 0.001)


def test_crane_7_32_too_little_npsh():
    suction = {"elevation": "-25 ft", "pressure": "5 psig", "loss": "6 ft"}
    pump = {"curve": {"units": US, "flow": [400], "head": [126]}, "npshr": "20 ft"}
    case = {"fluid": WATER, "duty": {"flow": "400 gpm"}, "suction": suction, "pump": pump}
    advice = expert.system(case)
    assert advice.operating_point.npsha.value == near(13.89, 0.002)
    assert "running.cavitates" in rules_of(advice.findings)


def test_crane_7_2_a_valve_of_kv_500_has_a_k_of_3_6():
    def loss(**valve):
        pipes = [{"bore": "154 mm", "length": "0 m", **valve}]
        case = {"fluid": WATER, "duty": {"flow": "200 m3/h"}, "discharge": {"pipes": pipes}}
        return expert.system(case).system.discharge_friction.value

    assert loss(kv=500) == near(loss(k=3.6), 0.002)


def test_hi_9_6_7_from_water_to_the_liquid():
    curve = {"units": METRIC, "flow": [110], "head": [77], "efficiency": [68]}
    pump = {"curve": curve, "speed": "2950 rpm"}
    advice = expert.system({"fluid": OIL, "duty": {"flow": "100 m3/h"}, "pump": pump})
    best = values(advice.best_efficiency_point, "flow", "head", "efficiency", "shaft_power")
    assert best == near([103.2, 72.2, 50.2, 36.4], 0.003)
    assert advice.operating_point.pumps[0].parameter_b.value == near(5.52, 0.001)


def test_hi_9_6_7_from_the_liquid_to_water():
    duty = {"flow": "100 m3/h", "head": "70 m", "npsha": "10 m"}
    pump = {"family": "centrifugal", "stages": 1}
    pick = expert.select({"fluid": OIL, "duty": duty, "pump": pump}).recommendation
    assert values(pick, "parameter_b", "water_flow", "water_head") == near([5.7, 107.1, 74.9], 2e-3)


def test_specific_speed_in_the_documentation_of_the_fluids_library():
    duty = {"flow": "0.0402 m3/s", "head": "100 m", "npsha": "20 m"}
    pump = {"family": "centrifugal", "speed": "3550 rpm", "stages": 1}
    pick = expert.select({"fluid": WATER, "duty": duty, "pump": pump}).recommendation
    assert pick.specific_speed.value == near(22.508, 0.001)


def test_submergence_by_r_c_worsts_formula_in_inches_and_gpm():
    """rcworst.com, "How to Calculate Minimum Submergence": S = D + 0.574 Q / D^1.5."""
    case = {
        "fluid": WATER,
        "duty": {"flow": "500 gpm", "head": "80 ft"},
        "site": {"source": "wet-pit"},
        "pump": {"family": "vertical", "bell_diameter": "12 in"},
    }
    submergence = expert.select(case).recommendation.vertical.submergence
    inches = submergence.value * {"ft": 12, "in": 1}[submergence.unit]
    assert inches == near(12 + 0.574 * 500 / 12**1.5, 0.002)
