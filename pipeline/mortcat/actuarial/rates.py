"""One-year rates by duration and attained age, and the paths that lives take through them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.errors import OutOfRangeError


@dataclass(frozen=True)
class Rates:
    """`q[..., duration, age - min_age]`, NaN where undefined. The last duration is the ultimate.

    Leading axes, if any, hold several tables of one shape, such as one for each year of birth.
    """

    min_age: int
    q: Floats

    @property
    def select_period(self) -> int:
        return int(self.q.shape[-2]) - 1

    @property
    def max_age(self) -> int:
        return self.min_age + int(self.q.shape[-1]) - 1

    @property
    def ages(self) -> Ints:
        return np.arange(self.min_age, self.max_age + 1)

    @property
    def next_duration(self) -> Ints:
        """For each duration, the one that a survivor has a year later."""
        return np.minimum(np.arange(self.select_period + 1) + 1, self.select_period)

    @property
    def is_closed(self) -> bool:
        """Whether nobody survives the last age."""
        last = self.q[..., -1]
        return bool(np.all(last[~np.isnan(last)] == 1))

    @property
    def closing_rule(self) -> str | None:
        """What whole-life values assume of those who survive the last age, if any do."""
        return None if self.is_closed else f"q = 1 at age {self.max_age + 1}"

    def ultimate_at(self, ages: ArrayLike, name: str) -> Floats:
        return self.at(ages, self.select_period, name)

    def at(self, ages: ArrayLike, duration: int, name: str) -> Floats:
        """q of one table at attained ages. `name` is for the error that gives the valid range."""
        if not 0 <= duration <= self.select_period:
            valid = (
                f"durations 0 to {self.select_period}" if self.select_period else "no select rates"
            )
            raise OutOfRangeError(f"{name} has {valid}, so no duration {duration}")
        wanted, known = np.asarray(ages), self.ages[~np.isnan(self.q[duration])]
        if (outside := wanted[~np.isin(wanted, known)]).size:
            column = f" at duration {duration}" if duration < self.select_period else ""
            raise OutOfRangeError(
                f"{name} has ages {known[0]} to {known[-1]}{column}, so no rate at age {outside[0]}"
            )
        return floats(self.q[duration, wanted.astype(int) - self.min_age])

    def between(self, min_age: int, max_age: int) -> "Rates":
        """The same rates over fewer ages."""
        return Rates(min_age, self.q[..., min_age - self.min_age : max_age - self.min_age + 1])

    def paths(self, age: Ints, duration: Ints, table: Ints | None = None) -> Floats:
        """The rates that each life meets year by year, along a new last axis, ending in ones.

        `table` says which of several tables each life follows.
        """
        years = np.arange(self.max_age - int(np.min(age)) + 2)
        index = (age - self.min_age)[..., None] + years
        durations = np.minimum(duration[..., None] + years, self.select_period)
        last, leading = self.max_age - self.min_age, () if table is None else (table[..., None],)
        q = np.where(index > last, 1.0, self.q[*leading, durations, np.minimum(index, last)])
        return np.where(np.maximum.accumulate(q == 1, axis=-1), 1.0, q)
