"""Discounting: at a flat rate, or on a yield curve."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats
from mortcat.errors import OutOfRangeError


@dataclass(frozen=True, eq=False, init=False)
class YieldCurve:
    """Effective yearly spot rates by term in years. It goes wherever a rate of interest does.

    The forward rate is constant between two terms. The first spot rate applies before the first
    term, and the last after the last.

    Args:
        terms: The terms in years.
        spots: The spot rate at each term, as 0.04.
        name: What results call the curve.

    >>> YieldCurve([1, 2], [0.25, 1.0]).discount([1, 2, 3]).round(6).tolist()
    [0.8, 0.25, 0.125]
    """

    terms: Floats
    spots: Floats
    name: str

    def __init__(self, terms: ArrayLike, spots: ArrayLike, name: str = "a curve") -> None:
        try:
            years, rates = floats(terms), floats(spots)
        except (TypeError, ValueError):
            raise OutOfRangeError("a curve's terms and spot rates are lists of numbers") from None
        if years.ndim != 1 or years.shape != rates.shape:
            raise OutOfRangeError("a curve has one spot rate for each term")
        if not (np.all(np.isfinite(years) & (years >= 0)) and np.any(years > 0)):
            raise OutOfRangeError("a curve's terms are years from now, and one must be above 0")
        if not np.all(np.isfinite(rates) & (rates > -1) & (rates <= 1)):
            raise OutOfRangeError("a spot rate must be above -1 and at most 1, where 0.05 is 5%")
        distinct, order, counts = np.unique(years, return_index=True, return_counts=True)
        if np.any(counts > 1):
            raise OutOfRangeError(f"the curve has the term {distinct[counts > 1][0]:g} twice")
        years, rates = distinct[distinct > 0], rates[order][distinct > 0]
        years.flags.writeable = rates.flags.writeable = False
        vars(self).update(terms=years, spots=rates, name=name)

    def __repr__(self) -> str:
        return f"<YieldCurve: {self.name}, terms {self.terms[0]:g} to {self.terms[-1]:g}>"

    @property
    def summary(self) -> str:
        """A sentence that would show rates read in the wrong unit."""
        ends = (f"{100 * self.spots[n]:.10g}% at term {self.terms[n]:g}" for n in (0, -1))
        return f"Spot rates run from {' to '.join(ends)}, and stay there for later terms."

    def discount(self, times: ArrayLike) -> Floats:
        """Return the value now of 1 at each of the `times`, as in the example of the class."""
        years, forces = floats(times), np.log1p(self.spots)
        within = np.interp(years, np.append(0, self.terms), np.append(0, self.terms * forces))
        return floats(np.exp(-within - np.maximum(years - self.terms[-1], 0) * forces[-1]))


#: A curve, or a flat rate for each life.
Interest: TypeAlias = YieldCurve | Floats


def discount(interest: Interest, times: Floats) -> Floats:
    """`times` are by life, year and date within the year."""
    if isinstance(interest, YieldCurve):
        return interest.discount(times)
    return floats(np.exp(-np.log1p(interest)[:, None, None] * times))


def forward_changes(interest: Interest) -> Floats:
    """The fractions of a year at which the force of interest may jump."""
    if isinstance(interest, YieldCurve):
        return np.unique(np.round(interest.terms % 1, 12))
    return np.empty(0)
