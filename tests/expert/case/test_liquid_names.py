"""How a name is read: which liquid, how strong, how hot and how dangerous."""

import pytest
from cases import assumed, duty, near, rules_of

import expert
from expert.case.identity import identify
from expert.case.reading import read_case
from expert.duty.liquid import resolve_liquid
from expert.duty.liquid_traits import traits_of
from knowledge.datafiles import csv_data
from knowledge.fluids import all_fluids, find_fluid
from knowledge.vocabulary import words
from rules.engine import default_engine

HAZARDS = ("hazardous", "toxic", "corrosive", "flammable", "oxidizer", "liquefied_gas")


def fluid_of(name, **more):
    return read_case({"fluid": {"name": name, **more}}).fluid


def liquid(name, **more):
    return resolve_liquid(fluid_of(name, **more), default_engine())


def hazards(name, **more):
    traits = traits_of(fluid_of(name, **more))
    return {each for each in HAZARDS if traits[each]}


@pytest.mark.parametrize(
    ("written", "name", "strength"),
    [
        ("50% caustic", "sodium hydroxide", 50),
        ("lye 25 wt%", "sodium hydroxide", 25),
        ("NaOH (32% w/w)", "sodium hydroxide", 32),
        ("caustic soda solution, 20 percent by weight", "sodium hydroxide", 20),
        ("30% PG", "propylene glycol", 30),
        ("30% ethylene glycol in water", "ethylene glycol", 30),
        ("50/50 glycol", "glycols", 50),
        ("water/glycol 60/40", "glycols", 40),
        ("66 Baume", "sulfuric acid", 93.2),
        ("20° Bé muriatic acid", "hydrochloric acid", 31.45),
        ("glacial acetic acid", "acetic acid", 100),
        ("190 proof ethanol", "ethyl alcohol", 92.4),
        ("ethanol 40% v/v", "ethyl alcohol", 33.3),
        ("25% ammonia", "ammonium hydroxide", 25),
        ("AdBlue", "urea solution", 32.5),
        ("25% calcium chloride brine", "calcium chloride", 25),
        ("48% aluminium sulphate", "aluminum sulfate", 48),
    ],
)
def test_a_strength_in_the_name(written, name, strength):
    found = liquid(written)
    assert (found.identity.known.name, found.strength_assumed) == (name, False)
    assert found.strength == pytest.approx(strength, abs=0.3)


@pytest.mark.parametrize(
    ("written", "strength"),
    [
        ("caustic", 50),
        ("concentrated HCl", 37),
        ("dilute sulphuric acid", 10),
        ("methanol", 100),
        ("aqueous methanol", 50),
        ("aqueous ammonia", 29),
    ],
)
def test_a_strength_that_is_assumed_is_stated(written, strength):
    assert (liquid(written).strength, liquid(written).strength_assumed) == (strength, True)
    assert "fluid.concentration" in assumed(expert.system(duty(fluid={"name": written})))
    assert liquid(written, concentration="8 %").strength == 8


@pytest.mark.parametrize(
    ("written", "celsius", "centistokes"),
    [
        ("ISO VG 68", 40, 68),
        ("ISO 32 hydraulic oil", 40, 32),
        ("AW 46", 40, 46),
        ("gear oil 320", 40, 320),
        ("15w40 motor oil", 100, 14.5),
        ("SAE 30", 100, 11.2),
        ("HFO 180", 50, 180),
        ("380 cSt fuel oil", 50, 380),
        ("350 cSt silicone oil", 25, 350),
    ],
)
def test_a_grade_gives_the_viscosity_that_defines_it(written, celsius, centistokes):
    found = liquid(written, temperature=f"{celsius} C")
    assert found.viscosity.value / found.density.value * 1e6 == near(centistokes, 0.02)


def test_an_oil_with_no_grade_gets_a_stated_one_and_a_wider_band():
    plain, graded = (liquid(name).viscosity for name in ("hydraulic oil", "hydraulic oil VG 46"))
    assert plain.value == graded.value and plain.high > 1.5 * graded.high
    assert "fluid.name" in assumed(expert.system(duty(fluid={"name": "hydraulic oil"})))


@pytest.mark.parametrize(
    "written",
    ["oil and water", "aqueous acetone", "concentrated milk", "ISO VG 68 honey", "3% water"],
)
def test_words_that_make_another_liquid_are_not_passed_over(written):
    assert identify(written, None, None).known is None


def test_a_given_concentration_overrules_a_loose_one_in_the_name():
    assert liquid("50/50 glycol", concentration="53 %").strength == 53


def test_short_names_are_not_taken_for_plurals():
    assert [find_fluid(n).name for n in ("HFS", "HF")] == [
        "fluorosilicic acid",
        "hydrofluoric acid",
    ]


@pytest.mark.parametrize("name", ["oil", "acid", "hot solvent", "chemicals", "slurry", "fuel oil"])
def test_a_broad_name_is_asked_about(name):
    with pytest.raises(expert.InputError, match=r"too broad .* Which \w+"):
        expert.select(duty(fluid={"name": name}))
    advice = expert.select(duty(fluid={"name": name, "viscosity": "50 cP"}))
    assert "liquid.vague-name" in rules_of(advice.findings)
    assert traits_of(fluid_of(name))["toxic"] is None


@pytest.mark.parametrize(
    ("name", "celsius"),
    [
        ("hot water", 80),
        ("boiler feedwater", 105),
        ("hot condensate", 90),
        ("chilled water", 7),
        ("cold milk", 10),
        ("hot oil", 250),
        ("hot house sauce", 80),
        ("molten sulphur", 138),
        ("bitumen", 165),
        ("LNG", -162),
        ("85% phosphoric acid", 31),
        ("cooking oil", 20),
        ("ketchup", 20),
    ],
)
def test_the_temperature_that_a_name_implies(name, celsius):
    temperature = liquid(name).temperature
    assert (round(temperature.value - 273.15), temperature.basis) == (celsius, "assumed")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("50% caustic", {"hazardous", "corrosive"}),
        ("2% caustic", set()),
        ("glacial acetic acid", {"hazardous", "corrosive", "flammable"}),
        ("vinegar", set()),
        ("96% ethanol", {"hazardous", "flammable"}),
        ("10% ethanol", set()),
        ("methanol", {"hazardous", "toxic", "flammable"}),
        ("diesel", set()),
        ("LPG", {"hazardous", "flammable", "liquefied_gas"}),
        ("LOX", {"hazardous", "oxidizer", "liquefied_gas"}),
    ],
)
def test_hazards_follow_the_strength(name, expected):
    assert hazards(name) == expected


def test_flash_points_follow_the_strength():
    assert [
        liquid(f"{at}% ethanol").flash_point.value - 273.15 for at in (40, 100)
    ] == pytest.approx([26, 12])
    assert liquid("30% propylene glycol").flash_point is None


def test_a_case_states_or_overrules_hazards():
    assert hazards("house blend", flash_point="30 C") == {"flammable"}
    assert traits_of(fluid_of("house blend", flash_point="70 C"))["flammable"] is False
    assert traits_of(fluid_of("house blend", traits=[]))["flammable"] is None
    assert hazards("house blend", traits=["toxic"]) == {"toxic", "hazardous"}
    denied = expert.system(duty(fluid={"name": "benzene", "hazardous": False}))
    assert "liquid.hazard-denied" in rules_of(denied.findings)


def test_the_list_of_liquids_is_consistent():
    burning = {"fuel", "ketone", "alcohol"}
    for name, fluid in all_fluids().items():
        assert fluid.traits <= set(words("traits")), name
        assert fluid.chemistry in (None, *words("chemistries")), name
        flash = min((kelvin - 273.15 for _, kelvin in fluid.flash_points), default=None)
        assert flash is not None or not ("flammable" in fluid.traits or fluid.chemistry in burning)
        if flash is not None:
            assert ("flammable" in fluid.traits) == (flash < 52), name


def test_the_manuals_liquids_are_all_on_the_list():
    rows = [*csv_data("fluids.csv"), *csv_data("compatibility.csv")]
    assert {row["name"] for row in rows} - set(all_fluids()) == {"lye"}


@pytest.mark.parametrize(
    ("name", "liquid"),
    [("unleaded petrol 95 RON", "gasoline"), ("cream 40% fat", "cream"), ("LPG 60/40", "LPG")],
)
def test_a_figure_that_is_no_strength_is_passed_over(name, liquid):
    found = identify(name, None, None)
    assert (found.known.name, found.concentration) == (liquid, None)
