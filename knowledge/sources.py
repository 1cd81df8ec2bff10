"""Where a datum or a rule comes from."""

from functools import cache
from typing import Any, Self

from pydantic import field_validator, model_validator

from knowledge.datafiles import toml_folder
from knowledge.records import Record


class Document(Record):
    title: str
    maker: str | None = None


@cache
def documents() -> dict[str, Document]:
    files = toml_folder("sources")
    return {key: Document(**entry) for file in files for key, entry in file.items()}


class Sourced(Record):
    """`source` holds "document: section" citations; `judgment` says why the project chose."""

    source: tuple[str, ...] = ()
    judgment: str = ""

    @field_validator("source", mode="before")
    @classmethod
    def _one_or_many(cls, value: Any) -> Any:
        return [value] if isinstance(value, str) else value

    @model_validator(mode="after")
    def _is_sourced(self) -> Self:
        if not self.source and not self.judgment.strip():
            raise ValueError('has no source: give source = "document: section", or a judgment')
        for citation in self.source:
            key, _, section = citation.partition(":")
            if key not in documents() or not section.strip():
                known = ", ".join(documents())
                raise ValueError(f'cites "{citation}": write "document: section", one of {known}')
        return self

    @property
    def is_own(self) -> bool:
        """True of an entry from the user's knowledge folder."""
        return any(citation.startswith("own:") for citation in self.source)

    def citation(self, maker: str | None = None) -> str:
        """The source in words. If the maker's own manual is cited, its rival's is left out."""
        cited = [(documents()[c.partition(":")[0]], c.partition(":")[2]) for c in self.source]
        if maker and any(document.maker == maker for document, _ in cited):
            cited = [pair for pair in cited if pair[0].maker in (maker, None)]
        parts = [f"{document.title}: {section.strip()}" for document, section in cited]
        if self.judgment:
            parts.append(f"{'project' if parts else 'Project'} judgment: {self.judgment}")
        return "; ".join(parts)
