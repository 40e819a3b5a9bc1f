"""A guess at what each column holds, from its cells and its heading."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from mortcat.ingest.extract.pages import Row, is_figure
from mortcat.ingest.labels import read_labels
from mortcat.ingest.layout import Column
from mortcat.ingest.numerals import is_blank, plain, read_numeral

_AGE = Column.model_validate({"key": "age"})
_OLDEST = 130
_QUANTITIES = {
    "mux": r"μ|\bmu(?![a-z])",
    "lx": r"\bl ?[_(\[{x]",
    "dx": r"\bd ?[_(\[{x]",
}


class Doubt(NamedTuple):
    """A cell that the reader will not take as it stands, and the kind of erratum that it needs."""

    kind: str
    line: int
    column: int
    scanned: str


@dataclass
class Guess:
    """`columns` are as in source.yaml. `series` numbers the columns of values, by their index;
    the folds of one column share a number."""

    columns: list[dict[str, Any]] = field(default_factory=list)
    series: dict[int, int] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    missing_ages: set[int] = field(default_factory=set)
    is_folded: bool = False


def _cells(rows: list[Row], index: int) -> dict[int, str]:
    """By line, the cells of one column that are not blank."""
    cells = ((row.line, row.cells[index]) for row in rows if index < len(row.cells))
    return {line: cell.strip() for line, cell in cells if not is_blank(cell)}


def _ages_in(cell: str) -> list[int]:
    ages = [key["age"] for key in read_labels(plain(cell), _AGE) or () if "age" in key]
    return ages if all(age <= _OLDEST for age in ages) else []


def key_ages(rows: list[Row], index: int) -> dict[int, list[int]]:
    """By line, the ages of a column that counts up in even steps; empty for any other."""
    cells = _cells(rows, index)
    ages = {line: found for line, cell in cells.items() if (found := _ages_in(cell))}
    flat = [age for found in ages.values() for age in found]
    even = sum(b - a in (1, 5, 10) for a, b in pairwise(flat))
    is_key = 2 * len(ages) > len(cells) and even >= 0.7 * (len(flat) - 1) and (even or not index)
    return ages if is_key else {}


def guess_columns(headings: list[Row], body: list[Row]) -> Guess:
    guess = Guess()
    key: dict[int, list[int]] = {}
    series = 0
    for index in range(max(len(row.cells) for row in body)):
        cells = _cells(body, index)
        heading = " ".join(_cells(headings, index).values())
        if not index and "interest" in heading.lower():
            guess.columns.append({"key": "interest", "scale": 100, "carried": True})
        elif ages := key_ages(body, index):
            guess.doubts += [
                Doubt("label", line, index + 1, cell)
                for line, cell in cells.items()
                if read_labels(plain(cell), _AGE) is None
            ]
            echo = ages == key
            guess.columns.append({"key": "age"} | ({"echo": True} if echo else {}))
            if key and _in_step(ages)[0] > _in_step(key)[-1]:
                guess.is_folded, series = True, 0
            key = ages
        elif 2 * sum(map(is_figure, cells.values())) <= len(cells):
            guess.columns.append({"skip": "Not figures." if cells else "Empty."})
        else:
            guess.series[index] = series = series + 1
            guess.columns.append(_meaning(heading) | _values(cells, key, index, guess))
    return guess


def _in_step(key: dict[int, list[int]]) -> list[int]:
    """The ages that are in step with a neighbour, which a misread age is not."""
    ages = [age for found in key.values() for age in found]
    kept = {age for pair in pairwise(ages) if pair[1] - pair[0] in (1, 5, 10) for age in pair}
    return sorted(kept or ages)


def _meaning(heading: str) -> dict[str, Any]:
    heading = plain(heading)
    meaning: dict[str, Any] = {}
    for quantity, pattern in _QUANTITIES.items():
        if re.search(pattern, heading):
            meaning["quantity"] = quantity
    select = re.search(r"(?i)duration (\d{1,2})\b(?! ?(\+|[-–]|and|&))", heading)
    return meaning | ({"duration": int(select[1])} if select else {})


def _values(
    cells: dict[int, str], key: dict[int, list[int]], index: int, guess: Guess
) -> dict[str, Any]:
    """The places and ages of a column of values. Its doubts are added to `guess`."""
    places: Counter[int] = Counter()
    for line, cell in cells.items():
        parts = cell.split() if len(key.get(line, ())) > 1 else [cell]
        numerals = [read_numeral(part) or read_numeral(part, signed=True) for part in parts]
        places.update(numeral.decimals for numeral in numerals if numeral)
        if None in numerals:
            guess.doubts.append(Doubt("misread", line, index + 1, cell))
    column: dict[str, Any] = {}
    if places and places.most_common(1)[0][1] >= 0.7 * places.total():
        column["decimals"] = min(places.most_common(1)[0][0], 15)
    if any(re.match(r"[-−–]\d+[.·]\d", plain(cell)) for cell in cells.values()):
        column["signed"] = True
    if ages := _in_step({line: found for line, found in key.items() if line in cells}):
        steps = Counter(b - a for a, b in pairwise(ages))
        step = steps.most_common(1)[0][0] if steps else 1
        column |= {"ages": [ages[0], ages[-1]]} | ({"age_step": step} if step > 1 else {})
        seen = {age for line in cells for age in key.get(line, ())}
        guess.missing_ages |= set(range(ages[0], ages[-1], step)) - seen
    return column
