"""An energy comparison claims of the Worthington article only what it says."""

from energy_cases import advise

from rules.loader import built_in_rules


def test_voltage_control_may_run_a_standard_motor_that_is_derated():
    drive = next(each for each in advise().energy.drives if each.name == "voltage control")
    reason = next(each for each in drive.reasons if each.rule == "changer.special-motor")
    assert "a special or a derated motor" in reason.text


def test_payback_is_project_judgment_since_the_article_works_none():
    stages = built_in_rules().stages
    rules = [*stages["saving"], *stages["strategy-choice"]]
    assert {rule.origin.citation().partition(":")[0] for rule in rules} == {"Project judgment"}
