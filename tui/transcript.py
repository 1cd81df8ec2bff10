"""The scrolling record of the chat. All text goes through Content, so none is read as markup."""

from collections.abc import Iterator, Sequence

from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Static

from expert.interview.messages import Message, Remark
from expert.report.sections import Point, Row, Section
from knowledge.text import printable

_MUTED = "$foreground 65%"
_LINES_KEPT_ON_PAGING = 2


class Transcript(VerticalScroll, can_focus=False):
    def add(self, reply: str | None, messages: Sequence[Message]) -> None:
        """Show the end of the turn, or its start if it is taller than the screen."""
        if reply is not None:
            self.mount(
                Static(Content(f"> {printable(reply).strip() or '(Enter)'}"), classes="reply")
            )
        turn = VerticalGroup(*(widget for message in messages for widget in _widgets(message)))
        self.mount(turn)
        self.call_after_refresh(self._reveal, turn)

    def page(self, direction: int) -> None:
        lines = max(1, self.size.height - _LINES_KEPT_ON_PAGING)
        self.scroll_relative(y=direction * lines, animate=False)

    def _reveal(self, turn: Widget) -> None:
        self.scroll_to(y=min(turn.virtual_region.y, self.max_scroll_y), animate=False)


def _widgets(message: Message) -> Iterator[Widget]:
    if isinstance(message, Remark):
        yield Static(Content(message.text), classes=message.kind)
        if message.hint:
            yield Static(Content(message.hint), classes="hint")
        return
    yield Static(Content(message.title), classes="headline" if message.headline else "heading")
    for item in message.items:
        yield _row(item, message) if isinstance(item, Row) else _point(item)


def _row(row: Row, section: Section) -> Widget:
    value = Content.assemble(row.value, (f"  {row.note}", _MUTED))
    return _hanging(row.label.ljust(section.label_width + 1), value, "row")


def _point(point: Point) -> Widget:
    source = f"\nSource: {point.source}" if point.source else ""
    return _hanging(point.mark, Content.assemble(point.text, (source, _MUTED)), point.severity)


def _hanging(lead: str, body: Content, classes: str) -> Widget:
    return HorizontalGroup(
        Static(Content(lead), classes="lead"), Static(body, classes="body"), classes=classes
    )
