"""No heading reads as a go-ahead while an error stands."""

from dataclasses import replace

import pytest
from cases import ERROR, example

import expert


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("fristam-3", "Do not order"),
        ("deep-well", "Do not order"),
        ("fristam-system", "Not safe to run"),
        ("syrup-bypass", "Not clear"),
        ("starved", "Not clear"),
        ("rig-rotary", "Test, with errors"),
    ],
)
def test_the_heading_says_so_and_the_error_follows_it(name, words):
    advice = example(name)
    advice = replace(advice, findings=tuple(f for f in advice.findings if f.severity != "error"))
    assert words not in expert.render(advice)
    opening = expert.render(replace(advice, findings=(ERROR, *advice.findings))).split("\n\n")[0]
    assert opening.startswith(words)
    assert ERROR.text in opening
