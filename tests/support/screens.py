"""Driving the chat's screen and reading it, for its tests."""

import asyncio
from contextlib import suppress

from textual.widgets import Input

NARROW = (80, 24)
WIDE = (140, 45)


def screen_lines(app):
    return [strip.text.rstrip() for strip in app.screen._compositor.render_strips()]


def screen_text(app):
    """What is visible now, as one line."""
    return " ".join("".join(c for c in " ".join(screen_lines(app)) if c not in "▁▂▃▄▅▆▇").split())


async def refreshed(app):
    """A pause only waits for an idle processor, which on a busy machine is not for the screen."""
    done = asyncio.Event()
    if app.is_running and not app._exit and app.call_after_refresh(done.set):
        with suppress(TimeoutError):
            await asyncio.wait_for(done.wait(), 5)


async def opened(app):
    """An app that has crashed never opens."""
    await asyncio.wait_for(app.opened.wait(), 120)


async def settle(pilot):
    await pilot.pause()
    await opened(pilot.app)
    await pilot.app.replies.join()
    seen = None
    while seen != (seen := screen_lines(pilot.app)):
        await refreshed(pilot.app)
        await pilot.pause()
        await pilot.wait_for_scheduled_animations()


async def press(pilot, *keys):
    await opened(pilot.app)
    for key in keys:
        await pilot.press(key)
        await settle(pilot)


async def say(pilot, *replies):
    for reply in replies:
        pilot.app.query_one(Input).insert_text_at_cursor(reply)
        await press(pilot, "enter")


async def click(pilot, words):
    """Click on the last place where the words are shown."""
    y, line = [(y, line) for y, line in enumerate(screen_lines(pilot.app)) if words in line][-1]
    await pilot.click(offset=(line.rindex(words) + 1, y))
    await settle(pilot)
