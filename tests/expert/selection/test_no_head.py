"""A duty with no head, or no flow, gets no pump."""

import pytest
from cases import rules_of
from talk import talk, text_of

import expert

WATER = {"name": "water"}
SYRUP = {"viscosity": "2000 cP", "specific_gravity": 1.3, "temperature": "70 F"}
PIPE = {"size": "4 in", "standard": "sch40", "length": "10 ft"}
DOWNHILL = {"suction": {"elevation": "30 ft", "pipes": [PIPE]}, "discharge": {"elevation": "0 ft"}}
PUMPS = [
    {},
    {"family": "rotary"},
    {"model": "FKL 75"},
    {"family": "centrifugal"},
    {"family": "vertical"},
]


def case(fluid=WATER, rise=None, demands=None, flow="20 gpm", **tables):
    duty = {"flow": flow, "head": rise, "demands": demands}
    return {"fluid": fluid, "duty": duty, **({} if rise else DOWNHILL), **tables}


def refusal(advice):
    assert (advice.status, advice.clear) == ("no pump fits", False)
    assert (advice.recommendation, advice.runner_up, advice.fixes) == (None, None, ())
    assert {kind.standing for kind in advice.types if kind.sized} == {"ruled out"}
    assert "standing-of-type.not-sized" not in rules_of(advice.findings)
    [error] = [finding for finding in advice.findings if finding.severity == "error"]
    assert error.text.partition(":")[0] in " ".join(expert.render(advice).split())
    return error


@pytest.mark.parametrize("pump", PUMPS, ids=str)
@pytest.mark.parametrize("rise", ["0 ft", "0 bar", "0.001 ft", None])
def test_no_type_is_chosen_whether_the_head_is_given_or_worked_out(pump, rise):
    assert refusal(expert.select(case(rise=rise, pump=pump))).rule == "type.no-head"


def test_it_is_the_only_error_even_where_no_model_is_large_enough():
    huge = case(rise="0 ft", flow="5000 gpm", pump={"family": "rotary"})
    assert refusal(expert.select(huge)).rule == "type.no-head"


def test_a_metering_duty_is_told_to_add_back_pressure_and_that_works():
    dosing = case(SYRUP, demands=["metering"], flow="1 gpm")
    assert "back-pressure valve" in refusal(expert.select(dosing)).text
    dosing["discharge"] = {"elevation": "0 ft", "loss": "45 psi"}
    assert expert.select(dosing).recommendation.family == "rotary"


def test_a_viscous_liquid_downhill_gets_a_pump_only_if_friction_outweighs_the_fall():
    short = case(SYRUP)
    assert "at its coldest" in refusal(expert.select(short)).text
    long = short | {"discharge": {"elevation": "0 ft", "pipes": [PIPE | {"length": "1000 ft"}]}}
    assert expert.select(long).recommendation.family == "rotary"


def test_a_small_real_head_still_gets_a_pump():
    assert expert.select(case(rise="2 ft")).recommendation


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"rise": "-5 ft"}, "duty.head"),
        ({"rise": "50 ft", "flow": "0 gpm"}, "duty.flow"),
        ({"rise": "50 ft", "flow": "-3 m3/h"}, "duty.flow"),
        ({"rise": "50 ft", "flow": "0 kg/h"}, "duty.flow"),
    ],
)
def test_a_negative_head_or_no_flow_is_bad_input(changes, field):
    with pytest.raises(expert.InputError) as refused:
        expert.select(case(**changes))
    assert [problem.field for problem in refused.value.problems] == [field]


def test_energy_compares_nothing_either():
    profile = {"profile": [{"flow": "20 gpm", "hours": 4000}]}
    assert expert.energy(case(rise="0.001 ft", energy=profile)).status == "no pump fits"


def test_the_chat_says_why():
    chat = talk("100 gpm of water at 68 F, 0 ft head", "take")
    assert chat.advice.recommendation is None
    assert "asks no head" in text_of(chat.reply("why not centrifugal"))
