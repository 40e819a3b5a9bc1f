"""Improvement scales: the share by which each age's rate falls from one year to the next."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.errors import OutOfRangeError


@dataclass(frozen=True, eq=False, init=False, repr=False)
class ImprovementScale:
    """`rates[age]`, or with `first_year` `rates[age, year]`, whose last year applies ever after.

    The rate of a year takes q from the year before to that year. With `hold_ends`, ages beyond
    the scale take its first or last row; without it they are an error.

    >>> scale = ImprovementScale([0.02, 0.01], min_age=64)
    >>> round(float(scale(np.array(65), np.array(2002), 2000)), 4)
    0.9801
    """

    rates: Floats
    min_age: int
    first_year: int | None
    hold_ends: bool

    def __init__(
        self, rates: ArrayLike, min_age: int, first_year: int | None = None, hold_ends: bool = False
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
        vars(self).update(
            rates=grid.reshape(len(grid), -1),
            min_age=min_age,
            first_year=first_year,
            hold_ends=hold_ends,
        )

    def __call__(self, age: Ints, year: Ints, base_year: int) -> Floats:
        rows = age - self.min_age
        outside = (rows < 0) | (rows >= len(self.rates))
        if np.any(outside) and not self.hold_ends:
            raise OutOfRangeError(
                f"the scale has ages {self.min_age} to {self.min_age + len(self.rates) - 1}, so no "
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
