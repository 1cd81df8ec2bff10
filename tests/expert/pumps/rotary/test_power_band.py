"""The rotary power band leans upward, until the user has measured the power."""

from dataclasses import replace

import pytest
from cases import duty, near
from ratings import rated

import expert
from expert.calc.band import Band
from expert.pumps.rotary import rating
from expert.pumps.rotary.constants import constants_for
from knowledge.pumps import all_models

READING = """
format = 1
[[reading]]
model = "FL II 100S"
flow = "50 gpm"
differential_pressure = "75 psi"
viscosity = "200 cP"
speed = "390 rpm"
source = "a test"
"""


@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_the_band_covers_an_estimate_that_is_24_percent_low(model):
    for psi, centipoise in ((200, 600), (80, 1), (5, 50_000)):
        power = rated(model, share=0.1, psi=psi, centipoise=centipoise).shaft_power
        assert power.high > power.value / 0.76


def test_only_the_high_end_is_raised(monkeypatch):
    model = all_models()["FKL 50"]
    low, likely, high = rated(model).shaft_power
    even = replace(constants_for(model), power_shortfall=Band(1, 1, 1))
    monkeypatch.setattr(rating, "constants_in_use", lambda _: even)
    assert list(rated(model).shaft_power) == near([low, likely, high / 1.2], 1e-9)


def test_a_reading_of_power_takes_its_place_and_one_of_speed_does_not(tmp_path):
    def reach(entries, **changes):
        (folder := tmp_path / str(len(entries))).mkdir(exist_ok=True)
        (folder / "readings.toml").write_text(READING + entries)
        case = duty(pump__model="FL II 100S", **changes)
        power = expert.select(case, knowledge=folder).recommendation.shaft_power
        return power.high / power.value

    read, far = 'shaft_power = "6 hp"', {"fluid__viscosity": "900 cP"}
    assert reach(read) < 1.11
    assert reach("") > 1.39
    assert reach("", **far) / reach(read, **far) == near(1.2, 0.02)
