"""One quantity against flow as a file has it, before its units are settled."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace

from knowledge.curves import Form
from knowledge.errors import all_of

Points = Sequence[tuple[float, float]]

NOUNS = {
    **{name: name for name in ("flow", "head", "power", "efficiency")},
    **{"npshr": "NPSHR", "diameter": "diameter"},
}
_MOST_LISTED = 8


@dataclass(frozen=True)
class Label:
    """Whose curve it is. `variant` holds a heading's other words; `speed` is in rev/s."""

    model: str = ""
    maker: str = ""
    variant: str = ""
    speed: float | None = None
    stages: int | None = None
    diameter: float | None = None
    diameter_unit: str = ""
    is_shared: bool = False

    def over(self, other: "Label") -> "Label":
        """This label, with the other's word wherever it has none."""
        own = {f.name: value for f in fields(self) if (value := getattr(self, f.name))}
        return replace(other, **own)


@dataclass(frozen=True)
class Series:
    """An empty unit is one that the file does not state. With a `form`, no point is a gap."""

    quantity: str
    heading: str
    points: Points
    flow_unit: str = ""
    unit: str = ""
    label: Label = Label()
    form: Form | None = None


def listed(words: Iterable[str]) -> str:
    """
    >>> listed(["a", "b", "a", "c"])
    'a, b and c'
    """
    *most, last = dict.fromkeys(words)
    if len(most) > _MOST_LISTED:
        most, last = most[:_MOST_LISTED], f"{len(most) + 1 - _MOST_LISTED:,} more"
    return all_of([*most, last])
