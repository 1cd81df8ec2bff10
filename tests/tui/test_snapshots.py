"""The main screens, character for character. UPDATE_SNAPSHOTS=1 writes them again."""

import os

import pytest
from paths import ROOT
from screens import NARROW, WIDE, press, say, screen_lines, settle
from talk import FULL_DUTY

from expert.interview.conversation import Conversation
from tui.chat.app import ChatApp

SCREENS = {
    "opening": (NARROW, [], []),
    "understood": (NARROW, [f"{FULL_DUTY}, painted purple"], []),
    "how": (NARROW, [FULL_DUTY, "how speed"], []),
    "what-if": (NARROW, [FULL_DUTY, "what if 80 gpm"], []),
    "advice": (NARROW, [FULL_DUTY, "take"], []),
    "case": (NARROW, [FULL_DUTY], ["f7"]),
    "inlet-plot": (NARROW, ["example waukesha"], ["f7"] * 3),
    "line-plot": (NARROW, ["example waukesha"], ["f7"] * 4),
    "runs": (NARROW, ["example waukesha", "change discharge pipes"], ["up"]),
    "check": (NARROW, ["example starved", "", "", "no", "no"], []),
    "cause-found": (NARROW, ["example starved", "", "", "yes"], []),
    "wide": (WIDE, [FULL_DUTY, "take"], ["f7"]),
}


@pytest.mark.parametrize("name", SCREENS)
async def test_screen(name):
    size, replies, keys = SCREENS[name]
    app = ChatApp(Conversation())
    async with app.run_test(size=size) as pilot:
        await say(pilot, *replies)
        await press(pilot, *keys)
        await settle(pilot)
        shown = "\n".join(screen_lines(app)) + "\n"
    snapshot = ROOT / "tests" / "snapshots" / f"{name}.txt"
    if os.environ.get("UPDATE_SNAPSHOTS"):
        snapshot.write_text(shown, "utf-8")
    assert shown == snapshot.read_text("utf-8")
