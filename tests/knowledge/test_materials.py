import pytest
import tomli_w

from expert.files.own_files import read_folder
from knowledge.corrosion import Band, Entry, all_entries
from knowledge.datafiles import toml_data
from knowledge.elastomers import all_elastomers
from knowledge.fluids import all_fluids, find_fluid
from knowledge.materials import all_materials, cautions, resistance
from knowledge.own import using
from knowledge.sources import Sourced
from knowledge.vocabulary import words

PARTS = {part.key: part for part in (*all_materials(), *all_elastomers())}
METALS = [material.key for material in all_materials() if material.kind == "metal"]


def rated(key, name, strength=None, celsius=20, chemistry=None):
    liquid = find_fluid(name) if name else None
    assert liquid or not name
    return resistance(PARTS[key].name, liquid, chemistry, strength, celsius + 273.15)


def good(parts, *duty, **more):
    return [part.key for part in parts if rated(part.key, *duty, **more).grade == "good"]


@pytest.mark.parametrize(
    ("name", "strength", "celsius", "casing", "elastomer"),
    [
        ("water", None, 20, "iron", "NBR"),
        ("water", None, 140, "steel", "EPDM"),
        ("sodium hydroxide", 50, 25, "316", "EPDM"),
        ("sodium hydroxide", 50, 100, "alloy20", "FFKM"),
        ("sulfuric acid", 2, 25, "316", "FKM"),
        ("sulfuric acid", 50, 25, "PP", "FKM"),
        ("sulfuric acid", 98, 25, "alloy20", "FKM"),
        ("sulfuric acid", 98, 90, "lined", "FFKM"),
        ("hydrochloric acid", 32, 25, "PP", "FKM"),
        ("hydrochloric acid", 32, 70, "PVDF", "FFKM"),
        ("nitric acid", 60, 25, "316", "FKM"),
        ("sodium hypochlorite", 12.5, 25, "PVDF", "FKM"),
        ("propane", None, 38, "steel", "NBR"),
        ("propane", None, -42, "316", "PTFE"),
        ("anhydrous ammonia", None, 20, "steel", "EPDM"),
        ("brine", None, 20, "duplex", "NBR"),
        ("milk", None, 72, "316", "NBR"),
        ("seawater", None, 25, "duplex", "NBR"),
        ("boiler feedwater", None, 105, "iron", "EPDM"),
        ("demineralized water", None, 20, "316", "NBR"),
        ("diesel", None, 20, "iron", "NBR"),
        ("biodiesel", None, 20, "iron", "FKM"),
        ("vinegar", None, 20, "316", "EPDM"),
        ("ethyl acetate", None, 20, "316", "FFKM"),
        ("paint thinner", None, 20, "iron", "FFKM"),
        ("R134a", None, 20, "steel", "PTFE"),
    ],
)
def test_the_cheapest_that_serves(name, strength, celsius, casing, elastomer):
    assert good(all_materials(), name, strength, celsius)[0] == casing
    assert good(all_elastomers(), name, strength, celsius)[0] == elastomer


@pytest.mark.parametrize(
    ("name", "strengths", "barred"),
    [
        ("hydrochloric acid", (None, 0.5, 10, 32, 37), "iron steel 316 duplex alloy20 titanium"),
        ("sodium hypochlorite", (None, 5, 15), "iron steel 316 duplex NBR"),
        ("ferric chloride", (None, 5, 40), "iron steel 316 duplex"),
        ("hydrofluoric acid", (None, 5, 49), "iron steel 316 titanium"),
        ("sulfuric acid", (None, 1, 50, 70), "iron steel"),
        ("sulfuric acid", (None, 20, 50, 85), "316"),
        ("sulfuric acid", (None, 90, 98), "NBR EPDM PP"),
        ("nitric acid", (None, 5, 68), "iron steel NBR"),
        ("nitric acid", (98,), "titanium"),
        ("hydrogen peroxide", (None, 30, 50), "iron steel NBR"),
        ("ammonium hydroxide", (None, 25), "FKM"),
        ("anhydrous ammonia", (None,), "FKM iron"),
        ("dry chlorine", (None,), "titanium"),
        ("gasoline", (None,), "EPDM"),
        ("lubricating oil", (None,), "EPDM"),
        ("acetone", (None,), "NBR FKM"),
        ("toluene", (None,), "NBR EPDM silicone"),
        ("trichloroethylene", (None,), "NBR EPDM silicone"),
        ("ethyl acetate", (None,), "NBR FKM"),
        ("monoethanolamine", (None, 30), "FKM"),
        ("urea solution", (None, 32.5), "iron steel"),
        ("liquid oxygen", (None,), "titanium steel"),
    ],
)
def test_what_is_barred_is_poor(name, strengths, barred):
    grades = {
        rated(key, name, strength, celsius, chemistry).grade
        for key in barred.split()
        for strength in strengths
        for celsius in (0, 20, 60)
        for chemistry in (None, "water-based")
    }
    assert grades == {"poor"}


def test_a_limit_of_temperature_holds_and_is_given():
    at, past, far = (rated("duplex", "brine", celsius=c) for c in (40, 41, 61))
    assert (at.grade, past.grade, far.grade) == ("good", "doubtful", "poor")
    assert past.reason == "it serves in brine only up to 40 °C (104 °F)"
    assert rated("steel", "propane", celsius=-42).reason == "it serves only down to -29 °C (-20 °F)"


def test_nothing_is_good_beyond_what_an_entry_covers():
    assert good(PARTS.values(), "hydrochloric acid", 45) == []
    assert good(PARTS.values(), "sodium hypochlorite", 12, 70) == []


def test_an_unknown_strength_gets_the_worst_of_those_sold():
    assert {rated("alloy20", "sulfuric acid", s).grade for s in (10, 98)} == {"good"}
    unknown = rated("alloy20", "sulfuric acid")
    assert unknown.reason == "it is not reliable in sulfuric acid of 40 to 85%"


def test_a_chemistry_alone_is_judged_warily():
    def serving(chemistry):
        return good(all_materials(), None, chemistry=chemistry)

    assert serving("strong acid") == ["lined"]
    assert not set(serving("acid")) & set(METALS)
    assert (serving("water-based")[0], serving("fuel")[0], serving(None)) == ("316", "iron", [])
    assert not rated("316", None, chemistry="water-based").specific
    assert rated("316", "water").specific


def test_a_source_is_cited_only_for_what_it_rates():
    assert rated("316", "sulfuric acid", 50).citation.startswith("Alleima")
    assert rated("PP", "sulfuric acid", 50).citation.startswith("Project judgment")


def test_the_makers_objection_holds_short_of_a_better_source():
    assert rated("iron", "castor oil").citation.startswith("Waukesha")
    assert good([PARTS["iron"], PARTS["steel"]], "castor oil") == []
    assert rated("steel", "dry chlorine").grade == "good"


def test_a_users_liquid_is_judged_by_its_kind_and_its_nature(tmp_path):
    liquids = [
        {"name": "etchant", "kind_of": "ferric chloride"},
        {"name": "rinse", "kind_of": "water", "chemistry": "acid"},
        {"name": "marinade", "chemistry": "acid", "traits": "food"},
        {"name": "pool shock", "chemistry": "alkali", "traits": "oxidizer"},
    ]
    entries = [{**liquid, "source": "synthetic"} for liquid in liquids]
    (tmp_path / "mine.toml").write_text(tomli_w.dumps({"format": 1, "fluid": entries}), "utf-8")
    with using(read_folder(tmp_path)):
        cheapest = [good(all_materials(), liquid["name"])[0] for liquid in liquids]
        assert cautions(find_fluid("etchant")) == cautions(find_fluid("ferric chloride")) != []
    assert cheapest == ["PP", "PP", "316", "lined"]


def test_plastics_hold_less_when_hot():
    plastic = PARTS["PP"]
    held = [plastic.rated_pressure(celsius + 273.15) / 1e5 for celsius in (5, 54.5, 90)]
    assert held == pytest.approx([10, 4.9, 0])
    assert PARTS["316"].rated_pressure(300) is None
    assert all(m.rated_pressure(m.hottest) != 0 for m in all_materials())


def test_cautions_name_what_to_keep_out():
    assert "copper" in cautions(find_fluid("anhydrous ammonia"))[0].text
    assert "glass" in cautions(find_fluid("hydrofluoric acid"))[0].text
    assert cautions(find_fluid("water")) == cautions(None) == []


def test_a_clause_that_cannot_be_read_is_refused():
    with pytest.raises(ValueError, match="cannot read"):
        Band.read("good below 20%")


@pytest.mark.parametrize("entry", all_entries(), ids=lambda entry: entry.name)
def test_every_entry_is_well_formed(entry):
    assert set(entry.sources()) <= set(PARTS) >= set(entry.ratings())
    assert entry.setting("hottest")
    for source in entry.sources().values():
        Sourced(source=source)
    for key in entry.ratings():
        bands = entry.bands(key)
        assert all(band.grade == "good" or band.hottest is None for band in bands)
        assert all(band.strongest < 100 for band in bands[:-1])
    # A liquid's entry must not lean on whichever chemistry the liquid is given.
    if entry.own("liquids") and entry.name != "coatings":
        by_chemistry = entry.lineage()[-1].name in words("chemistries")
        needed = all_materials() if by_chemistry else PARTS.values()
        assert [part.key for part in needed if not entry.bands(part.key)] == []


def test_every_chemistry_rates_every_material():
    assert all(Entry(c).bands(m.key) for c in words("chemistries") for m in all_materials())


def test_every_caution_is_used():
    named = {name for entry in all_entries() for name in entry.own("cautions")}
    assert named == set(toml_data("corrosion_cautions.toml"))


def test_no_liquid_has_two_entries():
    named = [(find_fluid(n), entry.name) for entry in all_entries() for n in entry.own("liquids")]
    pairs = {(liquid.name, entry) for liquid, entry in named if liquid}
    assert len(pairs) == len(dict(pairs))


def test_every_name_in_the_table_is_known():
    names = {name for entry in all_entries() for name in entry.own("liquids")}
    # These two are rated for users who add them to their own liquids.
    assert {name for name in names if not find_fluid(name)} <= {"brake fluid", "phosphate ester"}


def test_every_liquid_with_a_chemistry_has_a_casing_and_a_seal():
    lacking = []
    for name, liquid in all_fluids().items():
        kelvin = liquid.usual_temperature or 293.15
        duty = (name, liquid.percent("usual"), kelvin - 273.15)
        sealed = good(all_elastomers(), *duty) or kelvin < PARTS["PTFE"].coldest
        if liquid.chemistry and not (sealed and good(all_materials(), *duty)):
            lacking.append(name)
    assert lacking == []


def test_no_liquefied_gas_is_put_in_a_brittle_casing():
    gases = [name for name, liquid in all_fluids().items() if "liquefied gas" in liquid.traits]
    brittle = [PARTS[key] for key in ("iron", "PP", "PVDF")]
    assert len(gases) > 10
    assert [name for name in gases if good(brittle, name)] == []


def test_every_grade_has_its_reason_and_its_source():
    for name, liquid in all_fluids().items():
        assert all(each.text.endswith(".") and each.citation for each in cautions(liquid))
        for key in PARTS:
            found = rated(key, name)
            assert found.citation
            assert bool(found.reason) == (found.grade != "good")
