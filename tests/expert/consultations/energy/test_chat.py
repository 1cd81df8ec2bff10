"""The energy task in the chat, and in a pump list."""

import json

import pytest
from cases import near
from talk import problems, talk, text_of
from typer.testing import CliRunner

import expert
from expert.consultations.energy.sentence import read_energy_sentence
from expert.interview.conversation import Conversation
from expert.interview.panel import charts_of
from expert.report.charts import Chart
from tui.cli import app

CURVE = "0 gpm 200 ft 0 %, 600 gpm 180 ft 71 %, 900 gpm 155 ft 78 %, 1200 gpm 100 ft 65 %"
REPLIES = [
    *["energy", "water", "900 gpm", "68 F", CURVE, "1780 rpm", "155 ft", "60 ft"],
    *["900 gpm 2000 h, 600 gpm 4000 h", "0.12", "94 %", "96 %", ""],
]


def test_the_questions_build_the_case_that_a_file_would(tmp_path):
    conversation = talk(*REPLIES, f"save {tmp_path / 'case.toml'}")
    assert conversation.question is None
    assert conversation.advice.energy.throttled.annual_cost == near(23_210, 0.002)
    assert expert.energy(tmp_path / "case.toml") == conversation.advice
    assert Conversation(tmp_path / "case.toml").advice == conversation.advice


def test_one_sentence_is_enough_with_no_curve():
    conversation = talk(
        "700 gpm of water, head 428 ft for 8000 h at 0.12 a kWh, pump 70.7%, motor 95%, drive 96%",
        "take",
    )
    assert conversation.question is None
    assert conversation.advice.energy.variable_speed.annual_cost == near(84_000, 0.005)


@pytest.mark.parametrize(
    ("sentence", "settings"),
    [
        ("the VFD costs $9,000", {"drive_price": "$9,000"}),
        ("motor 95% 8000 h", {"motor_efficiency": "95%", "profile": "100 % 8000 h"}),
        ("15 years at 8% discount", {"years": "15", "discount_rate": "8%"}),
        ("minimum flow 250 gpm, no storage", {"minimum_flow": "250 gpm", "storage": "no"}),
        ("the present control is bypass", {"present_control": "bypass"}),
        ("electricity costs 20 cents per kWh", {"price_per_kwh": "20 cents"}),
    ],
)
def test_sentences(sentence, settings):
    statement = read_energy_sentence(sentence)
    assert statement.settings == {f"energy.{key}": value for key, value in settings.items()}
    assert statement.unread == []


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ("what if the drive costs 9000", "Payback, years - 1.4"),
        ("what if static head 150 ft", "Speed control"),
        ("why not bypass", "Bypass uses more energy than throttling"),
        ("why not trimming", "nothing to trim"),
        ("why not a gearbox", "application E"),
        ("why not fluid coupling", "Against it: frequency control"),
        ("how", "Recommendation: speed control"),
        ("how throttling", "Shaft power = 600 × 180"),
        ("how speed", "600 gpm needs 102 ft"),
        ("alternatives", "Eddy-current coupling"),
        ("candidates", "Speed control, at each flow"),
        ("candidates", "Flow in gpm"),
        ("rejected", "nothing to trim"),
    ],
)
def test_it_explains_itself(asked, words):
    assert words in text_of(talk(*REPLIES).reply(asked))


def test_plots_and_refusals():
    conversation = talk("example syrup-bypass", "take")
    assert sum(isinstance(each, Chart) for each in conversation.reply("plot")) == 3
    with conversation.knowledge():
        assert {"pump", "inlet", "line"} <= set(charts_of(conversation.progress))  # the tabs
    assert "never throttled" in text_of(conversation.reply("why not throttling"))
    assert "Give throttling" in problems(conversation.reply("why not magic"))[0]
    assert "8,760" in problems(conversation.reply("50 % 9000 h"))[0]


def test_a_list_of_pumps(tmp_path):
    path = tmp_path / "pumps.csv"
    path.write_text(
        "Tag,Fluid,Flow (gpm),Head (ft),Profile,Price per kWh,energy.pump_efficiency,"
        "Motor efficiency (%),Drive efficiency (%)\n"
        'P-1,water,700,428,"100 % 4000 h, 700 gpm 4000 h",0.12,70.7 %,95,96\n'
    )
    result = CliRunner().invoke(app, ["batch", str(path), "--task", "energy", "--format", "json"])
    [row] = json.loads(result.stdout)
    assert row["energy"]["variable_speed"]["annual_cost"] == near(84_000, 0.005)
