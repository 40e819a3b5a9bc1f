"""The names and years of the C, B and U tables that are cut from a double-entry table."""

import re
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, TypeAlias

from mortcat.errors import OutOfRangeError

Cut: TypeAlias = Literal["calendar_year", "birth_year", "year_of_use"]

LETTERS: dict[Cut, str] = {"calendar_year": "C", "birth_year": "B", "year_of_use": "U"}
IN_WORDS: dict[Cut, str] = {
    "calendar_year": "calendar year",
    "birth_year": "year of birth",
    "year_of_use": "year of use",
}

_KINDS = {letter: kind for kind, letter in LETTERS.items()}
_WRITTEN = re.compile(r"(.+?)\s*\(\s*([CBU])\s*=\s*([0-9]{4})\s*\)\s*", re.IGNORECASE)


class CutOf(NamedTuple):
    """One year of a double-entry table."""

    table_id: str
    kind: Cut
    year: int

    def __str__(self) -> str:
        return f"{self.table_id}({LETTERS[self.kind]}={self.year})"

    def calendar_year(self, age: int) -> int:
        """When a life of that age has the cut's rate."""
        return self.year + age if self.kind == "birth_year" else self.year

    def check(self, first_year: int, last_year: int | None, min_age: int, max_age: int) -> None:
        """Refuse a year in which the table has no rate."""
        name, id = IN_WORDS[self.kind], self.table_id
        if (short := first_year - self.calendar_year(max_age)) > 0:
            raise OutOfRangeError(
                f"{id} is not projected back before {first_year}, so the {name} must be "
                f"{self.year + short} or later, not {self.year}"
            )
        if last_year is not None and (over := self.calendar_year(min_age) - last_year) > 0:
            raise OutOfRangeError(
                f"{id} ends in {last_year}, so the {name} must be {self.year - over} or earlier, "
                f"not {self.year}"
            )


def parse_cut(text: str) -> CutOf | None:
    """
    >>> parse_cut("PMA80 (b = 2005)")
    CutOf(table_id='PMA80', kind='birth_year', year=2005)
    """
    found = _WRITTEN.fullmatch(text)
    return CutOf(found[1], _KINDS[found[2].upper()], int(found[3])) if found else None


def whole_id(text: str) -> str:
    """Return the id of the table that a cut is from. Any other id is returned as it is."""
    return cut.table_id if (cut := parse_cut(text)) else text


def cut_listing(whole: Mapping[str, Any], kind: Cut, year: int) -> dict[str, Any]:
    """Return a cut's row of `mortality_tables`, given that of its double-entry table."""
    youngest = whole["base_year"] - year if kind == "birth_year" else 0
    return dict(whole) | {
        "table_id": str(CutOf(whole["table_id"], kind, year)),
        "name": f"{whole['name'].removesuffix(', projected')}, {IN_WORDS[kind]} {year}",
        "kind": kind,
        "parent_id": whole["table_id"],
        "year": year,
        "min_age": max(whole["min_age"], youngest),
    }
