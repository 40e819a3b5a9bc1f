"""Finding tables by the names that actuaries type, such as `AM92` or `2017 CSO male ANB`."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from mortcat.errors import UnknownTableError
from mortcat.ids import folded
from mortcat.results import Row
from mortcat.series import known_series, series_of

_AGE_BASES = {"nearest": "ANB", "last": "ALB", "next": "ANxB"}
_SAME_WORDS = {"men": "male", "women": "female", "ns": "nonsmoker"}
_SHORTEST_PLURAL = 5
_LONGEST_RUN = 5
_LISTED = 12


def _pieces(text: str) -> list[str]:
    """Runs of letters, and of digits. `Non-Smoker` is one, so that `smoker` does not fit it."""
    text = unicodedata.normalize("NFKD", text).casefold()
    text = re.sub(r"\b(non|un)[-_ ]", r"\1", re.sub("[\u0300-\u036f]", "", text))
    text = re.sub(r"\bno\.\s*(?=\d)", "", text)  # as in `ELT No. 15`
    return [_singular(piece) for piece in re.findall(r"[^\W\d_]+|\d+", text)]


def _singular(word: str) -> str:
    """One table of a series is of `Employees`, and the next of an `Employee`."""
    return word.removesuffix("s") if len(word) >= _SHORTEST_PLURAL else _SAME_WORDS.get(word, word)


def _words_of(text: str) -> set[str]:
    """Neighbours are also run together, so `MP-2020` answers to `MP2020`."""
    pieces = _pieces(text)
    return {
        "".join(pieces[start : start + length])
        for start in range(len(pieces))
        for length in range(1, _LONGEST_RUN + 1)
    }


@cache
def _other_names() -> dict[str, list[str]]:
    return {series.name: series.also for series in known_series()}


def _known_by(table: Row) -> set[str]:
    series = table.get("series")
    facts = [table["name"], series, table["sex"], table.get("smoker_status")]
    facts += [_AGE_BASES.get(table.get("age_basis") or ""), *_other_names().get(series or "", ())]
    facts += [
        name for each, names in _other_names().items() if each in table["name"] for name in names
    ]
    words = {word for fact in filter(None, facts) for word in _words_of(fact)}
    return words - {"male", "female"} if table["sex"] == "unisex" else words  # as in `20% Male`


def fitting(name: str, tables: Sequence[Row]) -> list[Row]:
    """Those with just that name or, failing that, those whose name and facts have each word."""
    whole = "".join(_pieces(name))
    words = {"".join(_pieces(word)) for word in re.sub(r"(?i)\bnon ", "non", name).split()} - {""}
    if not words or whole.isdigit():
        return []
    exact = [table for table in tables if "".join(_pieces(table["name"])) == whole]
    return exact or [table for table in tables if words <= _known_by(table)]


def one_of(name: str, tables: Sequence[Row]) -> Row:
    """The only one; several are listed in a refusal."""
    if len(tables) == 1:
        return tables[0]
    lines = [f"  {table['table_id']}: {table['name']}" for table in tables[:_LISTED]]
    more = [f"  and {len(tables) - _LISTED:,} more, which `mortcat list` shows"] * (
        len(tables) > _LISTED
    )
    heading = f"the name {name} fits {len(tables):,} tables; add a word, or give the id:"
    raise UnknownTableError("\n".join([heading, *lines, *more]))


def is_in_soa_collection(name: str) -> bool:
    """Whether it is the id of one of its tables, or names one of its series."""
    if re.fullmatch(r"(?i)soa-?\d+.*", name) or series_of(name):
        return True
    words = _words_of(name)
    names = (each for series in known_series() for each in (series.name, *series.also))
    return any("".join(_pieces(each)) in words for each in names if not each.isdigit())


def experiences_named(name: str, listed: Sequence[Row]) -> list[str]:
    """The id itself with its twin, or else the parts of one source whose ids go on from it.

    The CMI ends an id in A for amounts and in L for lives.
    """
    wanted, rows = folded(name), {folded(row["experience_id"]): row for row in listed}
    if named := rows.get(wanted):
        twins = [f"{wanted}-amounts"]
        if named["weighting"] == "amounts":
            twins = [wanted.removesuffix("-amounts"), f"{wanted[:-1]}l"]
        found = [rows[id] for id in dict.fromkeys((wanted, *twins)) if id in rows]
        return [row["experience_id"] for row in found if row["source_id"] == named["source_id"]]
    found = [row for id, row in rows.items() if id.startswith(f"{wanted}-")]
    is_one = len({row["source_id"] for row in found}) == 1
    return [row["experience_id"] for row in found if is_one]
