"""The README and the pages of docs/, as the commands, examples and links that they hold."""

import re
from dataclasses import dataclass
from functools import cached_property

from markdown_it import MarkdownIt
from paths import ROOT

_PROGRAM = re.compile(r"(?:^|[\s/])(?:pump-expert|python3?|pytest)(?:\s|$)")
_SHELLS = ("", "sh", "bash", "console")


@dataclass(frozen=True)
class Page:
    name: str
    text: str

    @cached_property
    def _tokens(self):
        return MarkdownIt().enable("table").parse(self.text)

    def _inline(self, *kinds):
        return [each for t in self._tokens for each in t.children or () if each.type in kinds]

    @cached_property
    def blocks(self):
        """Each one's language, which an indented block lacks, and its text."""
        code = (t for t in self._tokens if t.type in ("fence", "code_block"))
        return [(t.info.strip(), t.content) for t in code]

    def examples(self, language):
        return [text for own, text in self.blocks if own == language]

    @cached_property
    def spans(self):
        return [each.content for each in self._inline("code_inline")]

    @cached_property
    def scripts(self):
        """Commands that run in turn: those of one block, or a lone one from a sentence.

        Once a line of a block names a program, or the block a shell, every line must run.
        """
        found = [(span,) for span in self.spans if _PROGRAM.search(span)]
        for language, text in self.blocks:
            # A remark follows a command after a gap, or after #.
            lines = (re.split(r"\s{2,}|\s#\s", line.strip())[0] for line in text.splitlines())
            lines = tuple(line.removeprefix("$ ") for line in lines if line[:1] not in ("", "#"))
            if language in _SHELLS and (language or any(map(_PROGRAM.search, lines))):
                found.append(lines)
        return found

    @property
    def unknown_languages(self):
        return {own for own, _ in self.blocks} - {*_SHELLS, "python", "toml", "csv"}

    @cached_property
    def links(self):
        links = self._inline("link_open", "image")
        targets = (each.attrGet("href") or each.attrGet("src") for each in links)
        return [target for target in targets if not re.match(r"https?:", target)]

    @cached_property
    def anchors(self):
        """As GitHub makes them."""
        anchors = []
        for opening, title in zip(self._tokens, self._tokens[1:], strict=False):
            if opening.type == "heading_open":
                words = "".join(each.content for each in title.children)
                anchors.append(re.sub(r"[^\w\- ]", "", words.casefold()).replace(" ", "-"))
        return {
            anchor + f"-{repeats}" * bool(repeats)
            for place, anchor in enumerate(anchors)
            for repeats in [anchors[:place].count(anchor)]
        }


PAGES = {
    name: Page(name, path.read_text("utf-8"))
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    for name in [path.relative_to(ROOT).as_posix()]
}
