"""Rates by age and duration, with their l, μ and e."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, Ints, Rates, floats, life_table
from mortcat.actuarial.arguments import numbers, numbers_or_gaps, require, single_whole, whole
from mortcat.actuarial.force import force_from_rates
from mortcat.errors import MortcatError, OutOfRangeError
from mortcat.tables.lineage import Described
from mortcat.tables.rows import Columns, grid_rows, text


@dataclass(eq=False, kw_only=True)
class AgeTable(Described):
    """A base table, or a C, B or U table.

    The `rates` of a U table have a leading axis, with a generation for each age that a life has
    now. Those of any other table may have one to hold several tables of the same shape.
    """

    rates: Rates
    by_generation: bool = False
    given_mu: Floats | None = None  # if it comes from a law, or from rates that the table lacks
    given_complete_ex: Floats | None = None  # of a population's table, which says when deaths fall

    @classmethod
    def from_rates(cls, id: str, q: ArrayLike, min_age: int) -> Self:
        """Check a caller's rates, and return them as a table."""
        grid = np.atleast_2d(numbers_or_gaps(q, "q"))
        has_gaps = np.isnan(grid).any()
        if grid.ndim != 2 or not grid.size or (has_gaps and np.isnan(grid[-1]).all()):
            raise OutOfRangeError(
                "q is by age, or by duration and age with the ultimate rates last"
            )
        require(grid, ~((grid < 0) | (grid > 1)), "a rate is a probability, from 0 to 1")
        rates = Rates(single_whole(min_age, "the first age"), grid)
        if not has_gaps:
            return cls(id=id, rates=rates)
        known = rates.ages[~np.isnan(grid[-1])]
        if (gaps := known[:-1][np.diff(known) > 1]).size:
            raise OutOfRangeError(f"the ultimate rates have a gap at age {gaps[0] + 1}")
        held = rates.ages[~np.isnan(grid).all(axis=0)]
        return cls(id=id, rates=rates.between(int(held[0]), int(held[-1])))

    def trimmed(self) -> Self:
        """Return the table from its first rate at age 0 or above.

        Older ages that have no rate stay, so that a life who would reach them gets no value.
        """
        (held,) = np.nonzero(~np.isnan(self.qx).all(axis=0) & (self.rates.ages >= 0))
        if not len(held):
            raise OutOfRangeError(f"{self.id} has no age left")
        first = int(held[0])
        q = self.rates.q[first:] if self.by_generation else self.rates.q
        rates = Rates(self.rates.min_age + first, q[..., first:])
        mu, complete = (
            None if figures is None else figures[..., first:]
            for figures in (self.given_mu, self.given_complete_ex)
        )
        return replace(self, rates=rates, given_mu=mu, given_complete_ex=complete)

    def single_rates(self) -> Rates:
        """Return the rates, for a job that needs one rate for each age and duration."""
        if self.by_generation:
            raise MortcatError(
                f"{self.id} is a year_of_use table, with no single rate for an age; name a base, "
                "calendar-year or birth-year table"
            )
        return self.rates

    def _own_generation(self, values: Floats) -> Floats:
        return np.diagonal(values, axis1=0, axis2=2) if self.by_generation else values

    @property
    def qx(self) -> Floats:
        """The rate for the coming year. Like the other functions, it is by duration and age."""
        return self._own_generation(self.rates.q)

    @cached_property
    def mux(self) -> Floats:
        if self.given_mu is not None:
            return self.given_mu
        return self._own_generation(force_from_rates(self.rates, self.breaks))

    @cached_property
    def lx(self) -> Floats:
        if self.by_generation:
            raise OutOfRangeError(f"{self.id} has a generation for each age, so it has no l or d")
        return life_table.survivors(self.rates, self.facts.radix)

    @cached_property
    def curtate_ex(self) -> Floats:
        return self._own_generation(life_table.curtate_expectations(self.rates))

    @cached_property
    def complete_ex(self) -> Floats:
        if self.given_complete_ex is not None:
            return self.given_complete_ex
        return life_table.complete_expectations(self.curtate_ex, self.mux, self.facts.expectation)

    @property
    def expectation_rule(self) -> life_table.ExpectationRule | Literal["population"]:
        return self.facts.expectation if self.given_complete_ex is None else "population"

    def life_functions(self) -> dict[str, Any]:
        """Return each function of the life table, under its name in the relation `rates`."""
        q = self.qx
        lx = np.full(q.shape, np.nan) if self.by_generation else self.lx
        values = {"qx": q, "px": 1 - q, "mux": self.mux, "lx": lx, "dx": lx * q}
        values |= {"curtate_ex": self.curtate_ex, "complete_ex": self.complete_ex}
        return values | {"closing_rule": text(self.rates.closing_rule)}

    def columns(self) -> Columns:
        """Return the table's rows of the relation `rates`, as a column for each name."""
        columns = grid_rows(self.rates.min_age, self.qx, self.life_functions())
        return {"table_id": np.full(len(columns["age"]), self.id, dtype=object)} | columns

    def listing(self) -> dict[str, Any]:
        """Return the table's row of the relation `mortality_tables`."""
        return self._listing(self.rates, "base") | {"expectation_rule": self.expectation_rule}

    def look_up(self, values: Floats, age: ArrayLike, duration: ArrayLike | None) -> Floats:
        """Return the `values` of one of the table's functions at some ages and durations."""
        ages, columns = self.locate(age, duration)
        return floats(values[columns, ages - self.rates.min_age])

    def locate(self, age: ArrayLike, duration: ArrayLike | None) -> tuple[Ints, Ints]:
        """Return ages and columns that have a rate, or raise an error with the valid range."""
        rates, period = self.rates, self.rates.select_period
        durations = np.array(period) if duration is None else whole(duration, "duration", -np.inf)
        if (wrong := (durations < 0) | ((durations > 0) & (period == 0))).any():
            valid = f"durations 0 to {period} (the ultimate)" if period else "only duration 0"
            kind = "has" if period else "is an ultimate table, with"
            raise OutOfRangeError(f"{self.id} {kind} {valid}, not {durations[wrong].flat[0]}")
        columns = np.minimum(durations, period)
        if not columns.ndim and type(age) is np.ndarray and age.dtype.kind == "i" and age.size:
            # Whole ages in one column need no check each, if every age in their range has a rate.
            first, last = int(age.min()) - rates.min_age, int(age.max()) - rates.min_age
            is_inside = first >= 0 and last < len(rates.ages)
            if is_inside and not np.isnan(self.qx[columns, first : last + 1]).any():
                return age.astype(np.int64, copy=False), columns
        ages = numbers(age, "age")
        index = np.clip(ages - rates.min_age, 0, len(rates.ages) - 1).astype(np.int64)
        try:
            missing = np.isnan(self.qx[columns, index]) | (ages != index + rates.min_age)
        except IndexError:
            raise OutOfRangeError("the ages and durations do not broadcast") from None
        if missing.any():
            wanted, column = (
                np.broadcast_to(a, missing.shape)[missing][0] for a in (ages, columns)
            )
            known = rates.ages[~np.isnan(self.qx[column])]
            valid = f"whole ages {known[0]} to {known[-1]}" if len(known) else "no ages"
            valid = valid.removeprefix("whole ") if wanted == int(wanted) else valid
            at = f" at duration {column}" if column < period else ""
            raise OutOfRangeError(f"{self.id} has {valid}{at}, not {wanted:.15g}")
        return index + rates.min_age, columns

    def paths(self, ages: Ints, columns: Ints) -> Floats:
        """Return the rates that each life meets year by year, along a new last axis."""
        generation = ages - self.rates.min_age if self.by_generation else None
        return self.rates.paths(ages, columns, generation)
