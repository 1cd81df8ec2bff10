"""The computed and typical tables: their figures, their limits, and the script behind them."""

from itertools import pairwise

import pytest
from cases import duty, near, rules_of
from talk import talk, text_of

import expert
from expert.case.identity import identify
from expert.case.reading import read_case
from expert.duty.liquid import resolve_liquid
from knowledge.fluids import all_fluids
from knowledge.liquid_tables import read_series, table_of
from rules.engine import default_engine
from scripts.write_liquid_tables import recipes

TABLED = [name for name in all_fluids() if identify(name, None, None).table]


def liquid(name, celsius=None, **more):
    at = {} if celsius is None else {"temperature": f"{celsius} C"}
    return resolve_liquid(
        read_case({"fluid": {"name": name, **at, **more}}).fluid, default_engine()
    )


@pytest.mark.parametrize(
    ("name", "celsius", "density", "centipoise", "kilopascals"),
    # Handbook figures, one for each way of computing a table.
    [
        ("toluene", 80, 810, 0.32, 38.8),
        ("propane", 37.8, 472, 0.085, 1303),
        ("Therminol 66", 200, 885, 0.86, 2.23),
        ("32% hydrochloric acid", 20, 1159, 1.8, 3.73),
        ("25% ammonia water", 20, 907, 1.27, 48.3),
        ("50% ethylene glycol", 80, 1028, 0.98, 36),
        ("40% ethanol", 20, 935, 2.9, 4.7),
        ("98% sulfuric acid", 20, 1836, 26, None),
        ("25% calcium chloride", -10, 1240, 5.7, None),
        ("28% magnesium chloride", 20, 1265, 5.6, None),
        ("canola oil", 20, 917, 72, None),
    ],
)
def test_figures(name, celsius, density, centipoise, kilopascals):
    found = liquid(name, celsius)
    assert found.density.value == near(density, 0.01)
    assert found.viscosity.value * 1000 == near(centipoise, 0.12)
    assert not kilopascals or found.vapor_pressure.value / 1000 == near(kilopascals, 0.08)


def test_every_table_belongs_to_a_liquid_and_runs_by_its_name_alone():
    assert len(TABLED) > 250
    for name in TABLED:
        found = liquid(name)
        assert found.viscosity and found.identity.in_table, name
        assert (found.viscosity.basis == "estimated") == (found.viscosity.high is not None), name
    scales = ("SAE", "ISO VG", "IFO", "API", "silicone")
    assert {name for name in recipes() if not name.startswith(scales)} <= set(TABLED)


def test_every_liquid_thins_and_grows_more_volatile_with_heat():
    for name in recipes():
        assert table_of(name), name
        for series in table_of(name):
            assert all(a < b for a, b in pairwise(series.temperatures)), name
            assert all(a >= b for a, b in pairwise(series.viscosities)), name
            assert all(a <= b for a, b in pairwise(series.pressures)), name
            assert all(a >= b - 2 for a, b in pairwise(series.densities)), name


@pytest.mark.parametrize(
    "name", ["toluene", "propane", "calcium chloride", "ammonium hydroxide", "ISO VG", "honey"]
)
def test_the_table_is_what_the_script_writes(name):
    pytest.importorskip("thermo")
    pytest.importorskip("CoolProp")
    written = [read_series([name, *row.cells()]) for row in recipes()[name]()]
    for new, kept in zip(written, table_of(name), strict=True):
        assert new.temperatures == pytest.approx(kept.temperatures, abs=0.5)
        assert new.densities == near(list(kept.densities), 0.005)
        assert new.viscosities == near(list(kept.viscosities), 0.05)
        assert new.pressures == near(list(kept.pressures), 0.03)


@pytest.mark.parametrize(
    ("fluid", "field", "limit", "rule"),
    [
        ({"name": "50% caustic", "temperature": "0 C"}, "temperature", "at 12 °C", "freezes"),
        ({"name": "20% glycol", "temperature": "-20 C"}, "temperature", "at -7.9", "freezes"),
        ({"name": "CO2", "temperature": "40 C"}, "temperature", "is 31 °C", "is-a-gas"),
        ({"name": "45% HCl"}, "concentration", "about 42", "too-strong"),
    ],
)
def test_what_is_no_liquid_is_refused_unless_the_case_has_figures(fluid, field, limit, rule):
    with pytest.raises(expert.InputError) as refusal:
        expert.system(duty(fluid=fluid), units="metric")
    assert str(refusal.value).startswith(f"fluid.{field}") and limit in str(refusal.value)
    advice = expert.system(duty(fluid=fluid | {"viscosity": "5 cP"}))
    assert (advice.fluid.viscosity.value, advice.clear) == (5, False)
    assert f"liquid.{rule}" in rules_of(advice.findings)


@pytest.mark.parametrize(
    ("fluid", "words", "rule"),
    [
        ({"name": "sulfur", "temperature": "170 C"}, "to 316 °F", "figures-beyond-table"),
        ({"name": "73% caustic", "temperature": "90 C"}, "from 0 to 52%", "other-strength"),
        ({"name": "50% acetone"}, "only undiluted", "other-strength"),
        ({"name": "ISO VG 3200"}, "grade ISO VG 3200", "other-strength"),
    ],
)
def test_nothing_is_carried_beyond_a_table_in_silence(fluid, words, rule):
    with pytest.raises(expert.InputError, match=words):
        expert.select(duty(fluid=fluid))
    advice = expert.system(duty(fluid=fluid))
    assert advice.fluid.specific_gravity.basis == "assumed"
    assert f"liquid.{rule}" in rules_of(advice.findings)


def test_a_method_carried_beyond_its_range_gives_an_estimate():
    bases = [liquid("25% caustic", celsius).viscosity.basis for celsius in (60, 100)]
    assert bases == ["calculated", "estimated"]


def test_what_the_case_gives_overrules():
    given = liquid("toluene", 20, viscosity="3 cP", specific_gravity=1.1, vapor_pressure="1 bara")
    figures = (given.viscosity.value, given.specific_gravity.value, given.vapor_pressure.value)
    assert list(figures) == pytest.approx([0.003, 1.1, 1e5])


@pytest.mark.parametrize(
    ("name", "celsius"), [("water", 100), ("propane", -42.1), ("toluene", 110.6), ("LIN", -195.8)]
)
def test_boiling_points(name, celsius):
    assert liquid(name).boiling_point(101325) - 273.15 == pytest.approx(celsius, abs=0.5)


def test_no_boiling_point_is_made_up():
    assert liquid("honey").boiling_point(101325) is None
    assert liquid("propane").boiling_point(100e5) is None


def test_a_liquefied_gas_boils_in_an_open_tank_but_not_at_a_given_npsha():
    propane = {"name": "propane", "temperature": "100 F"}
    open_tank = duty(fluid=propane, duty__nipa=None, suction__elevation="10 ft")
    assert "system.boils-in-vessel" in rules_of(expert.system(open_tank).findings)
    assert expert.system(duty(fluid=propane)).system.inlet_pressure.value == near(184, 0.02)


@pytest.mark.parametrize(
    ("sentence", "gravity", "head"),
    [
        ("200 gpm of propane at 100 F, 150 ft, NPSHA 12 ft", 0.472, 150),
        ("30 m3/h of 32% hydrochloric acid at 25 C, 25 m", 1.157, 25),
    ],
)
def test_a_sentence_with_a_name_needs_no_property(sentence, gravity, head):
    advice = talk(sentence, "take").advice
    assert advice.fluid.specific_gravity.value == near(gravity, 0.005)
    assert advice.recommendation and advice.system.total_head.value == pytest.approx(head)


def test_the_chat_asks_for_a_viscosity_only_where_its_band_could_change_the_pick():
    paint, diesel = (talk(f"20 gpm of {name} at 70 F, 50 psi") for name in ("paint", "diesel"))
    assert paint.question.key == "fluid.viscosity" and "varies widely" in paint.question.prompt
    assert diesel.question.key == "duty.nipa"


def test_the_chat_asks_again_for_a_temperature_that_freezes_it():
    chat = talk("20 m3/h of caustic at 0 C, 30 m")
    assert chat.question.key == "fluid.concentration"
    assert "freezes or crystallizes at 12 °C" in text_of(chat.reply("50 %"))
    assert talk("30 C", "take", to=chat).advice.fluid.temperature.value == 30


def test_a_card_is_for_the_strength_in_the_name():
    said = text_of(talk().reply("lookup 20% caustic"))
    assert "specific gravity 1.22" in said and "Freezes at -14.8 °F" in said
