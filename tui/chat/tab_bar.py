"""The top line: the product's name, and the tabs."""

from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.message import Message
from textual.widgets import Static

CHAT = "chat"
TABS = {CHAT: "Chat", "case": "Case", "pump": "Pump", "inlet": "Inlet", "line": "Line"}


class Tab(Static):
    class Chosen(Message):
        def __init__(self, name: str) -> None:
            super().__init__()
            self.name = name

    def on_click(self) -> None:
        self.post_message(self.Chosen(str(self.name)))


class TabBar(HorizontalGroup):
    def compose(self) -> ComposeResult:
        yield Static("pump-expert", id="title")

    async def furnish(self) -> None:
        await self.mount_all(
            Tab(label, name=name, id=f"tab-{name}") for name, label in TABS.items()
        )

    def mark(self, active: str) -> None:
        for tab in self.query(Tab):
            tab.set_class(tab.name == active, "active")
