"""The chat screen."""

from typing import ClassVar

from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Footer, Input, Static

from expert.interview.conversation import Conversation
from tui.reply_box import ReplyBox
from tui.transcript import Transcript


class ChatApp(App[None]):
    TITLE = "pump-expert"
    CSS_PATH = "chat.tcss"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f1", "say('help')", "Help"),
        Binding("pageup", "page(-1)", "Up", key_display="PgUp", priority=True),
        Binding("pagedown", "page(1)", "Down", key_display="PgDn", priority=True),
        Binding("ctrl+q", "quit", "Quit", priority=True),
    ]

    def __init__(self, conversation: Conversation) -> None:
        super().__init__()
        self.conversation = conversation

    def compose(self) -> ComposeResult:
        yield Static("pump-expert: rotary pump selection", id="title")
        yield Transcript()
        yield ReplyBox()
        yield Footer()

    def on_mount(self) -> None:
        self.query_one(Transcript).add(None, self.conversation.opening)
        self._prepare_input()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if event.value.strip() or self.conversation.question:
            self.action_say(event.value)

    def action_say(self, text: str) -> None:
        messages = self.conversation.reply(text)
        if self.conversation.ended:
            self.exit()
            return
        self.query_one(Transcript).add(text, messages)
        self._prepare_input()

    def action_page(self, direction: int) -> None:
        self.query_one(Transcript).page(direction)

    def _prepare_input(self) -> None:
        entry = self.query_one(Input)
        asking = self.conversation.question is not None
        entry.placeholder = (
            "Your answer, or why, back, help"
            if asking
            else "PgDn for more; or rejected, change NAME, save FILE, new, quit"
        )
        entry.focus()
