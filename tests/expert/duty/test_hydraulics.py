"""Published figures, and the physics between them. Chart readings get wider tolerances."""

import math

import pytest
from cases import assumed, near, rules_of

import expert
from expert.calc import friction
from knowledge.examples import find_example
from knowledge.fittings import all_fittings


def system(fluid, flow="50 gpm", **tables):
    return expert.system({"fluid": fluid, "duty": {"flow": flow}, **tables}, units="us")


def through(*pipes, flow="50 gpm", **fluid):
    return system(fluid, flow, discharge={"elevation": "0 ft", "pipes": list(pipes)})


def tube(size, length="100 ft", **more):
    return {"size": size, "standard": "sanitary", "length": length, **more}


def water(temperature):
    return {"name": "water", "temperature": temperature}


def test_fristam_system_example():
    advice = expert.system(find_example("fristam-system").path)
    assert advice.system.nipa.value == near(10.16, 0.04)
    assert advice.system.discharge_pressure.value == near(80.04, 0.13)
    assert advice.system.differential_pressure.value == near(78.86, 0.13)
    assert advice.fluid.vapor_pressure.value == near(3.718, 0.005)
    assert assumed(advice) == ["fluid.vapor_pressure"]


@pytest.mark.parametrize(
    ("size", "viscosity", "gravity", "psi"),
    [
        ("1.5 in", 1, 1, 12.4),
        ("1.5 in", 300, 1, 116),
        ("2 in", 300, 1, 33.5),
        ("1.5 in", 200, 1.35, 77.5),
        ("2 in", 200, 1.35, 22.3),
    ],
)
def test_fristam_friction_examples_by_darcy_weisbach(size, viscosity, gravity, psi):
    advice = through(tube(size), viscosity=f"{viscosity} cP", specific_gravity=gravity)
    assert advice.system.discharge_friction.value == near(psi, 0.01)


def test_crane_7_13():
    pipe = {"size": "2 in", "standard": "sch40", "length": "100 ft"}
    advice = through(pipe, flow="120 gpm", viscosity="2.7 cSt", specific_gravity=0.815)
    assert advice.system.discharge_friction.value == near(9.65, 0.03)


OIL = {"specific_gravity": 0.9, "temperature": "60 F", "vapor_pressure": "1 psia"}


@pytest.mark.parametrize(
    ("fluid", "pressure", "feet"),
    [
        (water("60 F"), "open", 35.4),
        (water("200 F"), "0 psig", 9.58),
        (OIL, "10 inHg abs", 12.1),
        (OIL, "20 inHg vacuum", 11.94),  # the article rounds the atmosphere up to 30 inHg
    ],
)
def test_worthington_npsh_examples(fluid, pressure, feet):
    advice = system(fluid, suction={"elevation": "10 ft", "loss": "8 ft", "pressure": pressure})
    assert advice.system.npsha.value == near(feet, 0.01)


def test_waukesha_static_pressure_example():
    advice = system({"specific_gravity": 1.23}, discharge={"elevation": "18 ft"})
    assert advice.system.discharge_pressure.value == near(9.59, 0.002)
    assert advice.fluid.viscosity is None


@pytest.mark.parametrize(("feet", "psia"), [(0, 14.7), (2000, 13.7), (4000, 12.7), (7000, 11.3)])
def test_atmosphere_table(feet, psia):
    advice = system(water("60 F"), site={"altitude": f"{feet} ft"}, suction={"elevation": 0})
    assert advice.system.atmospheric_pressure.value == pytest.approx(psia, abs=0.05)


@pytest.mark.parametrize(("degrees", "psia"), [(35, 0.1), (65, 0.306), (150, 3.718), (210, 14.123)])
def test_vapor_pressure_table(degrees, psia):
    advice = system(water(f"{degrees} F"), suction={"elevation": "5 ft"})
    assert advice.fluid.vapor_pressure.value == near(psia, 0.003)


def test_fristam_shear_rate_example():
    [run] = through(tube("3 in"), flow="75 gpm", viscosity="1500 cP").system.runs
    assert run.shear_rate.value == near(125, 0.04)


def test_power_law_matches_the_laminar_solution():
    pipe = {"bore": "1.87 in", "length": "100 ft"}
    advice = through(pipe, flow="20 gpm", consistency="10 Pa.s^n", flow_index=0.4)
    assert advice.system.discharge_friction.value == near(28.69, 0.002)


def test_turbulent_power_law_meets_colebrook_and_thinning_lowers_it():
    assert friction.darcy_factor(1e5, 1e-3, 0.9999) == near(friction.darcy_factor(1e5, 1e-3), 0.005)
    fanning = friction.darcy_factor(1e4, 0, 0.5) / 4
    dodge_metzner = 4 / 0.5**0.75 * math.log10(1e4 * fanning**0.75) - 0.4 / 0.5**1.2
    assert 1 / math.sqrt(fanning) == near(dodge_metzner, 1e-9)
    advice = through(tube("2 in"), consistency="0.05 Pa.s^n", flow_index=0.6)
    assert "system.turbulent-power-law" in rules_of(advice.findings)


def test_transition_takes_the_higher_value_and_says_so():
    assert friction.darcy_factor(1999, 0) == 64 / 1999
    assert friction.darcy_factor(3000, 0) == near(0.0435, 0.005)
    assert rules_of(through(tube("2 in"), viscosity="28 cP").findings) == ["system.transition"]


@pytest.mark.parametrize(
    ("fitting", "viscosity", "feet"),
    [
        ("elbow", "150 cP", 3.5),
        ("elbows", "200 cP", 2.3),
        ("tee", "5,000 cP", 6),
        ("valve", "50,000 cP", 4),
        ("valve", "500,000 cP", 4),
    ],
)
def test_sanitary_fittings_follow_fristams_tables(fitting, viscosity, feet):
    [run] = through(tube("2 in", "1 ft", fittings={fitting: 1}), viscosity=viscosity).system.runs
    assert run.fittings_friction.value / run.pipe_friction.value == near(feet, 1e-4)


def coefficient(fitting, viscosity):
    def loss(**more):
        pipe = {"size": "2 in", "standard": "sch40", "length": 0, **more}
        return through(pipe, viscosity=viscosity).system.discharge_friction.value

    return loss(fittings={fitting: 1}) / loss(k=[0.25, 0.75])


@pytest.mark.parametrize("fitting", sorted(set(all_fittings()) - {"exit"}))
def test_other_fittings_depend_on_reynolds_number(fitting):
    assert coefficient(fitting, "5,000 cP") > 5 * coefficient(fitting, "1 cP") > 0


def test_turbulent_coefficients():
    assert coefficient("elbow", "1 cP") == near(0.605, 0.01)
    assert coefficient("entrance", "1 cP") == near(0.5, 0.01)
    assert coefficient("exit", "1 cP") == near(1, 1e-4)


def test_a_valve_of_unstated_type_outside_the_table_is_an_assumption():
    assert "discharge.pipes.fittings" in assumed(
        through(tube("1 in", fittings={"valve": 1}), viscosity="5 cP")
    )


def test_runs_in_series_add():
    def loss(*pipes):
        return through(*pipes, viscosity="300 cP").system.discharge_friction.value

    small, large = tube("1.5 in"), tube("2 in")
    assert loss(small, large) == near(loss(small) + loss(large), 1e-5)


@pytest.mark.parametrize("pressure", ["30 psig", "42.692 psia", "2.0684 barg"])
def test_gauge_and_absolute_agree_at_altitude(pressure):
    advice = system(
        water("60 F"),
        site={"altitude": "4000 ft"},
        discharge={"pressure": pressure, "loss": "5 psi"},
    )
    assert advice.system.discharge_pressure.value == near(35, 0.001)


def test_mass_flow_uses_the_liquids_density():
    advice = system({"specific_gravity": 1.25}, "25,000 lb/h", suction={"elevation": "1 ft"})
    assert advice.system.flow.value == near(25000 * 0.002 / 1.25, 0.002)


@pytest.mark.parametrize(("degrees", "pressure"), [("300 F", "saturated"), ("212 F", "open")])
def test_a_boiling_supply_has_only_its_height(degrees, pressure):
    advice = system(
        water(degrees), suction={"elevation": "12 ft", "loss": "2 ft", "pressure": pressure}
    )
    assert (advice.status, advice.system.npsha.value) == ("ok", near(10, 0.005))


@pytest.mark.parametrize(
    ("degrees", "tables", "rule"),
    [
        ("230 F", {"suction": {"elevation": "30 ft"}}, "system.boils-in-vessel"),
        ("200 F", {"suction": {"elevation": "-10 ft"}}, "system.boils-at-inlet"),
        ("60 F", {"suction": {"elevation": "-40 ft"}}, "system.does-not-reach"),
        ("60 F", {"discharge": {"elevation": "-50 ft"}}, "system.boils-at-outlet"),
    ],
)
def test_an_impossible_system_is_not_solved(degrees, tables, rule):
    case = {"fluid": water(degrees), "duty": {"flow": "50 gpm"}, "discharge": {"loss": "9 psi"}}
    for consult in (expert.system, expert.select):
        advice = consult(case | tables)
        assert (advice.status, advice.findings[0].rule) == ("cannot run", rule)
        assert advice.system.nipa is advice.system.differential_pressure is None
        assert advice.recommendation is None


def test_boiling_on_an_assumed_vapor_pressure_says_what_it_rests_on():
    oil = {"viscosity": "3 cP", "temperature": "275 F"}
    advice = system(oil, suction={"elevation": "5 ft"})
    assert "system.vapor-pressure-in-doubt" in rules_of(advice.findings)
    assert (
        system(oil | {"vapor_pressure": "0.1 psia"}, suction={"elevation": "5 ft"}).status == "ok"
    )
    assert system(oil, discharge={"elevation": "5 ft"}).status == "ok"


def test_an_assumed_vapor_pressure_never_lowers_the_differential():
    case = {
        "fluid": {"viscosity": "3 cP", "temperature": "275 F"},
        "duty": {"flow": "50 gpm", "nipa": "10 psia"},
        "discharge": {"loss": "50 psi"},
    }
    assert expert.system(case).system.differential_pressure.value == near(54.696, 1e-4)


def test_gravity_flow_and_flashing_are_pointed_out():
    downhill = system(
        water("60 F"), suction={"elevation": "20 ft"}, discharge={"elevation": "5 ft"}
    )
    assert rules_of(downhill.findings) == ["system.flows-by-itself"]
    flashing = system(water("250 F"), discharge={"loss": "40 psi"})
    assert rules_of(flashing.findings) == ["system.flashes-at-destination"]
