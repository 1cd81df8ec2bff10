import random

import pytest
from cases import assumed, duty, near, random_duty

import expert
from expert.calc.drive import overhung_load
from expert.files.reading import read_toml
from knowledge.drives import sheave_table
from knowledge.examples import find_example
from knowledge.pumps import all_models

IN_LB, INCH, LBF = 0.112985, 0.0254, 4.44822


def test_waukeshas_overhung_load_example():
    assert overhung_load(1032 * IN_LB, 18.4 * INCH, load_factor=1.5) / LBF == near(168, 0.005)
    limits = [all_models()[name].max_overhung_load for name in ("018-U2", "130-U1", "5050")]
    assert [limit / LBF for limit in limits] == near([140, 670, 300], 1e-4)


def test_each_row_of_sheaves_gives_its_speed():
    assert len(sheave_table()) == 42
    for row in sheave_table():
        assert row.motor_speed * row.motor_sheave / row.pump_sheave == near(row.speed, 0.025)


def test_every_stock_drive_agrees_with_the_case_run_at_its_flow():
    case = read_toml(find_example("waukesha").path)
    advice = expert.select(case)
    fixed = [d for d in (advice.drive, *advice.other_drives) if d.kind != "variable speed"]
    assert sorted(drive.kind for drive in fixed) == ["V-belt", "gearmotor", "gearmotor"]
    slower = min(fixed, key=lambda drive: drive.stock_speed.value)
    assert (slower.stock_speed.value, slower.usable) == (420, False)
    assert slower.flow.value < advice.system.flow.value <= advice.drive.flow.value
    for drive in fixed:
        changes = {"duty": case["duty"] | {"flow": f"{drive.flow.value} gpm"}}
        again = expert.select(case | changes | {"pump": {"model": "5050"}})
        pump = again.recommendation
        assert pump.speed.value == near(drive.stock_speed.value, 1e-4)
        assert again.system.differential_pressure.value == near(
            drive.differential_pressure.value, 1e-4
        )
        assert again.system.nipa.value == near(drive.nipa.value, 1e-4)
        assert pump.shaft_power.value == near(drive.shaft_power.value, 1e-4)
        assert drive.flow.low < drive.flow.value < drive.flow.high


def test_belts_carry_the_motor():
    advice = expert.select(duty(duty__service="industrial", pump__drive="V-belt"))
    drive, belts = advice.drive, advice.drive.belts
    [row] = [
        row
        for row in sheave_table()
        if (row.section, round(row.speed * 60)) == (belts.section, drive.stock_speed.value)
    ]
    per_belt = row.power_per_belt / 745.7
    assert (belts.count - 1) * per_belt < drive.motor.value <= belts.count * per_belt
    load = 1.5 * drive.torque.value / (belts.pump_sheave.value / 2)
    assert belts.overhung_load.value == near(load, 1e-4)


def test_a_given_pressure_grows_with_a_faster_drive():
    drive = expert.select(duty(duty__service="industrial", duty__demands="minimum flow")).drive
    assert (drive.stock_speed.value, drive.flow.value) == (350, near(350 * 0.153, 1e-4))
    assert drive.differential_pressure.value == near(75 * (drive.flow.value / 50) ** 2, 1e-4)


def test_fifty_hertz_slows_the_stock_speeds():
    def speeds(**changes):
        advice = expert.select(duty(duty__service="industrial", **changes))
        drives = (advice.drive, *advice.other_drives)
        found = sorted(d.stock_speed.value for d in drives if d.kind == "gearmotor")
        return found, "site.frequency" in assumed(advice)

    assert speeds() == ([280, 350], True)
    assert speeds(site__frequency="50 Hz") == (near([350 * 5 / 6, 420 * 5 / 6], 1e-4), False)


def test_a_cold_start_that_is_given_sizes_the_motor():
    warm, cold = (
        expert.select(duty(fluid__start_viscosity=start, pump__model="FKL 150"))
        for start in (None, "30,000 cP")
    )
    torque = cold.recommendation.cold_start_torque.value
    assert warm.recommendation.cold_start_torque is None
    assert torque > 2 * cold.recommendation.torque.value
    assert cold.drive.motor.value >= torque * cold.drive.stock_speed.value / 63025


@pytest.mark.parametrize("seed", range(40))
def test_the_chosen_drive_breaks_no_limit(seed):
    draw = random.Random(1000 + seed)
    case = random_duty(draw)
    case["pump"] = {"drive": draw.choice([None, "gearmotor", "V-belt"]), "maker": "Waukesha"}
    advice = expert.select(case)
    if (drive := advice.drive) is None:
        assert advice.status == "no pump fits"
        return
    model, options = all_models()[advice.recommendation.model], advice.recommendation.options
    assert drive.usable
    assert drive.kind == "variable speed" or drive.stock_speed.value <= model.max_speed * 60
    assert drive.torque.value * IN_LB <= model.max_torque
    assert drive.motor.value >= drive.shaft_power.value
    assert drive.nipa is None or drive.nipr.value <= drive.nipa.value
    assert drive.differential_pressure.value <= options.relief_setting.value
    assert options.relief_setting.value * 6894.75 <= model.max_pressure
