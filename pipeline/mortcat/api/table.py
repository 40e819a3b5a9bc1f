"""A mortality table: its monetary values, and the tables that are made from it."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import contingencies
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arrays import floats
from mortcat.actuarial.contingencies import FOR_LIFE
from mortcat.actuarial.projection import Improvement
from mortcat.api import making
from mortcat.api.arguments import (
    Values,
    plain,
    rate_of,
    require,
)
from mortcat.api.life_table import LifeTable
from mortcat.api.lives import AnnuityTerms, Policy
from mortcat.api.projected import ProjectedTable
from mortcat.errors import OutOfRangeError


class Commutation(NamedTuple):
    D: Values
    N: Values
    S: Values
    C: Values
    M: Values
    R: Values


@dataclass(frozen=True, eq=False)
class Table(LifeTable):
    """One-year rates by attained age and duration. Without a `duration`, a life is ultimate.

    Arguments are numbers or arrays, which broadcast. Anything outside the table is an error.

    >>> Table.from_survivors(range(100, 0, -10)).complete_expectation(0)
    5.0
    """

    @classmethod
    def from_rates(
        cls, q: ArrayLike, min_age: int = 0, id: str = "the table", **facts: Any
    ) -> Self:
        """From q by age, or by duration and attained age, with NaN gaps and the ultimate last."""
        return cls(id, making.from_rates(q, min_age), **making.checked_facts(facts))

    @classmethod
    def from_survivors(
        cls, lx: ArrayLike, min_age: int = 0, id: str = "the table", **facts: Any
    ) -> Self:
        """From l by age. Nobody lives past the last age."""
        rates, radix = making.from_survivors(lx, min_age)
        return cls(id, rates, **making.checked_facts({"radix": radix} | facts))

    def annuity_due(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        **terms: Unpack[AnnuityTerms],
    ) -> Values:
        """1 a year in advance."""
        return self.life(age, duration).annuity_due(interest, **terms)

    def annuity_immediate(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        **terms: Unpack[AnnuityTerms],
    ) -> Values:
        """1 a year in arrear."""
        return self.life(age, duration).annuity_immediate(interest, **terms)

    def assurance(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        term: ArrayLike | None = None,
        deferred: ArrayLike = 0,
    ) -> Values:
        """1 at the end of the year of death: at any time, or within `term` years."""
        return self.life(age, duration).assurance(interest, term=term, deferred=deferred)

    def endowment_assurance(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        term: ArrayLike,
    ) -> Values:
        """1 at the end of the year of death, or at the end of the term."""
        return self.life(age, duration).endowment_assurance(interest, term=term)

    def pure_endowment(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        term: ArrayLike,
    ) -> Values:
        """1 on survival to the end of the term."""
        return self.life(age, duration).pure_endowment(interest, term=term)

    def net_premium(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        **policy: Unpack[Policy],
    ) -> Values:
        """The level yearly premium, in advance, for a benefit of 1."""
        return self.life(age, duration).net_premium(interest, **policy)

    def policy_value(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        elapsed: ArrayLike,
        **policy: Unpack[Policy],
    ) -> Values:
        """The net premium reserve of a policy taken out at `age`, `elapsed` years on."""
        return self.life(age, duration).policy_value(interest, elapsed=elapsed, **policy)

    def commutation(
        self, age: ArrayLike, interest: ArrayLike, duration: ArrayLike | None = None
    ) -> Commutation:
        """D, N, S, C, M and R, with N and M summed from the age itself."""
        i, life = rate_of(interest), self.life(age, duration)
        lx = self.lx(age, duration)
        ratios = life.evaluate(contingencies.commutation_ratios, floats(FOR_LIFE), i)
        with np.errstate(all="ignore"):
            d = floats(lx * (1 + i) ** -floats(age))
        require(i, np.isfinite(d), "commutation columns need interest further above -1")
        return Commutation(*(plain(d * ratios.reshape(*d.shape, 6)[..., n]) for n in range(6)))

    def adjusted(self, multiplier: float = 1, years_younger: int = 0, addition: float = 0) -> Self:
        """The table of a·q(x - b) + c, kept within [0, 1]. A closed table stays closed."""
        id, rates = making.adjusted(self._grid, multiplier, years_younger, addition)
        moved = rates.min_age - self.min_age
        unchanged = (multiplier, addition) == (1, 0) and rates.min_age >= 0
        breaks = tuple(age + moved for age in self._breaks)
        return self._derived(id, rates, _breaks=breaks, _mu=self._mu if unchanged else None)

    def blended(self, other: "Table", weight: float = 0.5, pivot_age: int | None = None) -> Self:
        """A blend with `weight` of the other table's rates, or of its lives at `pivot_age`."""
        if not isinstance(other, Table):
            raise OutOfRangeError(f"a table blends with another Table, not {other!r}")
        bases = {b.replace("exact", "nearest") for b in (self.age_basis, other.age_basis) if b}
        if len(bases) > 1:
            raise OutOfRangeError(
                f"{self.id} is by age {self.age_basis} and {other.id} by age {other.age_basis}; "
                "convert one of them first"
            )
        id, rates = making.blended(self._grid, other._grid, weight, pivot_age)
        sex = self.sex if self.sex == other.sex else None
        rule = (
            self.expectation_rule
            if self.expectation_rule == other.expectation_rule
            else "half_year"
        )
        return self._derived(id, rates, sex=sex, citation=None, expectation_rule=rule)

    def to_age_basis(self, target: AgeBasis, source: AgeBasis | None = None) -> Self:
        """The table by age nearest, last or next birthday. `source` is its own, if not recorded."""
        rates = making.rebased(self._grid, source or self.age_basis, target)
        return self._derived(f"{self.id} by age {target}", rates, age_basis=target)

    def projected(
        self, base_year: int, improvement: Improvement | None = None, decimals: int | None = None
    ) -> "ProjectedTable[Self]":
        """The double-entry table from `base_year`, by a scale or by the "80" reduction factors."""
        rates = making.projected(self._grid, base_year, improvement, decimals)
        return ProjectedTable(self.id, self, rates)
