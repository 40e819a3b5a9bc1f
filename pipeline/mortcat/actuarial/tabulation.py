"""Finding the formula that continues a table whose rates are listed by calendar year."""

import numpy as np

from mortcat.actuarial.arrays import round_to
from mortcat.actuarial.projection import ProjectionFormula, ReductionFactors
from mortcat.actuarial.rates import Rates

#: How many years of an endless table are worked out, to find its formula.
YEARS_WORKED_OUT = 250
_YEARS_OF_PROOF = 100
# A fraction is kept to 14 places, so that 1.35% is stored as 0.0135. Its error compounds.
_PLACES = 14
_PRECISION = YEARS_WORKED_OUT * 10.0**-_PLACES * 2


def find_formula(
    rates: Rates, first_year: int, likely: ReductionFactors | None = None
) -> ProjectionFormula | None:
    """Return the formula that `rates.q[year, duration, age]` follow for their last hundred years.

    It uses the `likely` factors, or else a steady yearly fall. If neither fits, there is none.
    """
    for factors in filter(None, (likely, _steady_fall(rates))):
        for start in _possible_starts(rates, factors):
            base = Rates(rates.min_age, rates.q[start])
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
