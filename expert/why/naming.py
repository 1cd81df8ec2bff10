"""Which option or catalog pump a question of why or why not is about."""

import re

from expert.why.how import spellings
from knowledge import pump_names
from knowledge.phrases import option_phrases
from knowledge.text import squashed

_NOUNS = re.compile(
    r"\b(seals?|rotors?|faces|drive|body|casing|ports?|series|pumps?|model)$", re.IGNORECASE
)


def words_for(asked: str) -> list[str]:
    """Squashed: as it was asked, and then without a closing noun such as "seal"."""
    return list(dict.fromkeys(map(squashed, (asked, _NOUNS.sub("", asked)))))


def type_words(asked: str) -> str:
    """In lower case, and without a closing "pump" or "type"."""
    return re.sub(r" (pumps?|type)$", "", asked.casefold())


def catalog_name(word: str) -> tuple[str, str] | None:
    """Whether it is a model, a series or a maker, and which."""
    known = {
        "model": pump_names.model_spellings(),
        "series": pump_names.series_spellings(),
        "maker": pump_names.maker_spellings(),
    }
    return next(((key, names[word]) for key, names in known.items() if word in names), None)


def fact_of_option(asked: str) -> str | None:
    """What "why a double seal" or "why the FKL 50" is a question about."""
    for word in words_for(asked):
        if word in spellings():
            return None
        if option := option_phrases().get(word):
            return option[0]
        if catalog_name(word):
            return "model"
    return None
