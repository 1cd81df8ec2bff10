"""The example cases. Each file starts with "# command: title"."""

from dataclasses import dataclass
from pathlib import Path

from knowledge.datafiles import DATA
from knowledge.errors import bad_input, did_you_mean, one_of, quoted


@dataclass(frozen=True)
class Example:
    name: str
    command: str
    title: str
    path: Path

    @property
    def text(self) -> str:
        return self.path.read_text("utf-8")


def all_examples() -> dict[str, Example]:
    examples = {}
    for path in sorted((DATA / "examples").glob("*.toml")):
        heading = path.read_text("utf-8").splitlines()[0]
        command, _, title = heading.removeprefix("# ").partition(": ")
        examples[path.stem] = Example(path.stem, command, title, path)
    return examples


def find_example(name: str) -> Example:
    examples = all_examples()
    if name.casefold() not in examples:
        message = f"read {quoted(name)}, which is not an example.{did_you_mean(name, examples)}"
        raise bad_input("example", f"{message} Give {one_of(examples)}.")
    return examples[name.casefold()]
