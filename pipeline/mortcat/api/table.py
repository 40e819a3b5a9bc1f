"""A mortality table, and every function of it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import contingencies, life_table, statuses
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.actuarial.contingencies import FOR_LIFE
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.projection import Improvement
from mortcat.actuarial.rates import Rates
from mortcat.actuarial.statuses import Assumption
from mortcat.api import making
from mortcat.api.arguments import (
    Values,
    common_shape,
    numbers,
    one_of,
    over_rows,
    plain,
    rate_of,
    require,
)
from mortcat.api.grid import Grid
from mortcat.api.lives import AnnuityTerms, Lives, Member, Policy
from mortcat.errors import OutOfRangeError

if TYPE_CHECKING:
    import pandas
    import pyarrow

    from mortcat.api.projected import ProjectedTable

# Beyond this the correction of μ/12 overshoots, and at 6 it would make an expectation negative.
_GREATEST_USABLE_FORCE = 3.0


class Commutation(NamedTuple):
    D: Values
    N: Values
    S: Values
    C: Values
    M: Values
    R: Values


@dataclass(frozen=True, eq=False)
class Table:
    """One-year rates by attained age and duration. Without a `duration`, a life is ultimate.

    Arguments are numbers or arrays, which broadcast. Anything outside the table is an error.

    >>> Table.from_survivors(range(100, 0, -10)).complete_expectation(0)
    5.0
    """

    id: str
    _rates: Rates = field(repr=False)
    name: str | None = None
    sex: str | None = None
    age_basis: AgeBasis | None = None
    citation: str | None = field(default=None, repr=False)
    version: int | None = None
    radix: float = field(default=life_table.RADIX, repr=False)
    expectation_rule: life_table.ExpectationRule = field(default="half_year", repr=False)
    _mu: Floats | None = field(default=None, repr=False)
    _breaks: tuple[int, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        self._rates.q.flags.writeable = False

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

    @cached_property
    def _grid(self) -> Grid:
        return Grid(self.id, self._rates)

    @property
    def ages(self) -> Ints:
        return self._rates.ages

    @property
    def min_age(self) -> int:
        return self._rates.min_age

    @property
    def max_age(self) -> int:
        return self._rates.max_age

    @property
    def select_period(self) -> int:
        return self._rates.select_period

    @property
    def is_closed(self) -> bool:
        return self._rates.is_closed

    @property
    def closing_rule(self) -> str | None:
        """What whole-life values assume, with a warning, if the table ends with q < 1."""
        return self._rates.closing_rule

    # The life table

    def _look_up(self, values: Floats, age: ArrayLike, duration: ArrayLike | None) -> Values:
        ages, columns = self._grid.locate(age, duration)
        return plain(floats(values[columns, ages - self.min_age]))

    @cached_property
    def _forces(self) -> Floats:
        mu = force_from_rates(self._rates, self._breaks) if self._mu is None else self._mu
        return self._grid.diagonal(mu)

    @cached_property
    def _survivors(self) -> Floats:
        if self._grid.by_generation:
            raise OutOfRangeError(f"{self.id} has a generation for each age, so it has no l or d")
        return life_table.survivors(self._rates, self.radix)

    def qx(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """The probability of dying within a year."""
        return self._look_up(self._grid.now, age, duration)

    def px(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """The probability of surviving a year."""
        return 1 - self.qx(age, duration)

    def mux(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """The force of mortality; NaN where it is not defined, as at q = 1."""
        return self._look_up(self._forces, age, duration)

    def lx(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Survivors from the radix."""
        return self._look_up(self._survivors, age, duration)

    def dx(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Deaths within the year."""
        return self.lx(age, duration) * self.qx(age, duration)

    def curtate_expectation(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """The expected number of whole years still to be lived."""
        return self.life(age, duration).annuity_immediate(0)

    def complete_expectation(self, age: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """The expected time still to be lived, by the table's `expectation_rule`."""
        curtate, mu = self.curtate_expectation(age, duration), self.mux(age, duration)
        return plain(self._completed(floats(curtate), floats(mu)))

    def _completed(self, curtate: Floats, mu: Floats) -> Floats:
        usable = np.minimum(np.nan_to_num(mu), _GREATEST_USABLE_FORCE)
        return life_table.complete_expectations(curtate, usable, self.expectation_rule)

    def survival(
        self,
        age: ArrayLike,
        years: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        assumption: Assumption = "uniform",
    ) -> Values:
        """The probability of living so many years more. Both may have fractions.

        >>> round(Table.from_rates([0.2], 95).survival(95.6, 0.1), 6)
        0.977273
        """
        one_of(assumption, "the assumption", Assumption)
        exact, time = numbers(age, "age"), numbers(years, "years")
        require(time, time >= 0, "years must be 0 or more")
        ages, columns = self._grid.locate(np.floor(exact), duration)

        def of_rows(ages: Ints, columns: Ints, start: Floats, time: Floats) -> Floats:
            paths, end, last = (
                self._grid.paths(ages, columns),
                ages + start + time,
                self.max_age + 1,
            )
            known = (end <= last + 1e-11) | ~self._grid.outlives(ages, paths)
            require(end, known, f"{self.id} ends with q < 1, and reaches age {last}")
            return statuses.survival(paths, start, time, assumption)

        chances = over_rows(of_rows, [ages, columns, exact - ages, time])
        if np.isnan(chances).any():
            raise OutOfRangeError(f"{self.id} lacks a rate that this life would meet")
        return plain(chances)

    def nqx(
        self,
        age: ArrayLike,
        years: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        deferred: ArrayLike = 0,
        assumption: Assumption = "uniform",
    ) -> Values:
        """The probability of dying within so many years, after surviving any deferment."""
        time, start = numbers(years, "years"), numbers(deferred, "the deferment")
        require(time, time >= 0, "years must be 0 or more")
        require(start, start >= 0, "the deferment must be 0 or more")
        common_shape(time, start)
        before = self.survival(age, start, duration, assumption=assumption)
        return before - self.survival(age, start + time, duration, assumption=assumption)

    # Monetary values

    def life(self, age: ArrayLike, duration: ArrayLike | None = None) -> Lives:
        """A life on this table. It has every monetary value, and pairs with another life."""
        return Lives((Member(self._grid, *self._grid.locate(age, duration)),))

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

    # Tables from this one

    def _derived(self, id: str, rates: Rates, **changes: Any) -> Self:
        facts: dict[str, Any] = {"name": None, "_mu": None, "_breaks": (), **changes}
        return replace(self, id=id, _rates=making.trimmed(rates, id), **facts)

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
    ) -> "ProjectedTable":
        """The double-entry table from `base_year`, by a scale or by the "80" reduction factors."""
        from mortcat.api.projected import ProjectedTable

        rates = making.projected(self._grid, base_year, improvement, decimals)
        return ProjectedTable(self.id, self, rates)

    # Other forms

    def to_dict(self) -> dict[str, Any]:
        """Arrays with a row for each age and duration, named as in the relation `rates`."""
        q, mu = self._grid.now, self._forces
        lx = np.full(q.shape, np.nan) if self._grid.by_generation else self._survivors
        curtate = self._grid.diagonal(life_table.curtate_expectations(self._rates))
        complete = self._completed(curtate, mu)
        values = {"qx": q, "px": 1 - q, "mux": mu, "lx": lx, "dx": lx * q}
        values |= {"curtate_ex": curtate, "complete_ex": complete}
        index, durations = np.nonzero(~np.isnan(q.T))
        return {
            "table_id": np.full(len(index), self.id, dtype=object),
            "age": index + self.min_age,
            "duration": durations,
            "is_ultimate": durations == self.select_period,
            **{name: grid[durations, index] for name, grid in values.items()},
            "closing_rule": np.full(len(index), self.closing_rule, dtype=object),
        }

    def to_pandas(self) -> "pandas.DataFrame":
        import pandas

        return pandas.DataFrame(self.to_dict())

    def to_arrow(self) -> "pyarrow.Table":
        import pyarrow

        return pyarrow.table(
            {
                name: pyarrow.array(
                    v, pyarrow.string() if v.dtype == object else None, from_pandas=True
                )
                for name, v in self.to_dict().items()
            }
        )
