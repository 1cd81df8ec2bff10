"""The runs of the line that is being described, with their losses. The reply box edits them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content
from textual.widgets import OptionList, Static

from knowledge.text import capital

if TYPE_CHECKING:
    from expert.interview.run_editor import RunList


_KEYS = "↑↓ edit a run   Ctrl+D remove it   Enter alone: done"
_FIGURES = 24


class RunEditor(VerticalGroup):
    def __init__(self) -> None:
        super().__init__()
        self._runs: RunList | None = None

    def compose(self) -> ComposeResult:
        rows = OptionList()
        rows.can_focus = False
        yield rows
        yield Static()

    def show(self, runs: RunList | None) -> None:
        self._runs, self.display = runs, runs is not None
        self.border_title = Content(f"{runs.title}: run, loss, loss so far" if runs else "")
        self.border_subtitle = Content(_KEYS)
        self._fill()
        self.preview("")

    def on_resize(self) -> None:
        self._fill(self.query_one(OptionList).highlighted)

    def preview(self, text: str) -> None:
        result = self._runs.result if self._runs else ""
        text = text or capital(result) or "No runs yet."
        self.query_one(Static).update(Content(text))

    @property
    def chosen(self) -> int | None:
        """The number of the run that is being edited."""
        place = self.query_one(OptionList).highlighted
        return None if place is None else place + 1

    def walk(self, direction: int) -> str:
        """Move to another run, or past the last to a new one; gives its line to edit."""
        count = len(self._runs.rows) if self._runs else 0
        number = min(max((self.chosen or count + 1) + direction, 1), count + 1)
        self.query_one(OptionList).highlighted = number - 1 if number <= count else None
        return self.line()

    def line(self) -> str:
        number = self.chosen
        return f"{number}: {self._runs.rows[number - 1][1]}" if self._runs and number else ""

    def _fill(self, highlighted: int | None = None) -> None:
        rows, width = self.query_one(OptionList), max(self.size.width - _FIGURES - 6, 10)
        rows.set_options(
            Content.assemble(
                f"{number:>2}: ",
                Content(text).truncate(width, ellipsis=True, pad=True),
                f"{loss:>12}{total:>12}",
            )
            for number, text, loss, total in (self._runs.rows if self._runs else ())
        )
        rows.highlighted, rows.display = highlighted, rows.option_count > 0
