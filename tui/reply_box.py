"""The line where the user types."""

from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.widgets import Input


class ReplyBox(Input):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("up", "recall", "Last reply")]

    def __init__(self) -> None:
        super().__init__(select_on_focus=False)
        self._last_reply = ""

    def on_key(self, event: events.Key) -> None:
        # A binding would run after keys already queued, and mix typed-ahead replies together.
        if event.key == "enter":
            event.stop()
            event.prevent_default()
            self.post_message(self.Submitted(self, self.value))
            self._last_reply = self.value or self._last_reply
            self.clear()

    def action_recall(self) -> None:
        self.value = self._last_reply
        self.action_end()
