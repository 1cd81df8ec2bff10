import pytest
from cases import near

from expert.case.fields import read_consistency, read_nominal_size, read_viscosity
from knowledge.datafiles import DATA, toml_data
from knowledge.numbers import format_number, split_number
from knowledge.quantities import parse_quantity
from knowledge.units import MEASURES, USUAL_UNITS, find_unit, show, shown_unit, system_of_flow
from scripts.write_usual_units import usual_units


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("5,000", 5000),
        ("1,234,567.5", 1234567.5),
        ("5 000", 5000),
        ("5\u00a0000", 5000),
        ("1,5", 1.5),
        ("0,750", 0.75),
        ("1.500", 1.5),
        ("1.234,5", 1234.5),
        (".5", 0.5),
        ("5.", 5),
        ("2.5e3", 2500),
        ("1E-05", 0.00001),
        ("−8", -8),
        ("1-1/2", 1.5),
        ("1 1/2", 1.5),
        ("1½", 1.5),
        ("¾", 0.75),
        ("-2-1/2", -2.5),
    ],
)
def test_numbers(text, number):
    assert split_number(f"{text} in") == (number, "in")


@pytest.mark.parametrize(
    ("dimension", "si", "spellings"),
    [
        ("volume_flow", 6.30902e-5, ["1 gpm", "1GPM", "1 US gal/min", "60 gallons per hour"]),
        ("volume_flow", 0.001, ["3.6 m3/h", "3.6 m³/h", "3.6 m^3/hr", "60 L/min", "1 l/s"]),
        ("volume_flow", 4.41631e-5, ["1 bbl/h", "24 bpd"]),
        ("mass_flow", 0.453592, ["3,600 lb/h", "3600 lbs/hr", "1632.93 kg/h"]),
        ("pressure", 6894.76, ["1 psi", "1 PSID", "1 lb/in2", "144 psf", "6.89476 kN/m2"]),
        ("pressure", 1e5, ["1 bar", "100 kPa", "0.1 MPa", "1.019716 kg/cm²", "29.53 inHg"]),
        ("pressure", 2986.08, ["1 ft of water", "12 in H2O", "0.3048 mWC"]),
        ("viscosity", 0.2, ["200 cP", "200 cps", "0.2 Pa.s", "200 mPa·s", "2 P", "0.2 N s/m2"]),
        ("viscosity", 47.8803, ["1 lbf s/ft2"]),
        ("kinematic_viscosity", 1e-6, ["1 cSt", "1 cks", "1 mm²/s", "1.076391e-5 ft2/s"]),
        ("density", 1000, ["1 g/cm3", "1 kg/L", "62.428 lb/ft3", "8.3454 lb/gal"]),
        ("temperature", 373.15, ["212 F", "212°F", "212 deg. F", "100 ºC", "100 ℃", "373.15 K"]),
        ("length", 0.0381, ['1-1/2"', "1½ in", "1.5 inches", "1 1/2”", "38.1 mm", "38100 µm"]),
        ("length", 1.6764, ["5.5 ft", "5' 6\"", "5 ft 6 in", "5.5 feet of liquid", "1.6764 m"]),
    ],
)
def test_spellings(dimension, si, spellings):
    for text in spellings:
        quantity = parse_quantity(text)
        assert (text, quantity.dimension, quantity.value) == (text, dimension, near(si, 1e-5))


@pytest.mark.parametrize(
    ("text", "reference", "pascals"),
    [
        ("1 bar", "unstated", 1e5),
        ("1 barg", "gauge", 1e5),
        ("1 bar(g)", "gauge", 1e5),
        ("1 bara", "absolute", 1e5),
        ("100 kPa abs", "absolute", 1e5),
        ("100 kPaa", "absolute", 1e5),
        ("1 atm", "absolute", 101325),
        ("20 inHg vacuum", "gauge", -67728),
        ('-20" Hg vac', "gauge", -67728),
    ],
)
def test_a_pressure_keeps_its_zero(text, reference, pascals):
    quantity = parse_quantity(text)
    assert (quantity.reference, quantity.value) == (reference, near(pascals, 1e-5))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "gpm",
        "50",
        "nan gpm",
        "inf gpm",
        "1e999 gpm",
        "1,23,4 gpm",
        "50-60 gpm",
        "1/0 in",
        "5 ton/h",
        "2 m**9**9**9",
        "5 ft gauge",
        "3 F/h",
        "5 gpm 6",
        "1 dimensionless",
    ],
)
def test_what_is_not_a_quantity_is_refused(text):
    with pytest.raises(ValueError, match=r"^wh"):
        parse_quantity(text)


@pytest.mark.parametrize(
    ("text", "centistokes", "within"),
    [
        ("100 SSU", 20.5, 0.005),  # the manuals' factor would give 21.6
        ("40 SUS", 4.27, 0.01),
        ("1,000 SSU", 215.8, 0.005),
        ("100,000 SSU", 21580, 0.005),
        # The rest against Fristam's table 6, whose factors differ from Waukesha's by up to 8%.
        ("500 Saybolt Furol", 500 * 2.16, 0.04),
        ("1000 Redwood", 237, 0.04),
        ("100 Redwood Admiralty", 234, 0.04),
        ("20 °E", 149, 0.04),
        ("100 s Ford cup #4", 376, 0.04),
        ("1000 MacMichael", 415, 0.04),
        ("100 Stormer", 281, 0.04),
        ("41 sec Zahn #2", 100, 0.04),  # Waukesha's conversion chart
    ],
)
def test_viscometer_scales(text, centistokes, within):
    assert read_viscosity(text).value * 1e6 == near(centistokes, within)


@pytest.mark.parametrize("text", ["10 Pa.s^n", "10 Pa·sⁿ", "10 Pa s^0.4", "10,000 mPa.s^n"])
def test_consistency(text):
    assert read_consistency(text).value == near(10, 1e-9)


@pytest.mark.parametrize(
    ("inches", "spellings"),
    [
        (2, ['2"', "DN50", "dn 50", "50 NB", "50 mm", "51 mm", "NPS 2"]),
        (1.5, ["1½ in", "DN40", "38 mm"]),
        (2.5, ["DN65", "63.5 mm"]),
        (0.375, ["3/8 in", "DN10"]),
    ],
)
def test_nominal_sizes(inches, spellings):
    assert [read_nominal_size(text) for text in spellings] == [inches] * len(spellings)


@pytest.mark.parametrize("measure", MEASURES)
def test_both_systems_show_the_same_kind_of_thing(measure):
    us, metric = shown_unit(measure, "us"), shown_unit(measure, "metric")
    assert (us.dimension, us.reference) == (metric.dimension, metric.reference)


def test_showing():
    assert show(517107, "gauge_pressure", "us") == "75 psig"
    assert show(305.37, "temperature", "metric") == "32.2 °C"
    assert show(100, "temperature_difference", "us") == "180 °F"
    numbers = [format_number(n) for n in (1873.4, 99.96, 6.884, 0.0155, 0, -1e-12)]
    assert numbers == ["1,873", "100", "6.88", "0.0155", "0", "0"]


def test_results_follow_the_flow_unit():
    assert {system_of_flow(f) for f in ("5 GPM", "5 gal/min", "5 lb/h", "5 bbl/h")} == {"us"}
    assert {system_of_flow(f) for f in ("5 m³/h", "5 L/min", "5 kg/h", "5 g/s")} == {"metric"}


def test_the_usual_units_are_what_pint_makes_of_them():
    assert (DATA / USUAL_UNITS).read_text("utf-8") == usual_units()


@pytest.mark.parametrize("suffix", ["", "s", "a", "g", "d", "v", " abs", " vacuum"])
def test_a_unit_reads_the_same_without_the_table(suffix, monkeypatch):
    names = [name + suffix for name in toml_data(USUAL_UNITS)]
    with_table = [*map(find_unit.__wrapped__, names)]
    monkeypatch.setattr("knowledge.units._usual_scales", dict)
    assert any(with_table)
    assert with_table == [*map(find_unit.__wrapped__, names)]
