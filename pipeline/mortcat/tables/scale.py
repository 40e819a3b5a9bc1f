"""Improvement scales: the share by which each age's rate falls from one year to the next."""

from copy import copy
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, Ints, Rates, floats
from mortcat.errors import OutOfRangeError, caution


@dataclass(frozen=True, eq=False, init=False, repr=False)
class ImprovementScale:
    """The share by which each age's rate falls from one calendar year to the next.

    Args:
        rates: `rates[age]`, or `rates[age, year]`, whose last year applies ever after. The rate of
            a year takes q from the year before to that year.
        min_age: The age of the first row.
        first_year: The year of the first column, for a scale by age and year.
        hold_ends: Ages beyond the scale take its first or last row. Otherwise a projected table
            has no rate at those ages.
        id: Its id in the catalogue, if it has one, with its `source_id` and `sex`.

    >>> scale = ImprovementScale([0.02, 0.01], min_age=64)
    >>> round(float(scale(np.array(65), np.array(2002), 2000)), 4)
    0.9801
    """

    rates: Floats
    min_age: int
    first_year: int | None
    hold_ends: bool
    id: str
    source_id: str
    sex: str | None

    def __init__(
        self,
        rates: ArrayLike,
        min_age: int,
        first_year: int | None = None,
        hold_ends: bool = False,
        *,
        id: str = "",
        source_id: str = "",
        sex: str | None = None,
    ) -> None:
        try:
            grid = floats(rates).copy()
        except (TypeError, ValueError):
            raise OutOfRangeError("a scale is a list of numbers, or rows of one length") from None
        if not all(isinstance(n, int | np.integer) for n in (min_age, first_year or 0)):
            raise OutOfRangeError("a scale's min_age and first_year are integers")
        if grid.ndim != (1 if first_year is None else 2) or not grid.size:
            raise OutOfRangeError("a scale is by age, or with its first_year by age and year")
        if not np.all(np.abs(grid) < 1):
            raise OutOfRangeError("improvement rates lie between -1 and 1: 1.5% is 0.015")
        grid.flags.writeable = False
        vars(self).update(rates=grid.reshape(len(grid), -1), min_age=min_age, first_year=first_year)
        vars(self).update(hold_ends=hold_ends, id=id, source_id=source_id, sex=sex)

    @classmethod
    def from_cells(
        cls, ages: Floats, years: Floats | None, rates: Floats, hold_ends: bool = False, **own: Any
    ) -> Self:
        """Make a scale from a list of cells. Every age, and every year, needs its rate.

        Args:
            ages: The age of each cell.
            years: The calendar year of each cell, or None for a scale by age alone.
            rates: The improvement in each cell. NaN is a blank cell.
            hold_ends: As for the class, and so are any other keywords.

        >>> ImprovementScale.from_cells(np.array([61, 60]), None, np.array([0.01, 0.02])).min_age
        60
        """
        subject, known = own.get("id") or "the scale", ~np.isnan(rates)
        keys = np.array([ages, np.zeros_like(ages) if years is None else years])[:, known]
        if not keys.size or np.any(keys % 1) or np.unique(keys, axis=1).shape != keys.shape:
            raise OutOfRangeError(f"{subject} must have one rate for each whole age and year")
        first_age, first_year = (int(first) for first in keys.min(axis=1))
        rows, columns = (keys - [[first_age], [first_year]]).astype(int)
        grid = np.full((rows.max() + 1, columns.max() + 1), np.nan)
        grid[rows, columns] = rates[known]
        if len(gaps := np.argwhere(np.isnan(grid))):
            age, year = gaps[0] + (first_age, first_year)
            when = "" if years is None else f" in {year}"
            raise OutOfRangeError(f"{subject} cannot be used: it has no rate at age {age}{when}")
        if years is None:
            return cls(grid[:, 0], first_age, hold_ends=hold_ends, **own)
        return cls(grid, first_age, first_year, hold_ends, **own)

    def with_ends_held(self) -> Self:
        """Return the same scale, with its first and last rows for the ages beyond it."""
        vars(held := copy(self)).update(hold_ends=True)
        return held

    def doubt_sex(self, sex: str | None) -> None:
        """Warn if the scale is for the other `sex`.

        >>> ImprovementScale([0.01], 0, sex="male").doubt_sex("male")
        """
        if {sex, self.sex} == {"male", "female"}:
            caution(f"The scale {self.id} is for {self.sex}s, and the table for {sex}s.")

    def covered(self, base: Rates) -> Rates:
        """Return the `base` rates at the scale's ages, and any rate of 1. The others are NaN."""
        is_covered = (base.ages >= self.min_age) & (base.ages <= self.max_age)
        if not is_covered.any():
            raise OutOfRangeError(
                f"the scale has ages {self.min_age} to {self.max_age}, and the table "
                f"{base.min_age} to {base.max_age}; holding the scale's ends would use the nearest"
            )
        return Rates(base.min_age, np.where(is_covered | (base.q == 1), base.q, np.nan))

    @property
    def max_age(self) -> int:
        return self.min_age + len(self.rates) - 1

    def rate(self, age: Any, year: Any) -> Any:
        """Return the improvement at some ages and years. Beyond the scale it is that of its edge.

        Args:
            age: An age, or an array of them.
            year: A calendar year, or an array that broadcasts with `age`.

        >>> float(ImprovementScale([[0.02, 0.01]], 65, 2020).rate(65, 2030))
        0.01
        """
        rows = np.clip(np.asarray(age) - self.min_age, 0, len(self.rates) - 1)
        columns = np.clip(np.asarray(year) - (self.first_year or 0), 0, self.rates.shape[1] - 1)
        return self.rates[rows, columns]

    def __call__(self, age: Ints, year: Ints, base_year: int) -> Floats:
        rows = age - self.min_age
        outside = (rows < 0) | (rows >= len(self.rates))
        if np.any(outside) and not self.hold_ends:
            raise OutOfRangeError(
                f"the scale has ages {self.min_age} to {self.max_age}, so no "
                f"rate at age {age[outside][0]}; holding its ends would use the nearest"
            )
        rows = np.clip(rows, 0, len(self.rates) - 1)
        if self.first_year is None:
            return floats((1 - self.rates[rows, 0]) ** (year - base_year))
        if base_year < self.first_year - 1:
            raise OutOfRangeError(
                f"the scale starts in {self.first_year}, so the base year cannot be {base_year}"
            )
        since = self.first_year - 1
        return self._fall(rows, year - since) / self._fall(rows, np.array(base_year - since))

    def _fall(self, rows: Ints, years: Ints) -> Floats:
        """The product of 1 - rate over the scale's first so many years."""
        products = np.cumprod(np.insert(1 - self.rates, 0, 1, axis=1), axis=1)
        listed = np.clip(years, 0, self.rates.shape[1])
        fall = products[rows, listed] * (1 - self.rates[rows, -1]) ** (years - listed)
        return np.where(years < 0, np.nan, fall)
