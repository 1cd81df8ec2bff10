"""A diagnosis against a pump's curve. The curve and the readings are synthetic."""

import itertools
import tomllib

import pytest
from cases import assumed, near, rules_of
from talk import problems, talk, text_of

import expert
from expert.case.changes import changed
from expert.consultations.diagnose.consult import consult
from expert.report.protocol import workup_of
from knowledge.examples import find_example

FLOWS, HEADS = [0, 200, 400, 600, 800, 900], [150, 147, 138, 120, 92, 74]
POINTS = ", ".join(f"{q} gpm {h} ft" for q, h in zip(FLOWS, HEADS, strict=True))
OWN_PUMP = f"""
format = 1
[[curve]]
name = "CW 4x3"
maker = "Acme"
speed = "1780 rpm"
source = "synthetic"
units = {{ flow = "gpm", head = "ft", npshr = "ft" }}
flow = {FLOWS}
head = {HEADS}
npshr = ["", 6, 7, 10, 17, 23]
"""


def case(head=None, **changes):
    """The example, with `head` in feet across its gauges. Keywords are table__key."""
    document = tomllib.loads(find_example("below-curve").text)
    document["field"]["speed"] = "1780 rpm"
    if head is not None:
        document["field"] |= {"inlet_pressure": "5 ft", "discharge_pressure": f"{head + 5} ft"}
    for name, value in changes.items():
        table, _, key = name.partition("__")
        document.setdefault(table, {})[key] = value
    return document


def diagnosed(head=None, **changes):
    return expert.diagnose(case(head, **changes))


def row(advice, name):
    return next((each for each in advice.field.readings if each.name == name), None)


def test_the_example_is_below_its_curve_in_an_unchanged_system():
    advice = expert.diagnose(find_example("below-curve").path)
    assert (advice.causes[0].id, advice.causes[0].standing) == ("impeller_worn", "likely")
    assert {"sign.below-curve", "sign.system-kept"} <= set(rules_of(advice.findings))


@pytest.mark.parametrize(
    ("changes", "flow", "head", "best"),
    [
        ({}, 400, 138, 600),
        ({"field__speed": "890 rpm"}, 200, 138 / 4, 300),
        ({"pump__diameter": "90 %"}, 360, 138 * 0.81, 540),
        ({"pump__count": 2, "pump__arrangement": "parallel"}, 800, 138, 1200),
        ({"pump__count": 2, "pump__arrangement": "series"}, 400, 276, 600),
    ],
)
def test_the_curve_is_read_at_the_speed_trim_and_count(changes, flow, head, best):
    advice = diagnosed(head, field__flow=f"{flow} gpm", **changes)
    assert row(advice, "head").expected.value == near(head, 0.001)
    assert row(advice, "best-efficiency flow").expected.value == near(best, 0.001)
    assert "sign.on-curve" in rules_of(advice.findings)


@pytest.mark.parametrize(
    ("speed", "sign", "least"),
    [("1780 rpm", "sign.preferred", 420), ("7200 rpm", "sign.left-for-wide", 480)],
)
def test_the_preferred_region_begins_later_at_a_high_specific_speed(speed, sign, least):
    """Specific speeds of 1,200 and 4,900, at three quarters of the best-efficiency flow."""
    changes = {"pump__speed": speed, "field__speed": speed, "field__flow": "450 gpm"}
    advice = diagnosed(134, checks__low_flow_running="found", **changes)
    assert {"sign.preferred", "sign.left-for-wide"} & set(rules_of(advice.findings)) == {sign}
    assert f"keep the flow between {least} gpm" in " ".join(expert.render(advice).split())


def test_unlike_pumps_in_parallel_add_their_flows():
    other = {
        "curve": {"flow": ["0 gpm", "300 gpm", "500 gpm"], "head": ["140 ft", "120 ft", "70 ft"]}
    }
    advice = diagnosed(
        120, field__flow="900 gpm", pump__others=[other], pump__arrangement="parallel"
    )
    assert row(advice, "head").expected.value == near(120, 0.002)
    assert row(advice, "power").expected.value == near(600 * 120 / 3960 / 0.79, 0.01)


@pytest.mark.parametrize(("flow", "head"), [(200, 147), (400, 138), (600, 120), (800, 92)])
def test_a_sound_pump_is_not_condemned_by_its_tolerance_and_ordinary_instruments(flow, head):
    for (by_flow, by_head), sign in itertools.product([(0.08, 0), (0, 0.05)], (-1, 1)):
        read_flow = flow * (1 + sign * by_flow) * (1 + sign * 0.025)
        read_head = head * (1 + sign * by_head) * (1 + sign * 0.015)
        said = rules_of(diagnosed(read_head, field__flow=f"{read_flow} gpm").findings)
        assert {"sign.on-curve", "sign.curve-doubtful"} & set(said)


@pytest.mark.parametrize(("flow", "head"), [(0, 150), (200, 147), (400, 138), (600, 120)])
def test_a_loss_of_an_eighth_of_the_head_shows(flow, head):
    advice = diagnosed(head * 7 / 8, field__flow=f"{flow} gpm")
    assert "sign.below-curve" in rules_of(advice.findings)


def test_a_thick_liquid_lowers_the_curve_and_widens_its_band():
    liquid = {"fluid__name": None, "fluid__viscosity": "400 cP", "fluid__specific_gravity": 1}
    thick, thin = (row(diagnosed(100, **each), "head").expected for each in (liquid, {}))
    assert thick.value < 0.95 * thin.value
    assert thick.low / thick.value < thin.low / thin.value


@pytest.mark.parametrize(("flow", "need"), [(400, 7), (800, 17)])
def test_npshr_is_the_curves_at_the_flow_read(flow, need):
    advice = diagnosed(field__flow=f"{flow} gpm", pump__npshr="3 ft")
    assert row(advice, "NPSHA").expected.value == near(need, 0.001)


def test_nothing_is_read_from_beyond_the_curve():
    advice = diagnosed(50, field__flow="1000 gpm")
    assert (row(advice, "head").expected, row(advice, "power").expected) == (None, None)
    assert "sign.flow-outside" in rules_of(advice.findings)
    assert "sign.healthy" not in rules_of(advice.findings)


def test_a_curve_of_one_point_is_used_only_near_it():
    curve = {"flow": ["600 gpm"], "head": ["120 ft"]}
    close, far = (diagnosed(120, pump__curve=curve, field__flow=f"{q} gpm") for q in (600, 400))
    assert row(close, "head").expected.value == near(120, 0.001)
    assert row(far, "head").expected is None


def test_a_flow_from_the_head_is_an_estimate_and_never_a_reading():
    advice = diagnosed(92, field__flow=None, field__power=None)
    flow = row(advice, "inferred flow").read
    assert (flow.value, flow.basis) == (near(800, 0.001), "estimated")
    assert flow.low < 780 < 820 < flow.high
    assert (row(advice, "flow").read, advice.system.flow) == (None, None)
    assert row(advice, "NPSHA").expected.value == near(17, 0.001)


def test_a_steep_power_curve_gives_the_flow_with_no_gauges():
    curve = case()["pump"]["curve"]
    curve |= {"efficiency": [0, 70, 78, 79, 72, 63], "power": [5, 10.6, 17.9, 23, 25.8, 26.7]}
    curve["units"]["power"] = "hp"
    unread = {"field__flow": None, "field__discharge_pressure": None, "pump__curve": curve}
    flow = row(diagnosed(field__power="10.6 hp", **unread), "inferred flow").read
    assert flow.value == near(200, 0.01)
    assert row(diagnosed(field__power="25 hp", **unread), "inferred flow") is None


def test_a_well_pumps_head_includes_its_lift():
    well = {"pump__family": "vertical", "site__pumping_level": "90 ft", "field__flow": "600 gpm"}
    advice = diagnosed(field__inlet_pressure=None, field__discharge_pressure="30 ft", **well)
    assert row(advice, "head").read.value == near(120, 0.001)
    assert "sign.on-curve" in rules_of(advice.findings)
    assert "site.pumping_level" in assumed(advice)


def test_with_piping_and_no_duty_the_wanted_flow_is_where_a_sound_pump_runs():
    document = case()
    del document["duty"]
    document["suction"] = {"elevation": "5 ft"}
    document["discharge"] = {"elevation": "60 ft", "pipes": [{"bore": "5 in", "length": "900 ft"}]}
    runs_at = expert.system(document).operating_point.flow.value
    assert row(expert.diagnose(document), "flow").design.value == near(runs_at, 0.001)


def test_a_pump_on_a_drive_needs_the_dutys_speed():
    duty = {"duty__flow": "300 gpm", "duty__head": "30 ft", "duty__static_head": "10 ft"}
    advice = diagnosed(pump__speed_control=True, **duty)
    assert row(advice, "speed").design.value == near(890, 0.001)


def test_the_report_draws_the_curve_and_the_point():
    advice = diagnosed(100)
    workup = workup_of(advice)
    assert [chart.y_name for chart in workup.charts] == ["Head", "NPSH", "Power"]
    point = workup.charts[0].curves[-1]
    assert (point.kind, point.x, point.y) == ("point", [510], [100])
    [least] = [s for part in workup.calculation for s in part.steps if s.symbol == "Hl"]
    assert least.result.value == row(advice, "head").expected.low


@pytest.mark.parametrize(
    "document",
    [
        case(
            duty__flow="800 gpm", duty__head="210 ft", field__flow=None, field__symptoms="low flow"
        ),
        {
            "fluid": {"name": "water", "temperature": "68 F"},
            "duty": {"flow": "900 gpm", "differential_pressure": "50 psi"},
            "pump": {"model": "FKL 50", "speed": "400 rpm"},
            "field": {"symptoms": "low flow"},
        },
    ],
    ids=["curve", "rotary"],
)
def test_another_pump_is_the_one_that_select_gives(document):
    document["checks"] = {"too_small": "found"}
    [fix] = expert.diagnose(document).fixes
    pump = expert.select(changed(document, fix.changes)).recommendation
    assert (pump.family, pump.model, fix.model) == ("centrifugal", None, None)
    assert pump.description in fix.text


def test_the_chat_takes_a_curve_and_then_asks_for_the_readings():
    conversation, asked = talk("centrifugal pump on water at 70 F has low flow, gradually"), []
    for reply in (POINTS, "1780 rpm"):
        asked.append(conversation.question.key)
        assert problems(conversation.reply(reply)) == []
    assert asked == ["pump.curve", "pump.speed"]
    assert conversation.question.key.startswith("field.")
    said = conversation.reply("510 gpm, suction 2 psi, discharge 45 psi")
    assert "below its curve" in text_of(said)
    assert "Head against flow at 1,780 rpm" in text_of(conversation.reply("plot pump"))


@pytest.mark.parametrize("reply", ["", "no", "don't know"])
def test_the_curve_can_be_passed_over_and_given_later(reply):
    conversation = talk("centrifugal pump has low flow", reply)
    assert conversation.question.key == "field.onset"
    talk("I have a curve", POINTS, to=conversation)
    assert conversation.progress.answers.case.pump.known
    assert conversation.progress.answers.task == "diagnose"


def test_a_curve_answers_which_pump_it_is():
    assert talk("low flow", POINTS).question.key == "pump.speed"


def test_an_own_pump_is_named_and_nothing_that_it_tells_is_asked(tmp_path):
    (tmp_path / "pumps.toml").write_text(OWN_PUMP, "utf-8")
    with expert.files.own_knowledge.knowledge_from(tmp_path):
        conversation = talk("low flow", "Acme CW 4x3")
        assert conversation.question.key == "field.onset"
        advice = expert.diagnose(case(pump__curve=None, pump__model="CW 4x3"), knowledge=tmp_path)
    assert (advice.field.pump, advice.field.model) == ("Acme CW 4x3 (centrifugal)", "CW 4x3")
    assert "sign.below-curve" in rules_of(advice.findings)
    assert "Head against flow" in expert.render(advice)


@pytest.mark.parametrize(("chemistry", "margin"), [("water-based", 0.6), ("fuel", 1.0)])
def test_the_npsh_margin_is_the_selections(chemistry, margin):
    liquid = {"fluid__chemistry": chemistry, "pump__curve": None, "pump__family": "centrifugal"}
    found = consult(case(pump__npshr="3 m", **liquid), None).expected.nipr
    assert 3 * found.high / found.value == near(3 + margin, 1e-6)


def test_a_static_head_above_the_total_is_refused():
    with pytest.raises(expert.InputError, match="more than the total head"):
        diagnosed(duty__static_head="130 ft")
