"""Rates that change with time: the double-entry table, and the single-entry tables cut from it."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, Ints, Ties, floats, round_to
from mortcat.actuarial.life_table import annuities_immediate
from mortcat.actuarial.rates import Rates


class Improvement(Protocol):
    """The rate at an age in a calendar year, over the rate at that age in the base year."""

    def __call__(self, age: Ints, year: Ints, base_year: int) -> Floats: ...


@dataclass(frozen=True)
class ReductionFactors:
    """RF(x, t) = α(x) + (1 - α(x))·(1 - fraction)^(t/years), with α linear between `ages`.

    The defaults are those of the "80" series (CMI Report 10 §4.3).

    >>> round(float(ReductionFactors()(np.array(68), np.array(2000), 1980)), 3)
    0.748
    """

    ages: tuple[float, ...] = (60, 110)
    limits: tuple[float, ...] = (0.5, 1.0)
    fraction: float = 0.6
    years: float = 20

    def __call__(self, age: Ints, year: Ints, base_year: int) -> Floats:
        limit = np.interp(age, self.ages, self.limits)
        remaining = (1 - self.fraction) ** ((year - base_year) / self.years)
        return floats(limit + (1 - limit) * remaining)


@dataclass(frozen=True)
class DoubleEntry:
    """A base table and its improvement. Each method takes one year or an array of them."""

    base: Rates
    base_year: int
    improvement: Improvement
    decimals: int | None = None
    ties: Ties = "up"

    def calendar_year(self, year: ArrayLike) -> Rates:
        """The C table: every age in one calendar year."""
        return self._in_years(np.asarray(year)[..., None] + np.zeros_like(self.base.ages))

    def birth_year(self, year: ArrayLike, years_back: int = 0) -> Rates:
        """The B table: one generation, undefined before the base year less `years_back`."""
        return self._in_years(np.asarray(year)[..., None] + self.base.ages, years_back)

    def year_of_use_annuities(self, year: ArrayLike, interest: float) -> Floats:
        """Annuities in arrear for each age in a year, each on its own generation's rates."""
        births = np.asarray(year)[..., None] - self.base.ages
        first = int(births.min())
        cohorts = self.birth_year(np.arange(first, births.max() + 1))
        values = annuities_immediate(cohorts, interest)
        return np.moveaxis(values[births - first, :, np.arange(len(self.base.ages))], -1, -2)

    def _in_years(self, years: Ints, years_back: int = 0) -> Rates:
        factor = self.improvement(self.base.ages, years, self.base_year)[..., None, :]
        q = np.where(self.base.q == 1, 1.0, np.minimum(self.base.q * factor, 1))
        if self.decimals is not None:
            q = round_to(q, self.decimals, self.ties)
        too_early = (years < self.base_year - years_back)[..., None, :]
        return Rates(self.base.min_age, np.where(too_early, np.nan, q))
