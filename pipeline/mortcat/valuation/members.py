"""The lives of a status on their tables, and how anything is worked out for all of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, Ints, floats
from mortcat.actuarial.arguments import common_shape, numbers, over_rows
from mortcat.actuarial.interest import Interest, YieldCurve
from mortcat.actuarial.lifetimes import SAME_TIME, Lifetime, Lifetimes, StatusKind, snapped
from mortcat.actuarial.statuses import Assumption
from mortcat.errors import OpenTableWarning, OutOfRangeError, caution
from mortcat.tables import AgeTable
from mortcat.valuation.contracts import Contract

# So many lives at a time, over the dates in a year, keep a step's arrays in the processor's cache.
_LIFE_DATES_AT_ONCE = 3072


class Member(NamedTuple):
    """Lives of exact ages, in the columns of a table."""

    table: AgeTable
    ages: Floats
    columns: Ints

    @classmethod
    def on(cls, table: AgeTable, age: ArrayLike, duration: ArrayLike | None) -> "Member":
        exact = snapped(numbers(age, "age"))
        return cls(table, exact, table.locate(np.floor(exact), duration)[1])

    def paths(self) -> Floats:
        """The rates that each life meets from its last birthday. The arrays must be flat.

        On a year-of-use table a life between birthdays is between two generations, and takes
        their rates in proportion.
        """
        table, rates = self.table, self.table.rates
        last_birthday, width = self.ages.astype(np.int64), rates.select_period + 1
        places, place = np.unique(last_birthday * width + self.columns, return_inverse=True)
        ages, columns = np.divmod(places, width)
        own, fraction = table.paths(ages, columns), self.ages - last_birthday
        if not (table.by_generation and fraction.any()):
            return own[place]
        older = rates.paths(ages, columns, np.minimum(ages + 1, rates.max_age) - rates.min_age)
        return floats(own[place] + fraction[:, None] * np.nan_to_num(older - own)[place])


@dataclass(frozen=True, eq=False)
class Members:
    kind: StatusKind
    members: tuple[Member, ...]

    @property
    def places(self) -> list[Any]:
        return [array for member in self.members for array in member[1:]]

    def _some(self, columns: Sequence[Any]) -> list[Member]:
        """The members of some rows, whose first columns are their `places`."""
        return [Member(m.table, *columns[2 * n : 2 * n + 2]) for n, m in enumerate(self.members)]

    def exactly(
        self,
        value: Callable[..., Floats],
        interest: Interest,
        terms: Sequence[Floats],
        assumption: Assumption,
        dates_a_year: int = 1,
    ) -> Floats:
        """`value(lifetimes, interest, *terms)` for each life, at any age."""

        def of_rows(*columns: Any) -> Floats:
            with np.errstate(all="ignore"):
                return value(*self._arguments(columns, interest, assumption))

        arrays = [*self.places, _flat_rate(interest), *terms]
        return over_rows(of_rows, arrays, _LIFE_DATES_AT_ONCE // dates_a_year)

    def in_batches(
        self, weights: Floats, interest: Interest, agreed: Contract
    ) -> Iterator[tuple[Floats, list[Any]]]:
        """Some lives' weights, with the arguments that `exactly` would pass for those lives."""
        arrays = [weights, *self.places, _flat_rate(interest), *agreed.terms]
        shape, step = common_shape(*arrays), _LIFE_DATES_AT_ONCE // agreed.dates_a_year
        flat = [np.broadcast_to(array, shape).ravel() for array in arrays]
        for first in range(0, len(flat[0]), step):
            some, *columns = (column[first : first + step] for column in flat)
            yield some, self._arguments(columns, interest, agreed.assumption)

    def _arguments(
        self, columns: Sequence[Any], interest: Interest, assumption: Assumption
    ) -> list[Any]:
        lives = tuple(Lifetime(m.paths(), m.ages % 1, assumption) for m in self._some(columns))
        # Where the lives share a term they share its dates, and those are discounted once.
        rate, *terms = (
            c if len(c) == 1 or (c != c[0]).any() else c[:1] for c in columns[len(self.places) :]
        )
        curve_or_rate = interest if isinstance(interest, YieldCurve) else rate
        return [Lifetimes(self.kind, lives), curve_or_rate, *terms]

    def checked(self, result: Floats, reach: Floats, *terms: Interest) -> Floats:
        """Values that depend on survival for `reach` years, with any refusal or warning."""
        if not np.isfinite(result).all():
            shape = common_shape(*self.places, *map(_flat_rate, terms))
            raise self._why_no_value(~np.isfinite(result).reshape(*shape, -1).all(axis=-1))
        for table in self.outlived(reach) if result.size else ():
            warn_if_open(table)
        return result

    def outlived(self, reach: Floats) -> Iterator[AgeTable]:
        """The open tables that a life may outlive within `reach` years, while that matters."""
        for n, member in enumerate(self.members):
            rests = partial(self._rests_on_closing, n)
            if not member.table.rates.is_closed and over_rows(rests, [reach, *self.places]).any():
                yield member.table

    def _rests_on_closing(self, n: int, reach: Floats, *places: Any) -> Floats:
        members = self._some(places)
        table, ages, _ = members[n]
        years_left = table.rates.max_age + 1 - ages + SAME_TIME
        paths = members[n].paths()
        within = np.arange(paths.shape[-1]) <= (table.rates.max_age - np.floor(ages))[..., None]
        rests = (reach > years_left) & ~np.any(within & (paths == 1), axis=-1)
        if self.kind == "joint_life" or (self.kind == "reversionary" and n == 0):
            other = members[1 - n]
            rests &= np.argmax(other.paths() == 1, axis=-1) + 1 - other.ages % 1 > years_left
        return floats(rests)

    def _why_no_value(self, failed: ArrayLike) -> OutOfRangeError:
        """The reason for the first of the lives that `failed`."""
        for table, ages, columns in self.members:
            age, column = (
                np.broadcast_to(array, np.shape(failed))[np.asarray(failed)][:1]
                for array in (ages, columns)
            )
            (gaps,) = np.nonzero(np.isnan(Member(table, age, column).paths()[0]))
            if len(gaps):
                return OutOfRangeError(
                    f"there is no such value on {table.id} at age {age[0]:g}, duration "
                    f"{column[0]}: it has no rate for that life at age {int(age[0]) + gaps[0]}"
                )
        ids = " and ".join(member.table.id for member in self.members)
        return OutOfRangeError(
            f"there is no such value on {ids}: nobody lives that long, or the interest is too far "
            "below zero"
        )


def _flat_rate(interest: Interest) -> Floats:
    return floats(0) if isinstance(interest, YieldCurve) else interest


def warn_if_open(table: AgeTable) -> None:
    if rule := table.rates.closing_rule:
        message = f"{table.id} ends with q < 1, so this value takes {rule}"
        caution(message, OpenTableWarning)
