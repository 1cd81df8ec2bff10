"""What the example command prints."""

from expert.files.reading import read_toml
from expert.report.as_json import json_text
from knowledge.examples import Example, all_examples

_USAGE = """
pump-expert example NAME --run          its advice
pump-expert example NAME -o case.toml   its case, to edit
"""


def example_listing(*, as_json: bool) -> str:
    examples = all_examples().values()
    if as_json:
        return json_text([_summary(example) for example in examples])
    width = max(len(example.name) for example in examples)
    return "".join(f"{e.name:<{width}}  {e.command}  {e.title}\n" for e in examples) + _USAGE


def example_text(example: Example, *, as_json: bool) -> str:
    if as_json:
        return json_text({**_summary(example), "case": read_toml(example.path)})
    return example.text


def _summary(example: Example) -> dict[str, str]:
    return {"name": example.name, "command": example.command, "title": example.title}
