"""Refuses a document that is too deep or too long, before anything else walks through it."""

from collections.abc import Mapping
from typing import Any

from knowledge import limits
from knowledge.errors import InputError, bad_input, quoted
from knowledge.limits import Limit
from knowledge.text import squashed

_TOO_LARGE = 10**limits.DIGITS.most
_LISTS = (list, tuple, set, frozenset)
_TEXTS, _NUMBERS, _HOLDERS = (str, bytes), (float, int), (dict, *_LISTS, Mapping)
_KEYS_NAMED = 4
# No list's limit is lower, so most need not be looked up.
_SURELY_FEW = limits.OTHER_PUMPS.most

_Keys = tuple[object, ...]


def check_extent(
    document: Mapping[str, Any],
    origin: str,
    lists: Mapping[str, Limit],
    *,
    entries: Limit | None = None,
    values: Limit | None = None,
) -> None:
    """`lists` limits a list by its squashed key, `entries` any other, and `values` the whole.

    A table that holds itself is refused as too deep.
    """
    waiting: list[tuple[Any, _Keys, int]] = [(document, (), 1)]
    count = 0
    while waiting:
        holder, keys, level = waiting.pop()
        if level > limits.NESTING.most:
            raise _refusal(limits.NESTING, origin, keys)
        if len(holder) > _SURELY_FEW:
            limit = lists.get(squashed(str(keys[-1])), entries) if keys else entries
            if limit and len(holder) > limit.most:
                raise _refusal(limit, origin, keys)
        count += len(holder)
        if values and count > values.most:
            raise _refusal(values, origin, ())
        is_a_list = isinstance(holder, _LISTS)
        for key, value in enumerate(holder) if is_a_list else holder.items():
            if isinstance(value, _TEXTS):
                if len(value) > limits.TEXT.most:
                    raise _refusal(limits.TEXT, origin, keys if is_a_list else (*keys, key))
            elif isinstance(value, _NUMBERS):
                if isinstance(value, int) and abs(value) >= _TOO_LARGE:
                    raise _refusal(limits.DIGITS, origin, keys if is_a_list else (*keys, key))
            elif isinstance(value, _HOLDERS):
                waiting.append((value, keys if is_a_list else (*keys, key), level + 1))


def _refusal(limit: Limit, origin: str, keys: _Keys) -> InputError:
    field = quoted(".".join(map(str, keys[:_KEYS_NAMED]))).strip('"')
    return bad_input(", ".join(filter(None, (origin, field))) or "case", limit.refusal)
