"""The `each` of a recipe: one entry that stands for several, such as a table for each year."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from typing import Any

from mortcat.ingest.documents import PLACEHOLDER

_MOST_ENTRIES = 2000


def expanded(recipes: dict[str, Any]) -> dict[str, Any]:
    """Return the recipes, with an entry for each value of each `<name>` in an id."""
    if not isinstance(each := recipes.get("each", {}), dict):
        return recipes
    choices = {name: _choices(name, given) for name, given in each.items()}
    sections: dict[str, Any] = {"each": choices}
    for section in ("bases", "scales"):
        if isinstance(recipes.get(section), dict):
            made = sections[section] = {}
            for id, entry in _entries(recipes[section], choices):
                if made.setdefault(id, entry) is not entry:
                    raise ValueError(f"the id {id} is made twice")
    return recipes | sections


def _choices(name: str, given: Any) -> list[Any]:
    if isinstance(given, str) and (ends := re.fullmatch(r"([0-9]{1,4})-([0-9]{1,4})", given)):
        given = list(range(int(ends[1]), int(ends[2]) + 1))
    given = given if isinstance(given, list) else [given]
    if not given or not all(isinstance(one, str | int | float) for one in given):
        raise ValueError(f"each.{name} is a list of words or numbers, or a range as 2024-2030")
    return list(given)


def _entries(entries: dict[Any, Any], choices: dict[str, list[Any]]) -> Iterator[tuple[Any, Any]]:
    for id, entry in entries.items():
        names = list(dict.fromkeys(PLACEHOLDER.findall(str(id))))
        if unknown := [name for name in names if name not in choices]:
            raise ValueError(f"the id {id} has <{unknown[0]}>, which `each` does not list")
        if prod(len(choices[name]) for name in names) > _MOST_ENTRIES:
            raise ValueError(f"the id {id} stands for more than {_MOST_ENTRIES} tables")
        for values in product(*(choices[name] for name in names)):
            chosen = dict(zip(names, values, strict=True))
            yield (_filled(id, chosen), _filled(entry, chosen)) if names else (id, entry)


def _filled(given: Any, chosen: Mapping[str, Any]) -> Any:
    if isinstance(given, dict):
        return {key: _filled(value, chosen) for key, value in given.items()}
    if isinstance(given, list):
        return [_filled(value, chosen) for value in given]
    if not isinstance(given, str):
        return given
    return PLACEHOLDER.sub(lambda found: str(chosen.get(found[1], found[0])), given)
