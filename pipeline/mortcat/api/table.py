"""A mortality table, and the tables that are made from it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arguments import numbers, one_of, require, single
from mortcat.actuarial.life_table import ExpectationRule
from mortcat.actuarial.projection import Improvement, ReductionFactors
from mortcat.api.monetary import MonetaryTable
from mortcat.api.projected import ProjectedTable
from mortcat.api.unwrapping import model_of
from mortcat.errors import OutOfRangeError
from mortcat.jobs.calls import refusing
from mortcat.results import UniqueRows
from mortcat.tables import AgeTable, projecting, steps

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Table(MonetaryTable):
    """One-year rates by attained age and duration.

    Arguments are numbers or arrays, which broadcast. Anything outside the table is an error. The
    examples use `table = Table.from_rates([0.1, 0.2, 0.5, 1], min_age=60)`.
    """

    @classmethod
    def from_rates(
        cls, q: ArrayLike, min_age: int = 0, id: str = "the table", **facts: Any
    ) -> Self:
        """Make a table from rates.

        Args:
            q: Rates by age, or by duration and attained age with the ultimate last and NaN gaps.
            min_age: The age of the first rate.
            id: What messages call the table.
            facts: Any of `name`, `sex`, `age_basis`, `citation`, `radix` and `expectation_rule`.

        >>> mortcat.Table.from_rates([0.1, 0.2, 1], min_age=98, sex="female").max_age
        100
        """
        one_of(facts.get("expectation_rule", "half_year"), "the expectation rule", ExpectationRule)
        one_of(facts.get("age_basis") or "exact", "the age basis", AgeBasis)
        if "radix" in facts and (radix := single(facts["radix"], "the radix")) <= 0:
            raise OutOfRangeError(f"the radix must be above 0, not {radix:.15g}")
        return cls(id, AgeTable.from_rates(id, q, min_age), **facts)

    @classmethod
    def from_survivors(
        cls, lx: ArrayLike, min_age: int = 0, id: str = "the table", **facts: Any
    ) -> Self:
        """Make a table from `lx` by age. `min_age`, `id` and `facts` are as for `from_rates`.

        >>> mortcat.Table.from_survivors(range(100, 0, -10)).complete_expectation(0)
        5.0
        """
        alive = np.trim_zeros(np.atleast_1d(numbers(lx, "l")), "b")
        if alive.ndim != 1 or not alive.size:
            raise OutOfRangeError("l is a list of survivors by age, and starts above 0")
        require(alive, alive > 0, "l must be above 0 until the table ends")
        require(alive[1:], np.diff(alive) <= 0, "l must be no more than at the age before")
        q = -np.diff(alive, append=0) / alive
        return cls.from_rates(q, min_age, id, **{"radix": float(alive[0])} | facts)

    def adjusted(self, multiplier: float = 1, years_younger: int = 0, addition: float = 0) -> Self:
        """Return the table of a·q(x - b) + c, kept within [0, 1]. A closed table stays closed.

        Args:
            multiplier: a, as 0.9 for 90%.
            years_younger: b. A negative number rates a life older.
            addition: c.

        >>> table.adjusted(0.5, years_younger=2).qx(62)
        0.05
        """
        return self._of(steps.adjust(self._model, multiplier, years_younger, addition))

    def blended(self, other: "Table", weight: float = 0.5, pivot_age: int | None = None) -> Self:
        """Return a blend of this table and another.

        Args:
            other: A table on the same age basis.
            weight: The other table's share of the rates.
            pivot_age: If it is given, the share is of the lives at this age.

        >>> table.blended(table.adjusted(2), 0.25).qx(60)
        0.125
        """
        return self._of(steps.blend(self._model, _another(other), weight, pivot_age))

    def then(self, later: "Table", from_age: int, multiplier: float = 1) -> Self:
        """Return a table that changes to another's rates at an age.

        Args:
            later: A table on the same age basis.
            from_age: The first age on the later table.
            multiplier: What multiplies the later table's rates.

        >>> table.then(table, from_age=61, multiplier=2).qx([60, 61]).tolist()
        [0.1, 0.4]
        """
        return self._of(steps.join(self._model, _another(later), from_age, multiplier))

    def to_age_basis(self, target: AgeBasis, source: AgeBasis | None = None) -> Self:
        """Return the table by another definition of age.

        Args:
            target: "exact", "nearest", "last" or "next".
            source: The table's own age basis, if it records none.

        >>> table.to_age_basis("next", source="last").min_age
        61
        """
        return self._of(steps.convert_age_basis(self._model, target, source))

    def projected(
        self, base_year: int, improvement: Improvement | None = None, decimals: int | None = None
    ) -> "ProjectedTable[Self]":
        """Return the double-entry table that starts from these rates.

        Args:
            base_year: The calendar year of these rates. If the table records another, it warns.
            improvement: An `ImprovementScale` or `ReductionFactors`; by default the "80" factors.
            decimals: Round the projected rates to so many places.

        >>> table.projected(1980, decimals=6).qx(60, 2000)
        0.07
        """
        improvement = ReductionFactors() if improvement is None else improvement
        by_year = projecting.project(self._model, base_year, improvement)
        by_year = by_year if decimals is None else steps.round_rates(by_year, decimals)
        return ProjectedTable(self.id, self, by_year)

    @refusing
    def plot(self, *others: "Table", **options: Any) -> "Figure":
        """Draw this table and any `others`, with the `options` of `Catalogue.plot`.

        >>> figure = table.plot(table.adjusted(0.9), title="Two bases")
        """
        from mortcat.jobs.plot import plot
        from mortcat.jobs.version import Version

        options["percent_of"] = model_of(options.get("percent_of"))
        return plot(Version(), [model_of(each) for each in (self, *others)], **options)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Comparison(UniqueRows):
    """The rates of the tables `a` and `b` at each age and duration. `notes` sum them up."""

    a: Table
    b: Table

    def plot(self) -> "Figure":
        """Draw the ultimate rates of `b` as a percentage of those of `a`."""
        ages = range(self.rows[0]["age"], self.rows[-1]["age"] + 1)
        return self.b.plot(percent_of=self.a, ages=ages)


def _another(table: Table) -> AgeTable:
    if not isinstance(table, Table):
        raise OutOfRangeError(f"a table is combined with another Table, not {table!r}")
    return table._model


def public_table(model: steps.AnyTable) -> Table | ProjectedTable[Table]:
    """Return a table of the model as callers get it."""
    if isinstance(model, AgeTable):
        return Table._of(model)
    return ProjectedTable(model.id, Table._of(model.base), model)
