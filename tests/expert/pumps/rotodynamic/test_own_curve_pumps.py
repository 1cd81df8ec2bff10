"""Selection among the user's own pumps. The curves are synthetic parabolas."""

import pytest
import tomli_w
from cases import near, recording_rules, rules_of
from talk import talk, text_of

import expert
from expert.interview.conversation import Conversation


def impeller(best_flow, best_head, efficiency, share=1.0, inches=10):
    """Shut-off is a fifth above the best point."""
    shares = [step / 10 for step in range(15)]
    return {
        "diameter": f"{inches * share:g} in",
        "flow": [best_flow * share * s for s in shares],
        "head": [best_head * share**2 * (1.2 - 0.2 * s * s) for s in shares],
        "efficiency": [efficiency * s * (2 - s) for s in shares],
        "npshr": [5 + 8 * s * s for s in shares],
    }


def pump(name, *impellers, **entries):
    units = {"flow": "gpm", "head": "ft", "npshr": "ft"}
    about = {"name": name, "speed": "1780 rpm", "source": "synthetic", "units": units}
    return about | {"impeller": list(impellers)} | entries


@pytest.fixture
def folder(tmp_path):
    pumps = [
        pump("Small", impeller(200, 60, 65)),
        pump("Right", impeller(540, 135, 78), impeller(540, 135, 78, 0.8), maker="Acme"),
        pump("Thirsty", impeller(540, 135, 66)),
        pump("Huge", impeller(3000, 300, 85)),
        pump("Borehole", impeller(500, 125, 80), family="vertical"),
    ]
    (tmp_path / "curves.toml").write_text(tomli_w.dumps({"format": 1, "curve": pumps}), "utf-8")
    return tmp_path


def select(folder, flow="500 gpm", head="120 ft", duty=None, **tables):
    duty = {"flow": flow, "head": head, "npsha": "30 ft"} | (duty or {})
    return expert.select({"fluid": {"name": "water"}, "duty": duty, **tables}, knowledge=folder)


def test_the_most_efficient_is_trimmed_to_the_duty(folder):
    advice = select(folder)
    pick = advice.recommendation
    assert (pick.maker, pick.model, pick.control) == ("Acme", "Right", "trimmed impeller")
    ratio = ((120 + 0.2 * 135 * (500 / 540) ** 2) / (1.2 * 135)) ** 0.5
    assert pick.impeller_diameter.value == near(10 * ratio, 2e-3)
    assert advice.operating_point.flow.value == near(500, 2e-3)
    assert pick.shaft_power.value == near(500 * 120 / 3960 / 0.78, 0.01)
    assert [other.model for other in advice.alternatives] == ["Thirsty"]
    assert {other.model for other in advice.rejected} == {"Small", "Huge"}
    assert all(other.reasons for other in advice.rejected)
    assert "Acme Right" in expert.render(advice)


def test_a_varying_flow_takes_speed_control_and_a_motor_for_full_speed(folder):
    with recording_rules() as fired:
        pick = select(folder, "400 gpm", "80 ft", {"demands": ["variable flow"]}).recommendation
    ratio = ((80 + 0.2 * 135 * (400 / 540) ** 2) / (1.2 * 135)) ** 0.5
    assert (pick.control, pick.speed.value) == ("speed control", near(1780 * ratio, 2e-3))
    assert pick.motor.value >= 540 * 135 / 3960 / 0.78
    assert {"way.needs-drive", "way.trim-is-fixed"} <= fired


def test_with_none_that_suits_a_specification_is_given(folder):
    advice = select(folder, "900 gpm", "500 ft")
    assert advice.recommendation.model is None
    assert "Right" in [other.model for other in advice.rejected]


def test_too_little_npsh_rejects_an_own_pump(folder):
    advice = select(folder, duty={"npsha": "11 ft"}, pump={"model": "right"})
    assert advice.status == "no pump fits"
    assert "running.cavitates" in rules_of(advice.rejected[0].reasons)


def test_a_well_takes_only_a_vertical_pump(folder):
    advice = select(folder, duty={"npsha": None}, site={"source": "well"})
    assert (advice.recommendation.model, advice.recommendation.family) == ("Borehole", "vertical")


def test_a_thick_liquid_still_takes_a_rotary_pump(folder):
    advice = select(folder, "50 gpm", fluid={"viscosity": "5000 cP", "specific_gravity": 1})
    assert advice.recommendation.family == "rotary"


def test_a_maker_narrows_to_its_curves(folder):
    advice = select(folder, "900 gpm", "500 ft", pump={"maker": "acme"})
    assert (advice.status, [other.model for other in advice.rejected]) == (
        "no pump fits",
        ["Right"],
    )


def test_the_chat_says_why_not_and_finds_where_one_runs(folder):
    chat = Conversation(knowledge=folder)
    talk("500 gpm of water at 68 F, 120 ft head, NPSHA 30 ft", "take", to=chat)
    assert "It would work" in text_of(chat.reply("why not Thirsty"))
    assert "The Huge is rejected" in text_of(chat.reply("why not huge"))
    assert "not of the type" in text_of(chat.reply("why not borehole"))
    talk("operating point", "Right", "8 in", "40 ft", to=chat)
    assert chat.advice.operating_point.pumps[0].diameter.value == 8


def test_a_pump_with_no_efficiency_is_not_offered_for_a_trickle(folder):
    curve = {"flow": ["0 gpm", "8000 gpm", "14000 gpm"], "head": ["200 ft", "138 ft", "86 ft"]}
    advice = select(folder, "90 gpm", "150 ft", pump={"curve": curve})
    assert advice.status == "no pump fits"
    assert "running.near-shut-off" in rules_of(advice.rejected[0].reasons)
