import math
from dataclasses import replace
from itertools import pairwise, product
from statistics import median
from typing import get_args

import pytest

from expert.pumps.rotodynamic.efficiency import (
    Build,
    efficiency_citation,
    estimated_efficiency,
    estimated_npshr,
    is_within_data,
    likely_efficiency,
)
from knowledge.efficiency import efficiency_fit, well_stages
from scripts import fit_efficiency
from scripts.purchased_pumps import Pump, read_pumps
from scripts.score_efficiency import eu_efficiency

GPM, FOOT = 6.30902e-5, 0.3048
BUILDS = get_args(Build)
FLOWS = [0.5, 2, 10, 50, 200, 1000, 5000, 20_000, 200_000]
SPECIFIC_SPEEDS = [100, 200, 400, 800, 1500, 2500, 3500, 6000, 10_000, 15_000]

# Every 29th pump by specific speed from the Pump Selection Toolkit's database (aminrezagh, MIT
# licence): m3/h, m, stages, rpm, build, efficiency %, NPSHr m. They are among those fitted, so
# they guard the constants and units; docs/efficiency.md has the held-out errors.
PURCHASED = [
    (7.1, 75.3, 1, 2900, "end suction", 18.3, 1.8),
    (55.7, 188, 1, 2950, "end suction", 45, 1.4),
    (4.3, 26.6, 1, 2950, "end suction", 24, 3.0),
    (11, 42, 1, 2900, "end suction", 39.1, 1.28),
    (12.6, 40.7, 1, 2960, "end suction", 32.5, 3.57),
    (205, 86, 1, 1450, "end suction", 62, 1.8),
    (15, 129.9, 4, 2950, "bowl", 32, None),
    (137, 126, 1, 2950, "end suction", 56, 1.94),
    (11, 19, 1, 2950, "end suction", 40, 1.7),
    (180, 79.5, 2, 1480, "bowl", 67.1, None),
    (274, 905, 9, 2960, "bowl", 75, None),
    (110, 35, 1, 2950, "end suction", 68, 4.4),
]


def duty(gpm, specific_speed, rpm=1770):
    return gpm * GPM, (rpm * math.sqrt(gpm) / specific_speed) ** (4 / 3) * FOOT, rpm / 60


def likely(gpm, specific_speed, build="end suction"):
    return estimated_efficiency(*duty(gpm, specific_speed), 4, build).value


def loss_spread(band):
    return (1 / band.low - 1) / (1 / band.value - 1)


def test_purchased_pumps_are_estimated_better_than_by_the_eu_formula():
    ours, theirs, inside = [], [], 0
    for m3h, head, stages, rpm, build, percent, _ in PURCHASED:
        point = (m3h / 3600, head / stages, rpm / 60)
        band = estimated_efficiency(*point, stages, build)
        ours.append(abs(100 * band.value - percent))
        theirs.append(abs(100 * eu_efficiency(*point) - percent))
        inside += band.low <= percent / 100 <= band.high
        assert is_within_data(*point)
    assert median(ours) < min(5.6, median(theirs))
    assert inside >= 9


def test_the_eu_formula_gives_its_worked_figure():
    flow = 7.26 / 3600
    head = (1450 * math.sqrt(flow) / 14.876) ** (4 / 3)
    assert eu_efficiency(flow, head, 1450 / 60) == pytest.approx(0.4874, abs=1e-4)


@pytest.mark.parametrize("rpm", [1770, 3550])
def test_an_everyday_water_duty(rpm):
    band = estimated_efficiency(500 * GPM, 120 * FOOT, rpm / 60, 1, "end suction")
    assert 0.68 <= band.value <= 0.85


@pytest.mark.parametrize("build", BUILDS)
def test_every_band_is_ordered_and_possible(build):
    for gpm, specific_speed, rpm, stages in product(FLOWS, SPECIFIC_SPEEDS, (300, 3550), (1, 30)):
        band = estimated_efficiency(*duty(gpm, specific_speed, rpm), stages, build)
        assert 0 < band.low < band.value < band.high <= 0.91


@pytest.mark.parametrize("build", BUILDS)
def test_efficiency_rises_with_flow_and_peaks_at_a_moderate_specific_speed(build):
    for specific_speed in SPECIFIC_SPEEDS:
        assert all(a < b for a, b in pairwise(likely(q, specific_speed, build) for q in FLOWS))
    for gpm in FLOWS:
        curve = [likely(gpm, specific_speed, build) for specific_speed in SPECIFIC_SPEEDS]
        peak = SPECIFIC_SPEEDS.index(3500)
        assert all(a < b for a, b in pairwise(curve[: peak + 1]))
        assert all(a > b for a, b in pairwise(curve[peak:]))


def test_the_band_widens_outside_the_data():
    # One flow and specific speed give one efficiency, so only the distance differs.
    duties = [duty(500, 1500, rpm) for rpm in (1770, 400, 100)]
    assert [is_within_data(*each) for each in duties] == [True, False, False]
    spreads = [loss_spread(estimated_efficiency(*each, 1, "end suction")) for each in duties]
    assert all(b > 1.05 * a for a, b in pairwise(spreads))


@pytest.mark.parametrize(
    ("gpm", "specific_speed", "rpm"),
    [(5, 400, 3550), (30_000, 2500, 1180), (20, 150, 1770), (10_000, 6000, 1180), (50, 3000, 3550)],
)
def test_duties_unlike_any_purchased_pump_are_outside_the_data(gpm, specific_speed, rpm):
    assert not is_within_data(*duty(gpm, specific_speed, rpm))


def test_submersibles_follow_the_well_stages():
    inside = 0
    for stage in well_stages():
        band = estimated_efficiency(stage.flow, stage.stage_head, stage.speed, 8, "submersible")
        assert band.value == pytest.approx(stage.efficiency, abs=0.08)
        inside += band.low < stage.efficiency < band.high
    assert inside >= 0.8 * len(well_stages())


@pytest.mark.parametrize("build", ["multistage", "bowl"])
def test_a_small_staged_pump_may_be_as_good_as_a_well_pump(build):
    point = duty(20, 1200, 3450)
    band = estimated_efficiency(*point, 8, build)
    assert band.high == estimated_efficiency(*point, 8, "submersible").value > 1.5 * band.value


def test_only_bowl_assemblies_lose_by_having_few_stages():
    def by_stages(build):
        return [estimated_efficiency(*duty(500, 2500), n, build).value for n in (1, 2, 3, 9)]

    one, two, three, nine = by_stages("bowl")
    assert one < two < three == nine
    assert set(by_stages("multistage")) == {nine}


@pytest.mark.parametrize("bad", [0, -1, math.nan, math.inf])
def test_an_impossible_duty_is_refused_by_name(bad):
    with pytest.raises(ValueError, match="stage_head is"):
        estimated_efficiency(0.03, bad, 30, 1, "bowl")
    with pytest.raises(ValueError, match="stages is"):
        estimated_efficiency(0.03, 30, 30, bad, "bowl")
    with pytest.raises(ValueError, match="flow is"):
        is_within_data(bad, 30, 30)
    with pytest.raises(ValueError, match="speed is"):
        estimated_npshr(0.03, bad)


def test_the_citation_credits_each_body_of_data():
    assert "aminrezagh" in efficiency_citation("end suction")
    assert all(name in efficiency_citation("submersible") for name in ("Sorush", "Unifloc"))


def test_npshr_is_near_that_of_purchased_pumps():
    ratios = [
        estimated_npshr(m3h / 3600 / (2 if build == "double suction" else 1), rpm / 60).value / real
        for m3h, _, _, rpm, build, _, real in PURCHASED
        if real
    ]
    assert median(abs(ratio - 1) for ratio in ratios) < 0.4


def test_npshr_rises_with_speed_and_flow_from_a_floor():
    grid = [[estimated_npshr(q * GPM, rpm / 60) for rpm in (300, 1180, 1770, 3550)] for q in FLOWS]
    for line in (*grid, *zip(*grid, strict=True)):
        for lesser, greater in pairwise(line):
            assert all(a < b for a, b in zip(lesser, greater, strict=True))
    assert 2.5 < grid[0][0].value / FOOT < 3.5


@pytest.mark.parametrize(
    ("gpm", "rpm", "least", "most"),
    [
        (20, 2950, 4000, 6500),
        (20_000, 890, 8500, 10_000),
        (50_000, 500, 8500, 10_000),
        (200_000, 350, 8500, 10_000),
    ],
)
def test_suction_specific_speed_by_size(gpm, rpm, least, most):
    feet = estimated_npshr(gpm * GPM, rpm / 60).value / FOOT
    assert least < rpm * math.sqrt(gpm) / feet**0.75 < most


def test_the_npshr_band_reaches_a_plain_inlet():
    plain = (3550 * math.sqrt(1000) / 8500) ** (4 / 3)
    assert estimated_npshr(1000 * GPM, 3550 / 60).high / FOOT == pytest.approx(plain, rel=1e-3)


def made_up_pumps(maker, losses):
    points = [duty(gpm, ns) for gpm, ns in product((20, 100, 500, 3000), (300, 800, 2000))]
    return [
        Pump(maker, *point, likely_efficiency(losses, *point), 1, "OH2", None, 1 + 20 * point[0])
        for point in points
    ]


def test_the_fit_recovers_known_constants():
    known = {"size_loss": 0.3, "size_exponent": 0.6, "disc_loss": 0.1, "disc_exponent": 2.0}
    pumps = made_up_pumps("a", efficiency_fit().process.model_copy(update=known))
    assert fit_efficiency.fit_process(pumps).model_dump(include=set(known)) == pytest.approx(known)


def test_a_maker_is_scored_by_a_fit_that_never_saw_it():
    good = made_up_pumps("good", efficiency_fit().process)
    poor = [replace(pump, maker="poor", efficiency=0.8 * pump.efficiency) for pump in good]
    held_out = fit_efficiency.hold_out_makers(good + poor)
    assert held_out[poor[0]] == fit_efficiency.fit_all(good) != held_out[good[0]]


def test_the_stored_well_constants_are_the_fit_of_the_stored_stages():
    refitted = fit_efficiency.fit_well(efficiency_fit().process, well_stages())
    assert refitted.size_loss == pytest.approx(efficiency_fit().well.size_loss, rel=1e-3)
    assert refitted.size_exponent == pytest.approx(efficiency_fit().well.size_exponent, rel=1e-3)


def test_the_reader_drops_repeats_gaps_and_thick_liquids(tmp_path):
    path = tmp_path / "pumps.csv"
    path.write_text(
        "Service,Q,H,Type,Stages,Viscosity,NPSHR,BEP,Efficiency,Speed,Vendor\n"
        "Feed,36,90,VS6,3,1,2,,60,3000,Some Maker\n"
        "Spare,36,90,VS6,3,0.4,2,,60,3000,SomeMaker\n"
        "Oil,20,50,OH2,1,100,2,25,40,3000,Other\n"
        "Unrated,20,50,OH2,1,1,,,,,Other\n"
    )
    (pump,) = read_pumps(path)
    assert (pump.flow, pump.stage_head, pump.speed, pump.build) == (0.01, 30, 50, "bowl")
    path.write_text("Q,H\n1,2\n")
    with pytest.raises(ValueError, match="no column Stages"):
        read_pumps(path)
