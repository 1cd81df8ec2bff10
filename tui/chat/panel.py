"""The side panel: the case and the candidates, or one of the plots."""

from __future__ import annotations

import asyncio
from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static

from expert.report.charts import Chart
from expert.report.sections import Row
from tui.chat.links import Said
from tui.chat.shades import MUTED

if TYPE_CHECKING:
    from tui.chat.session import View

CASE = "case"


class Choices(OptionList):
    """Each line stands for a reply. It shows a cursor only while it has the focus."""

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self._replies: Sequence[str] = ()

    def show(self, lines: Sequence[Content], replies: Sequence[str]) -> None:
        self._replies = replies
        self.set_options(lines)
        self.display = bool(lines)

    def on_focus(self) -> None:
        self.highlighted = self.highlighted or 0

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        self.post_message(Said(self._replies[event.option_index]))

    def watch_highlighted(self, highlighted: int | None) -> None:
        # The list is as tall as its lines, so it is the panel that must scroll.
        if highlighted is not None and isinstance(panel := self.parent, VerticalScroll):
            line = self.virtual_region.y + highlighted
            panel.scroll_to(
                y=min(max(panel.scroll_y, line - panel.size.height + 1), line), animate=False
            )


class SidePanel(Vertical):
    def __init__(self) -> None:
        super().__init__()
        self._view: View | None = None
        self._tab = CASE

    def compose(self) -> ComposeResult:
        with VerticalScroll(id="case-panel", can_focus=False):
            yield Static("Case: choose a line to change it", classes="heading")
            yield Static("Nothing yet.", id="no-case", classes="hint")
            yield Choices("answers")
            yield Static("Candidates: choose one to hear why not", classes="heading")
            yield Static(id="columns", classes="hint")
            yield Choices("candidates")
            yield Static(id="margins", classes="hint")
        yield Vertical(id="plot")

    async def show(self, view: View | None = None, tab: str | None = None) -> None:
        self._view, self._tab = view or self._view, tab or self._tab
        if view:
            self._fill(view)
        self.set_class(self._tab != CASE, "plotting")
        view, tab = self._view, self._tab
        chart = (await asyncio.to_thread(view.charts))[tab] if view and tab != CASE else None
        # Another turn or tab may have come meanwhile, and draws its own.
        if view is self._view and tab == self._tab:
            await self._draw(chart)

    async def _draw(self, chart: Chart | str | None) -> None:
        holder = self.query_one("#plot")
        async with holder.batch():
            await holder.remove_children()
            if isinstance(chart, str):
                await holder.mount(Static(Content(chart), classes="note"))
            elif chart:
                from tui.chat.plot import Plot

                await holder.mount(Plot(chart))

    def _fill(self, view: View) -> None:
        panel = view.panel
        answers = [item for item in panel.case.items if isinstance(item, Row)]
        lines = [
            Content.assemble((row.label.ljust(panel.case.label_width + 2), MUTED), row.value)
            for row in answers
        ]
        self.query_one("#answers", Choices).show(lines, [f"change {name}" for name in panel.names])
        self.query_one("#no-case").display = not answers
        rows = panel.candidates.rows
        widths = [
            max(map(len, column)) for column in zip(panel.candidates.headings, *rows, strict=True)
        ]

        def aligned(cells: Sequence[str]) -> Content:
            pads = (str.ljust, str.ljust, *[str.rjust] * (len(cells) - 2))
            return Content(
                "  ".join(
                    pad(cell, width) for pad, cell, width in zip(pads, cells, widths, strict=True)
                )
            )

        columns = self.query_one("#columns", Static)
        columns.update(aligned(panel.candidates.headings))
        columns.display = bool(rows)
        self.query_one("#candidates", Choices).show(
            [*map(aligned, rows)], [f"why not {row[0]}" for row in rows]
        )
        self.query_one("#margins", Static).update(Content(panel.note))
