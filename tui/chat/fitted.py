"""A widget that breaks its own lines, for whatever width it is given."""

from textual.content import Content
from textual.widgets import Static


class Fitted(Static):
    def lines_at(self, width: int) -> list[Content]:
        raise NotImplementedError

    def get_content_height(self, container: object, viewport: object, width: int) -> int:
        return len(self.lines_at(width))

    def render(self) -> Content:
        return Content("\n").join(self.lines_at(self.size.width))
