"""The numbers of a step: a constant, or a factor by age, duration or year."""

import re
from decimal import Decimal
from typing import Annotated, Any, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from mortcat.actuarial import Floats, floats
from mortcat.declared import Declared
from mortcat.errors import OutOfRangeError, ages_in_words, caution
from mortcat.tables.facts import OLDEST_AGE

Axis: TypeAlias = Literal["age", "duration", "year", "birth_year"]

_NUMBER = re.compile(r"\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?)\s*(%?)\s*")
_YEARS = (1000, 9999)
_KEYS = {"age": (0, OLDEST_AGE), "duration": (0, OLDEST_AGE), "year": _YEARS, "birth_year": _YEARS}


def as_number(given: Any) -> Any:
    """Read text such as 108% or 1.08.

    >>> as_number("0.78%")
    0.0078
    """
    if not isinstance(given, str | bool | list | None):
        return given
    if not (match := _NUMBER.fullmatch(str(given))):
        raise ValueError(f"{given!r} is not a number; write one as 0.95 or as 95%")
    return float(Decimal(match[1]) / (100 if match[2] else 1))


Number: TypeAlias = Annotated[float, BeforeValidator(as_number)]


class Factor(Declared):
    """Values by age, duration or year. They are listed, or are in a `column` of a CSV `file`.

    A value holds from its key to the next, and the first also applies below its key.
    """

    by: Axis | None = None
    values: dict[int, Number] = {}
    between: Literal["step", "linear"] | None = None
    file: str | None = None
    column: str | None = None
    copied_from: str | None = Field(default=None, description="The file that `values` came from.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        is_listed = self.by and self.values and not (self.file or self.column)
        if not (is_listed or (self.file and self.column and not self.values)):
            raise ValueError("a factor has `by` and `values`, or `file` and `column`")
        least, most = _KEYS[self.by or "age"]
        if wrong := [key for key in self.values if not least <= key <= most]:
            raise ValueError(f"a key by {self.by} is from {least} to {most}, not {wrong[0]}")
        return self

    def at(self, keys: ArrayLike) -> Floats:
        """Return the value at each of some ages, durations or years."""
        known, values = np.array(sorted(self.values.items())).T
        if self.between == "linear":
            return floats(np.interp(floats(keys), known, values))
        return floats(values[np.maximum(np.searchsorted(known, keys, side="right") - 1, 0)])

    def over(self, **axes: ArrayLike | None) -> Floats:
        """Return the values along the one of a table's `axes` that the factor is by."""
        if (keys := axes.get(str(self.by))) is None:
            usable = " or ".join(name for name, keys in axes.items() if keys is not None)
            advice = "; project the table first, and cut it last" if "year" in axes else ""
            raise OutOfRangeError(f"a factor here can be by {usable}, not by {self.by}{advice}")
        if self.by == "duration" and min(self.values) == 1:
            caution("Durations count from 0, so the value for 1 applies in the first two years.")
        # A file with gaps may have lost some rows. Durations and years go on after the last key.
        needed = np.unique(keys)
        needed = needed if self.by == "age" else needed[needed <= max(self.values)]
        missing = np.setdiff1d(needed, list(self.values)).tolist()
        if self.copied_from and missing and not self.between:
            rows = ages_in_words(missing).replace("age", str(self.by))
            caution(
                f"There is no row for {rows} in {self.copied_from}, so the row before is used, or "
                "the first row. Add the rows, or state `between: step` or `between: linear`."
            )
        return self.at(keys)

    def __str__(self) -> str:
        return self.copied_from or f"a factor by {self.by}"


def keys_or_value(keys: Any, value: Any) -> Any:
    """Return the type of a YAML entry that is a mapping of `keys`, or else a single `value`."""

    def form(given: Any) -> str:
        return "[keys]" if isinstance(given, dict | Declared) else "[value]"

    either = Annotated[keys, Tag("[keys]")] | Annotated[value, Tag("[value]")]
    return Annotated[either, Discriminator(form)]


Figure: TypeAlias = float | Factor
#: How a recipe writes a `Figure`.
STATED: Any = keys_or_value(Factor, Number)


def values_of(figure: Figure) -> list[float]:
    return list(figure.values.values()) if isinstance(figure, Factor) else [figure]


def value_over(figure: Figure, **axes: ArrayLike | None) -> Floats:
    """Return a constant, or a factor's values along one of a table's `axes`."""
    return figure.over(**axes) if isinstance(figure, Factor) else floats(figure)


def value_at(figure: Figure, duration: int, age: int, year: int | None) -> float | None:
    """Return the value for one rate, or None if it depends on a year that is not given."""
    if not isinstance(figure, Factor):
        return figure
    born = None if year is None else year - age
    key = {"age": age, "duration": duration, "year": year, "birth_year": born}[str(figure.by)]
    return None if key is None else float(figure.at(key))


def keys_by(axis: Axis, *figures: Figure) -> list[int]:
    """Return the keys of those of some figures that are factors by that axis."""
    return [key for f in figures if isinstance(f, Factor) and f.by == axis for key in f.values]


def doubt_size(figure: Figure, name: str, least: float, most: float = np.inf) -> None:
    """Warn of a figure whose largest value suggests a per cent sign too many, or too few."""
    size = max(values_of(figure), key=abs)
    if abs(size) >= most:
        caution(f"The {name} {size:g} is taken as {100 * size:g}%. If it is {size:g}%, write that.")
    elif 0 < abs(size) <= least:
        caution(
            f"The {name} {100 * size:g}% is taken as {size:g}. If it is the fraction "
            f"{100 * size:g}, write it without the per cent sign."
        )


class Extent(Declared):
    """Ages or years, both ends included. A recipe writes 2021-2024, 2025-, -2020 or 2030."""

    first: int | None = Field(default=None, ge=0, le=9999)
    last: int | None = Field(default=None, ge=0, le=9999)

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, given: Any) -> Any:
        if isinstance(given, dict):
            return given
        text = str(given)
        if not (match := re.fullmatch(r"([0-9]+)?\s*([-–])?\s*([0-9]+)?", text)) or not text:
            raise ValueError(f"{given!r} is not a range; write one as 2021-2024, 2025- or -2020")
        return {"first": match[1], "last": match[3] if match[2] or match[3] else match[1]}

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if len(self.ends) == 2 and self.ends[0] > self.ends[1]:
            raise ValueError(f"the range {self} must rise")
        return self

    @property
    def ends(self) -> list[int]:
        return [end for end in (self.first, self.last) if end is not None]

    def holds(self, keys: ArrayLike) -> Any:
        last = np.inf if self.last is None else self.last
        return (np.asarray(keys) >= (self.first or 0)) & (np.asarray(keys) <= last)

    def __str__(self) -> str:
        return "-".join("" if end is None else str(end) for end in (self.first, self.last))
