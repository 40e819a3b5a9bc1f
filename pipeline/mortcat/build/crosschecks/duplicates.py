"""Whether two tables with the same rates are said to be of different lives."""

import re
from typing import NamedTuple

from mortcat.tables.facts import TableFacts

_YEAR = re.compile(r"(?<!\d)(?:1[6-9]|20)\d\d(?!\d)")
# A name that lacks such a word is about the whole population.
_PART = re.compile(r"\b(urban|rural|(?:top|bottom) quartile|(?:blue|white) collar)\b")
# A name that lacks such a word may be about any of these.
_STATUS = re.compile(r"\b(annuitant|assured|employee|retiree|survivor|disabled)s?\b")
_FACTS = {
    "sex": "sex",
    "base_year": "period",
    "country": "population",
    "smoker_status": "population",
    "weighting": "population",
}
# A file's own word for a country is kept, so one country may have several.
_COUNTRIES = {
    **dict.fromkeys(["uk", "gb", "gbr", "great britain"], "united kingdom"),
    **dict.fromkeys(["us", "usa", "united states"], "united states of america"),
}


class Stated(NamedTuple):
    """`name` is None where it is only a file's name or a heading, which describe nothing."""

    facts: TableFacts
    name: str | None


def difference(one: Stated, other: Stated) -> str | None:
    """What is said to differ, such as `sex (female and male)`. What only one states does not."""
    for fact, aspect in _FACTS.items():
        values = [str(getattr(table.facts, fact, None) or "").lower() for table in (one, other)]
        ours, theirs = (_COUNTRIES.get(value, value) for value in values)
        if ours and theirs and ours != theirs:
            return f"{aspect} ({ours} and {theirs})"
    if not one.name or not other.name:
        return None
    names = one.name.lower(), other.name.lower()
    for aspect, pattern in (("period", _YEAR), ("population", _STATUS), ("population", _PART)):
        words, others = (set(pattern.findall(name)) for name in names)
        one_says_more = words <= others or others <= words
        if words != others and (pattern is _PART or not one_says_more):
            sides = (", ".join(sorted(side)) or "all" for side in (words, others))
            return f"{aspect} ({' and '.join(sides)})"
    return None
