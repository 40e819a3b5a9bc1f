"""A basis before projection and rating, in which each rate is a weighted sum of its parents'."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from mortcat.actuarial import adjustments
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arrays import Ints, floats
from mortcat.actuarial.rates import Rates
from mortcat.build.bases.parents import Parent
from mortcat.errors import MortcatError


class Term(NamedTuple):
    """A parent's rate and its weight. `methods` say how it comes in, from the last step back."""

    parent: Parent
    duration: int
    age: int
    weight: float
    methods: tuple[str, ...] = ()

    @property
    def qx(self) -> float:
        return float(self.parent.rates.q[self.duration, self.age - self.parent.rates.min_age])

    def times(self, weight: float, method: str) -> "Term":
        return self._replace(weight=self.weight * float(weight), methods=(method, *self.methods))


@dataclass(frozen=True)
class Mixture:
    """`rates` have a leading axis of years if a parent is a double-entry table.

    `terms` takes a duration and an age that have a rate.
    """

    rates: Rates
    terms: Callable[[int, int], list[Term]]

    @classmethod
    def of(cls, parent: Parent, years: Ints | None = None) -> Self:
        rates = parent.rates
        if years is not None and parent.by_year:
            rates = parent.by_year.calendar_year(years).between(rates.min_age, rates.max_age)
        elif years is not None:
            rates = Rates(rates.min_age, np.broadcast_to(rates.q, (len(years), *rates.q.shape)))
        return cls(rates, lambda duration, age: [Term(parent, duration, age, 1.0)])

    def _place(self, duration: int, age: int) -> tuple[int, int]:
        """A later duration is the ultimate, and a closed table's last age goes on for ever."""
        return min(duration, self.rates.select_period), min(age, self.rates.max_age)

    def _rate(self, duration: int, age: int) -> float:
        """The least in any year."""
        duration, age = self._place(duration, age)
        return float(np.fmin.reduce(self.rates.q[..., duration, age - self.rates.min_age], None))

    def _weighted(self, duration: int, age: int, weight: float, method: str) -> list[Term]:
        terms = self.terms(*self._place(duration, age)) if weight else []
        return [term.times(weight, method) for term in terms]

    def rebased(self, source: AgeBasis, target: AgeBasis) -> "Mixture":
        rates = adjustments.rebased(self.rates, source, target)
        shift, whole_years = self.rates.min_age - rates.min_age, rates.q is self.rates.q
        if np.isnan(rates.q[:, -1]).all() and not np.isnan(self.rates.q[:, -1]).all():
            rates = rates.between(rates.min_age, rates.max_age - 1)

        def terms(duration: int, age: int) -> list[Term]:
            q = self._rate(duration, age := age + shift)
            share = 1 if whole_years else 1 / (2 - q)
            return [
                *self._weighted(duration, age, share, "age_basis"),
                *self._weighted(duration, age + 1, 1 - share, "age_basis"),
            ]

        return self if whole_years and not shift else Mixture(rates, terms)

    def then(self, later: "Mixture", from_age: int, multiplier: float) -> "Mixture":
        scaled = adjustments.rated(later.rates, multiplier, 0, 0)
        rates = adjustments.joined(self.rates, scaled, from_age)

        def terms(duration: int, age: int) -> list[Term]:
            if age < from_age:
                return self._weighted(duration, age, 1, "change_of_table")
            q = later._rate(duration, age)
            weight = 1 / q if q == 1 or multiplier * q > 1 else multiplier
            return [
                term.times(weight, "change_of_table")
                for term in later.terms(*later._place(duration, age))
            ]

        return Mixture(rates, terms)

    def blended(self, other: "Mixture", weight: float, pivot_age: int | None) -> "Mixture":
        first, last = adjustments.common_ages(self.rates, other.rates)
        period = max(self.rates.select_period, other.rates.select_period)
        ours, theirs = (adjustments.over(m.rates, first, last, period) for m in (self, other))
        shares = floats(np.full(last - first + 1, weight))
        if pivot_age is not None:
            if not first <= pivot_age <= last:
                raise MortcatError(f"the pivot age must be from {first} to {last}, not {pivot_age}")
            shares = adjustments.share_of_survivors(ours, theirs, weight, pivot_age - first)

        def terms(duration: int, age: int) -> list[Term]:
            share = shares[age - first]
            return [
                *self._weighted(duration, age, 1 - share, "blend"),
                *other._weighted(duration, age, share, "blend"),
            ]

        return Mixture(Rates(first, adjustments.blended(ours, theirs, shares)), terms)
