"""The formula that projects base rates to later years, and finding it for listed rates."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Protocol, Self

import numpy as np

from mortcat.actuarial.arrays import Floats, Ints, Ties, floats, round_to
from mortcat.actuarial.rates import Rates
from mortcat.errors import OutOfRangeError

#: How many years of an endless table are worked out, to find its formula.
YEARS_WORKED_OUT = 250
_YEARS_OF_PROOF = 100
# A fraction is kept to 14 places, so that 1.35% is stored as 0.0135. Its error compounds.
_PLACES = 14
_PRECISION = YEARS_WORKED_OUT * 10.0**-_PLACES * 2


class Improvement(Protocol):
    """The rate at an age in a calendar year, over the rate at that age in the base year."""

    def __call__(self, age: Ints, year: Ints, base_year: int) -> Floats: ...


@dataclass(frozen=True)
class ReductionFactors:
    """RF(x, t) = α(x) + (1 - α(x))·(1 - fraction)^(t/years), by default of the "80" series.

    Args:
        ages: Rising ages. Between them, α and the fraction are linear.
        limits: α at each of those ages: what the factor tends to.
        fraction: The share of the whole fall that comes in `years`; one, or one for each age.
        years: The period of `fraction`.

    >>> round(float(ReductionFactors()(np.array(68), np.array(2000), 1980)), 3)
    0.748
    """

    ages: tuple[float, ...] = (60, 110)  # CMI Report 10 §4.3
    limits: tuple[float, ...] = (0.5, 1.0)
    fraction: float | tuple[float, ...] = 0.6
    years: float = 20

    def __call__(self, age: Ints, year: Ints, base_year: int) -> Floats:
        limit, left = self.limit_at(age), 1 - self.fraction_at(age)
        elapsed = np.asarray(year) - base_year
        # Many generations share a few years, and a power is slow.
        is_shared = not left.ndim and elapsed.dtype.kind == "i" and elapsed.size
        if is_shared and (last := elapsed.max()) - (first := elapsed.min()) < elapsed.size:
            elapsed -= first
            remaining = (left ** (np.arange(first, last + 1) / self.years)).take(elapsed)
        else:
            remaining = left ** (elapsed / self.years)
        return floats(limit + (1 - limit) * remaining)

    def limit_at(self, age: Ints | int) -> Floats:
        return floats(np.interp(age, self.ages, self.limits))

    def fraction_at(self, age: Ints | int) -> Floats:
        is_by_age = isinstance(self.fraction, tuple)
        return floats(np.interp(age, self.ages, self.fraction) if is_by_age else self.fraction)

    def shifted(self, years: int) -> Self:
        """Return the factors that give each age those of a life so many years younger."""
        return replace(self, ages=tuple(age + years for age in self.ages))

    def check(self) -> None:
        """Raise an error unless the parameters describe a fall in mortality."""
        fractions = self.fraction if isinstance(self.fraction, tuple) else (self.fraction,)
        if not (
            0 < len(self.ages) == len(self.limits)
            and all(age < older for age, older in pairwise(self.ages))
            and all(limit >= 0 for limit in self.limits)
            and (len(fractions) == len(self.ages) or fractions is not self.fraction)
            and all(0 <= fraction < 1 for fraction in fractions)
            and self.years > 0
        ):
            raise OutOfRangeError(
                "reduction factors need rising ages, a limit of 0 or more for each, a fraction "
                "from 0 to below 1, and years above 0"
            )


#: The factors of the "92" Series, from CMI Report 17.
CMI_92 = ReductionFactors((60, 110), (0.13, 1.0), (0.55, 0.29))


@dataclass(frozen=True, eq=False)
class ProjectionFormula:
    """Base rates times their improvement since `base_year`, rounded if `decimals` is given."""

    base: Rates
    base_year: int
    improvement: Improvement
    decimals: int | None = None
    ties: Ties = "up"

    def in_years(self, years: Ints) -> Rates:
        """Return each age's rate in the calendar year `years[..., age]`. A rate of 1 stays 1."""
        with np.errstate(over="ignore"):  # rates that rise for ever stop at 1, and 0 stays 0
            factor = self.improvement(self.base.ages, years, self.base_year)[..., None, :]
        q = self.base.q * np.minimum(factor, np.finfo(float).max)
        np.copyto(q, 1, where=(q > 1) | (self.base.q == 1))
        if self.decimals is not None:
            q = round_to(q, self.decimals, self.ties)
        return Rates(self.base.min_age, q)


def find_formula(
    rates: Rates, first_year: int, likely: ReductionFactors | None = None
) -> ProjectionFormula | None:
    """Return the formula that `rates.q[year, duration, age]` follow for their last hundred years.

    It uses the `likely` factors, or else a steady yearly fall. If neither fits, there is none.
    """
    for factors in filter(None, (likely, _steady_fall(rates))):
        for start in _possible_starts(rates, factors):
            base = Rates(rates.min_age, rates.q[start].copy())  # a view would hold every year
            formula = ProjectionFormula(base, first_year + start, factors)
            found = formula.in_years(first_year + np.arange(start, len(rates.q))[:, None]).q
            if np.allclose(found, rates.q[start:], rtol=_PRECISION, atol=0, equal_nan=True):
                return formula
    return None


def _steady_fall(rates: Rates) -> ReductionFactors:
    """Return the factors that repeat the last year's fall at each age."""
    before, last = np.nansum(rates.q[-2:], axis=1)
    ratio = np.divide(last, before, out=np.ones_like(last), where=before > 0)
    falls = tuple(round_to(1 - ratio, _PLACES).tolist())
    return ReductionFactors(tuple(rates.ages.tolist()), (0.0,) * len(falls), falls, years=1)


def _possible_starts(rates: Rates, factors: ReductionFactors) -> list[int]:
    """Return the index of the first year, and of the last one whose fall is not the steady one."""
    q, fall = rates.q, factors.fraction_at(rates.ages)
    steady = np.isclose(q[1:], q[:-1] * (1 - fall), _PRECISION, 0, equal_nan=True)
    (unsteady,) = np.nonzero(~steady.all(axis=(1, 2)))
    starts = [0, *(unsteady[-1:] + 1).tolist()]
    return [start for start in starts if start < len(q) - _YEARS_OF_PROOF]


def year_of_entry(annuities: Rates, interest: float) -> Rates:
    """Return the rates that give these annuities in arrear: p(x) = (1 + i)·a(x)/(1 + a(x+1)).

    They are undefined at and below the last age at which one would be negative. The method is
    that of CMI Report 10 §4.4(c).
    """
    a = annuities.q
    later = np.concatenate([a[annuities.next_duration, 1:], np.zeros((len(a), 1))], axis=-1)
    q = 1 - (1 + interest) * a / (1 + later)
    too_young = np.flip(np.maximum.accumulate(np.flip((q < -1e-12).any(axis=0))))
    return Rates(annuities.min_age, np.where(too_young, np.nan, np.maximum(q, 0)))
