import pytest
from cases import assumed, duty, near, rules_of

import expert
from expert.calc import sucrose, viscosity_line
from knowledge.datafiles import csv_data
from knowledge.fluids import all_fluids, find_fluid, near_fluids


def system(**fluid):
    case = {"fluid": fluid, "duty": {"flow": "1 gpm"}}
    return expert.system(case | {"discharge": {"pipes": {"bore": "6 in", "length": "1 ft"}}})


def refusal(**fluid):
    with pytest.raises(expert.InputError) as error:
        system(**fluid)
    return str(error.value)


def test_both_tables_are_whole():
    assert sum("judgment" not in row for row in csv_data("compatibility.csv")) == 129
    assert sum(not {"source", "judgment"} & set(row) for row in csv_data("fluids.csv")) == 96 + 2


def test_every_spelling_finds_its_own_liquid_and_every_kind_its_rating():
    for fluid in all_fluids().values():
        assert all(find_fluid(name) is fluid for name in (fluid.name, *fluid.aliases))
        assert fluid.rated_as or not (fluid.parent and fluid.parent.rated_as)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Ketchup", "catsup"),
        ("caustic", "sodium hydroxide"),
        ("hfcs", "high fructose corn syrup"),
        ("Sulphuric  Acid", "sulfuric acid"),
        ("sulfuric", "sulfuric acid"),
        ("glycol", "glycols"),
        ("corn syrup, 41° Bé", "corn syrup 41 Be"),
        ("fuel oil no. 6", "fuel oil #6"),
    ],
)
def test_synonyms(written, name):
    assert system(name=written, viscosity="5 cP").fluid.known_as == name


@pytest.mark.parametrize(
    ("written", "offered"),
    [("ketchap", "catsup"), ("chocolate milk", "chocolate"), ("sulfurous acid", "sulfuric acid")],
)
def test_a_near_match_is_offered_and_never_taken(written, offered):
    assert offered in near_fluids(written)
    assert offered in refusal(name=written).partition("Did you mean")[2]
    advice = system(name=written, viscosity="5 cP")
    assert (advice.fluid.known_as, advice.fluid.specific_gravity.basis) == (None, "assumed")
    assert "liquid.near-name" in rules_of(advice.findings)


@pytest.mark.parametrize(
    ("name", "degrees", "centipoise", "basis", "gravity"),
    [
        ("catsup", "145 F", 560, "manual", 1.11),
        ("catsup", "60 C", 560, "manual", 1.11),
        ("catsup", "139 F", 560, "assumed", 1.11),
        ("mayonnaise", "75 F", 5000, "manual", 1.0),
        ("catsup", None, 560, "assumed", 1.11),
        ("honey", "100 F", 1500, "manual", 1.5),
        ("HFCS", "38 F", 5000, "manual", 1.32),
        ("toffee", "70 F", 87000, "assumed", 1.2),
    ],
)
def test_a_tabulated_viscosity_holds_at_its_own_temperature(
    name, degrees, centipoise, basis, gravity
):
    advice = system(name=name, temperature=degrees)
    fluid = advice.fluid
    assert (fluid.viscosity.value, fluid.viscosity.basis) == (centipoise, basis)
    assert (fluid.specific_gravity.value, fluid.specific_gravity.basis) == (gravity, "manual")
    assert ("fluid.viscosity" in assumed(advice)) == (basis == "assumed")
    assert degrees or (fluid.temperature.value, fluid.temperature.basis) == (68, "assumed")


@pytest.mark.parametrize(
    ("fluid", "words"),
    [
        ({"name": "catsup", "temperature": "20 C"}, "holds at 145 °F"),
        ({"name": "molasses A"}, "280 cP to 5,000 cP at 100 °F"),
        ({"name": "corn syrup"}, "corn syrup 45 Be (12,000 cP at 130 °F)"),
        ({"name": "glue"}, "No viscosity is tabulated for glue"),
        ({"name": "sugar syrup"}, "fluid.brix"),
        ({"name": "20% glucose", "temperature": "100 F"}, "at that strength"),
        ({"name": "orange juice concentrate", "brix": 42}, "at that strength"),
        ({"name": "apple sauce", "brix": 20}, "not in the tables"),
        ({"name": "20% caustic", "concentration": 50, "viscosity": "5 cP"}, "Correct one of them"),
    ],
)
def test_what_cannot_be_looked_up_is_asked_for(fluid, words):
    assert words in refusal(**fluid)


@pytest.mark.parametrize("name", ["whole egg", "tapioca pudding"])
def test_a_doubtful_gravity_is_flagged_and_not_used(name):
    advice = system(name=name)
    assert (advice.fluid.specific_gravity.value, advice.fluid.specific_gravity.basis) == (
        1,
        "assumed",
    )
    assert "liquid.gravity-doubtful" in rules_of(advice.findings)
    assert "liquid.gravity-doubtful" not in rules_of(system(name=name, sg=1.05).findings)


@pytest.mark.parametrize(
    ("brix", "celsius", "centipoise"),
    # Handbook figures, then Waukesha's at 60 F.
    [(60, 20, 58.5), (60, 60, 9.83), (60, 15.6, 75), (68, 15.6, 360)],
)
def test_sucrose_viscosity(brix, celsius, centipoise):
    tolerance = 0.04 if celsius >= 20 else 0.2
    assert sucrose.viscosity(brix, celsius + 273.15) * 1000 == near(centipoise, tolerance)


def test_sucrose_density():
    densities = [sucrose.density(brix, 293.15) for brix in (0, 20, 40, 60, 70)]
    assert densities == near([998.2, 1081, 1176.5, 1286.4, 1347.2], 5e-4)


@pytest.mark.parametrize(
    "fluid",
    [
        {"brix": 65},
        {"name": "65 Brix syrup"},
        {"name": "sucrose", "concentration": "65 %"},
        {"name": "water", "brix": 65},
    ],
)
def test_ways_to_name_a_syrup(fluid):
    found = system(temperature="40 C", **fluid).fluid
    assert found.viscosity.value == near(sucrose.viscosity(65, 313.15) * 1000, 1e-5)
    assert (found.known_as, found.viscosity.basis) == ("sugar syrup", "calculated")


def test_the_d341_line_passes_through_its_points_in_any_order():
    points = [(373.15, 8.7), (273.15, 1100.0), (313.15, 68.0)]
    assert [viscosity_line.viscosity_at(at, points) for at, _ in points] == near(
        [8.7, 1100, 68], 1e-3
    )


def test_two_points_of_water_give_its_viscosity_between_them():
    points = [
        {"temperature": "20 C", "viscosity": "1.002 cP"},
        {"temperature": "80 C", "viscosity": "0.354 cP"},
    ]
    assert system(viscosity_points=points, temperature="50 C").fluid.viscosity.value == near(
        0.547, 0.04
    )


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([("40 C", "68 cSt")], "two or more"),
        ([("40 C", "8 cSt"), ("100 C", "68 cSt")], "the warmer one the thinner"),
        ([("40 C", "68 cSt"), ("40 C", "60 cSt")], "different temperatures"),
        ([("40 C", "68 cP"), ("100 C", "8 cSt")], "mix cP with cSt"),
        ([("40 C", "0.3 cSt"), ("100 C", "0.1 cSt")], "too thin"),
        ([("40 C", "68 cSt"), ("100 C", None)], "viscosity (point 2): is missing"),
        ([("30 C", "9e7 cSt"), ("32 C", "1 cSt")], "too far to extend"),
    ],
)
def test_faulty_points(points, words):
    tables = [{"temperature": at, "viscosity": viscosity} for at, viscosity in points]
    assert words in refusal(viscosity_points=tables)


def test_an_estimated_viscosity_widens_the_bands():
    estimated = expert.select(duty(fluid={"name": "soybean oil", "temperature": "70 F"}))
    viscosity = estimated.fluid.viscosity
    assert (viscosity.basis, viscosity.low < 62 < viscosity.high) == ("estimated", True)
    fluid = {"viscosity": f"{viscosity.value} cP"}
    given = expert.select(duty(fluid=fluid, pump__model=estimated.recommendation.model))
    assert estimated.recommendation.slip.high > 1.05 * given.recommendation.slip.high


def test_hot_oil_does_not_boil_like_water():
    case = duty(fluid={"name": "vegetable oil"}, duty__nipa=None, suction__elevation="3 ft")
    assert expert.select(case).system.nipa.value == near(14.7 + 3 * 0.433 * 0.92 - 0.1, 0.01)


def test_a_flag_overrules_the_name():
    def seal(**flags):
        return expert.select(duty(fluid={"name": "honey", **flags})).recommendation.options.seal

    assert (seal(), seal(sticky=False)) == ("double mechanical", "single mechanical")


@pytest.mark.parametrize("name", [row["name"] for row in csv_data("compatibility.csv")])
def test_no_liquid_gets_a_metal_that_the_manual_bars(name):
    changes = {"fluid": {"name": name, "viscosity": "300 cP", "temperature": "70 F"}}
    advice = expert.select(duty(pump__model="5050", duty__service="industrial", **changes))
    rated, pick = find_fluid(name).rated_as, advice.recommendation
    if rated.stainless == "not recommended" and not rated.rating_doubt:
        assert advice.status == "no pump fits"
    assert not pick or pick.options.body_material != "ductile iron" or rated.iron == "acceptable"
    if rated.rating_doubt or rated.below or rated.above:
        assert not {"material.acceptable", "material.iron"} & set(rules_of(advice.findings))


@pytest.mark.parametrize(
    ("chemistry", "changes", "elastomer"),
    [
        ("oil", {}, "NBR (Buna-N)"),
        ("oil", {"cleaning_chemicals": "caustic, nitric acid"}, "FKM (Viton)"),
        ("oil", {"sip_temperature": "250 F", "cleaning_chemicals": "none"}, "FKM (Viton)"),
        ("water-based", {"cip_temperature": "160 F"}, "EPDM"),
        ("water-based", {"cip_temperature": "160 F", "cleaning_chemicals": []}, "NBR (Buna-N)"),
        ("water-based", {"cleaning_chemicals": ["chlorine"]}, "FKM (Viton)"),
        ("amine", {}, "PTFE"),
    ],
)
def test_the_elastomer_covers_product_and_cleaning(chemistry, changes, elastomer):
    case = duty(fluid__chemistry=chemistry, pump__series="U2")
    case["duty"] |= changes
    assert expert.select(case).recommendation.options.elastomer == elastomer


def test_steam_above_300_f_rules_out_fkm():
    def elastomer(steam):
        case = duty(fluid__chemistry="oil", duty__sip_temperature=steam, pump__series="FL II")
        return expert.select(case).recommendation.options.elastomer

    assert (elastomer("300 F"), elastomer("301 F")) == ("FKM (Viton)", "PTFE")


@pytest.mark.parametrize(("percent", "status"), [(9, "ok"), (35, "no pump fits"), (95, "ok")])
def test_a_rating_with_two_ranges(percent, status):
    changes = {"fluid__name": "hydrogen peroxide", "fluid__concentration": percent}
    assert expert.select(duty(pump__model="FKL 75", **changes)).status == status


def test_a_rating_is_credited_to_whoever_gave_it():
    advice = expert.select(duty(fluid__name="hydrochloric acid", pump__model="FKL 75"))
    assert advice.findings[0].source.startswith("Project judgment")
