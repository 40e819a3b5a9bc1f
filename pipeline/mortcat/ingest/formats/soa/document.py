"""A table of the Society of Actuaries as its file states it, in XTbML or CSV alike."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mortcat.actuarial import Floats
from mortcat.ingest.formats.files import MAX_ROWS, File

MAX_VALUES = MAX_ROWS
MAX_SUB_TABLES = 1_000
MAX_AXES = 3
MAX_KEY = 100_000  # far beyond any age, year, or duration in days

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_AXIS_NAMES = {
    "ages": "age",
    "years": "year",
    "calendar_year": "year",
    "duation": "duration",  # so spelt in the collection
    "policy_year": "duration",
}


class Axis(NamedTuple):
    """An axis as declared. The keys that the values carry may not agree with it."""

    name: str
    first: float | None
    last: float | None
    step: float | None


@dataclass
class SubTable:
    """`keys[n]` is each value's place on `axes[n]`. A blank is NaN. `number` counts from 1."""

    number: int
    description: str
    nation: str
    scaling_factor: float
    axes: list[Axis]
    keys: list[Floats]
    values: Floats
    lines: tuple[int, int]

    @property
    def axis_names(self) -> list[str]:
        return [axis.name for axis in self.axes]

    @property
    def filled(self) -> tuple[list[Floats], Floats]:
        """The keys and values without the blanks."""
        kept = ~np.isnan(self.values)
        return [keys[kept] for keys in self.keys], self.values[kept]


@dataclass
class Document:
    """`identity` is None where the file has none, or has 0."""

    identity: int | None
    name: str
    description: str
    content: str
    reference: str
    provider: str
    domain: str
    sub_tables: list[SubTable]


def tidy(text: str | None) -> str:
    return " ".join(text.split()) if text else ""


def identity(file: File, text: str, line: int) -> int | None:
    if text and not re.fullmatch(r"[0-9]{1,9}", text):
        file.refuse(f"the table identity {text[:40]!r} is not a whole number below 10^9", line)
    return int(text or 0) or None


def number(file: File, text: str, what: str, line: int) -> float:
    """Only a plain, finite decimal: Python would also take `nan`, `inf` and `1_0`."""
    if not _NUMBER.fullmatch(text) or not np.isfinite(value := float(text)):
        file.refuse(f"the {what} {text[:40]!r} is not a number", line)
    return value


def key(file: File, text: str, what: str, line: int) -> float:
    if abs(value := number(file, text, what, line)) > MAX_KEY:
        file.refuse(f"the {what} {text[:40]} is beyond the limit of {MAX_KEY:,} on an axis", line)
    return value


def declared_axis(file: File, name: str, scale: Sequence[str], line: int) -> Axis:
    """`scale` is the minimum, maximum and increment, any of which may be blank."""
    words = re.sub(r"\W+", "_", name.lower()).strip("_") or "unnamed"
    first, last, step = (
        key(file, text, f"axis {what}", line) if text else None
        for text, what in zip(scale, ("minimum", "maximum", "increment"), strict=True)
    )
    return Axis(_AXIS_NAMES.get(words, words), first, last, step)


def refuse_repeats(file: File, table: SubTable, line_of: Callable[[int], int]) -> None:
    """`line_of` gives the line of the nth value."""
    if len(table.keys) == 1 and (table.keys[0][1:] > table.keys[0][:-1]).all():
        return
    order = np.lexsort(table.keys[::-1])
    same = np.logical_and.reduce([np.diff(keys[order]) == 0 for keys in table.keys])
    if same.any():
        first, second = (int(n) for n in order[same.argmax() :][:2])
        named = zip(table.axis_names, table.keys, strict=True)
        cell = ", ".join(f"{name} {keys[first]:g}" for name, keys in named)
        file.refuse(f"{cell} is given twice, first on line {line_of(first)}", line_of(second))
