from collections import Counter
from dataclasses import fields
from itertools import pairwise

import pytest
from cases import near
from ratings import rated

from knowledge.performance import fit
from knowledge.pump_names import model_spellings
from knowledge.pumps import all_models
from knowledge.text import squashed
from scripts import fit_rotary

GPM, PSI, GALLON, IN_LB = 6.30902e-5, 6894.76, 3.785412e-3, 0.112985


def test_the_catalogue_has_every_row():
    assert Counter(model.series.name for model in all_models().values()) == {
        "FKL": 11,
        "FL II": 9,
        "Universal I": 8,
        "Universal II": 11,
        "Universal Lobe": 6,
        "UHC": 2,
        "5000": 5,
    }


def test_fristam_rows_give_its_printed_capacities():
    printed = [10.1, 26.7, 39, 57, 78, 105, 164, 279, 387]
    printed += [15.5, 25.6, 33.6, 57.6, 93.6, 155, 270, 324, 444, 728, 896]
    models = [model for model in all_models().values() if model.series.maker == "Fristam"]
    assert [m.displacement * m.max_speed / GPM for m in models] == near(printed, 0.011)


def test_waukesha_rows_give_its_printed_litres_and_limits():
    litres = [0.031, 0.054, 0.110, 0.227, 0.579, 0.961, 1.976, 2.854]
    litres += [0.031, 0.054, 0.110, 0.227, 0.371, 0.579, 0.958, 1.438, 1.9, 1.972, 2.847]
    litres += [0.125, 0.269, 0.579, 0.958, 1.9, 3.324, 6.129, 8.99]
    litres += [0.227, 0.579, 0.961, 1.666, 2.854]
    models = [model for model in all_models().values() if model.series.maker == "Waukesha"]
    assert [model.displacement * 1000 for model in models] == near(litres, 0.005)
    assert all(model.max_torque for model in models)
    model = all_models()["210-U2"]
    limits = [model.max_speed * 60, model.max_pressure / PSI, model.max_torque / IN_LB]
    assert (limits, model.ports) == (near([597.6, 500, 15800], 1e-4), near((0.1016,), 1e-6))


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("fkl250", "FKL 250"),
        ("FL2 100s", "FL II 100S"),
        ("Waukesha 5050", "5050"),
        ("U2 60", "060-U2"),
        ("Universal I 130", "130-U1"),
        ("213-U2", "210-U2"),
    ],
)
def test_model_names(written, name):
    assert model_spellings()[squashed(written)] == name


def test_no_spelling_hides_a_model():
    assert all(model_spellings()[squashed(name)] == name for name in all_models())


def test_constants_and_docs_are_what_the_script_writes():
    fresh, stored = fit_rotary.fit_all(), fit()
    shared = stored.model_dump(exclude={"series"})
    assert fresh.model_dump(exclude={"series"}) == near(shared, 1e-3)
    for name, constants in fresh.series.items():
        assert constants.model_dump(exclude_none=True) == near(
            stored.series[name].model_dump(exclude_none=True), 1e-3
        )
    assert fit_rotary.residual_table(stored) in fit_rotary.DOC.read_text("utf-8")


def never_falls(ratings, name):
    ends = zip(*(getattr(rating, name) for rating in ratings), strict=True)
    return all(a <= b for end in ends for a, b in pairwise(end))


@pytest.mark.parametrize("model", all_models().values(), ids=list(all_models()))
def test_estimates_are_monotone_and_inside_their_bands(model):
    by_flow = [rated(model, share=share) for share in (0.01, 0.1, 0.5, 1)]
    by_pressure = [rated(model, psi=psi) for psi in (0, 5, 50, 500)]
    by_rotors = [
        rated(model),
        rated(model, clearance="hot"),
        rated(model, clearance="hot", polished=True),
    ]
    for name in ("speed", "shaft_power", "nipr"):
        assert all(never_falls(ratings, name) for ratings in (by_flow, by_pressure, by_rotors))
    viscosities = (0.2, 1, 10, 199, 200, 499, 500, 5e3, 1e6)
    by_viscosity = [rated(model, centipoise=centipoise) for centipoise in viscosities]
    assert never_falls(by_viscosity[::-1], "slip")
    assert by_viscosity[-3].slip.high == pytest.approx(0, abs=1e-9)
    at_one_speed = [rated(model, psi=0, centipoise=centipoise) for centipoise in viscosities]
    assert never_falls(at_one_speed, "viscous_power")
    assert never_falls(at_one_speed, "nipr")
    for rating in (*by_flow, *by_pressure, *by_rotors, *by_viscosity):
        bands = filter(None, (getattr(rating, field.name) for field in fields(rating)))
        assert all(0 <= band.low <= band.value <= band.high for band in bands)
        assert rating.efficiency.high <= 1


@pytest.mark.parametrize(
    ("name", "rpm", "feet"), [("130-U1", 305, 8), ("130-U1", 400, 10.4), ("220-U1", 200, 9.7)]
)
def test_dry_priming_gives_waukeshas_lifts_of_water(name, rpm, feet):
    model = all_models()[name]
    lift = rated(model, share=rpm / 60 / model.max_speed, psi=0).dry_lift
    assert lift.value * 1.2 / 0.3048 == near(feet, 0.015)


def test_wide_gaps_slip_where_standard_ones_have_stopped():
    model = all_models()["FKL 75"]
    for centipoise in (1, 50, 400):
        standard, wide = (
            rated(model, centipoise=centipoise, clearance=c) for c in ("standard", "chocolate")
        )
        assert wide.slip.value > 1.5 * standard.slip.value
        assert wide.speed.value > standard.speed.value
    assert wide.dry_lift.low < standard.dry_lift.low
