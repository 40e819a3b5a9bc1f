"""Survival from an exact age to any date, of one life or of two independent lives."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.statuses import Assumption, within_year

StatusKind: TypeAlias = Literal["single_life", "joint_life", "last_survivor", "reversionary"]

#: Times are decimal fractions, so that 0.7 + 0.3 must be taken as the birthday.
SAME_TIME = 1e-11


def snapped(times: Floats) -> Floats:
    """Whole numbers in place of times that differ from them only by rounding."""
    nearest = np.rint(times)
    return np.where(abs(times - nearest) <= SAME_TIME, nearest, times)


class Dates(NamedTuple):
    """The same dates in each of so many years. The first axis is of the lives, or one for all."""

    start: Floats
    years: int
    offsets: Floats  # by life and date: fractions of a year from each anniversary of the start

    @classmethod
    def once(cls, time: Floats) -> "Dates":
        return cls(time, 1, np.zeros((1, 1)))

    @property
    def times(self) -> Floats:
        """Years from now, by life, year and date."""
        anniversaries = self.start[:, None] + np.arange(self.years)
        return anniversaries[:, :, None] + self.offsets[:, None, :]


class Lifetime:
    """Lives that are a `fraction` of the way through the first year of their paths of rates."""

    def __init__(self, q: Floats, fraction: Floats, assumption: Assumption) -> None:
        self._q, self._assumption = q, assumption
        reached = np.where(fraction == 0, 1, within_year(q[:, 0], fraction, assumption))
        # Unless deaths are uniform, q = 1 is death at once, wherever in that year the life is.
        self.fraction = np.where(reached == 0, 0, fraction)
        self._reached = np.where(reached == 0, 1, reached)
        self._alive = np.ones((len(q), q.shape[1] + 1))
        np.cumprod(1 - q, axis=1, out=self._alive[:, 1:])
        self._has_gaps = bool(np.isnan(self._alive[:, -1]).any())
        if self._has_gaps:  # nobody outlives a rate of 1, whatever is missing before it
            self._alive[:, 1:][q == 1] = 0

    @property
    def horizon(self) -> int:
        """Years within which every life has died."""
        return int(self._q.shape[1])

    def chances(self, dates: Dates) -> Floats:
        """Of being alive, by life, year and date."""
        start = snapped(self.fraction + np.minimum(dates.start, self.horizon))
        birthdays = np.floor(start)
        # Years since the birthday before each anniversary: from 0 to below 2.
        since = snapped((start - birthdays)[:, None] + dates.offsets)
        alive = _from_column(self._alive, birthdays, dates.years + 2)
        if since.shape[1] == 1 and not since.any():  # every date is a birthday
            return alive[:, :-2, None] / self._reached[:, None, None]
        if self._assumption == "uniform" and since.shape[1] > 1 and not self._has_gaps:
            return _on_straight_lines(alive / self._reached[:, None], since)
        q = _from_column(self._q, birthdays, dates.years + 1)
        is_past_birthday = (since >= 1)[:, None, :]
        part = since[:, None, :] - is_past_birthday
        rate = np.where(is_past_birthday, q[:, 1:, None], q[:, :-1, None])
        at_birthday = np.where(is_past_birthday, alive[:, 1:-1, None], alive[:, :-2, None])
        through_part = np.where(part == 0, 1, within_year(rate, part, self._assumption))
        return floats(at_birthday * through_part / self._reached[:, None, None])


def _from_column(values: Floats, first: Floats, count: int) -> Floats:
    """`count` columns of each row from its own `first`. The last one repeats for ever."""
    if len(first) == 1 or (first == first[0]).all():
        return values.take(np.arange(count) + int(first[0]), axis=1, mode="clip")
    index = np.minimum(first.astype(np.int64)[:, None] + np.arange(count), values.shape[1] - 1)
    return np.take_along_axis(values, index, axis=1)


def _on_straight_lines(alive: Floats, since: Floats) -> Floats:
    """Uniform deaths, as a product of matrices: each date weighs three birthdays' survivors."""
    birthdays = np.stack([alive[:, :-2], alive[:, 1:-1], alive[:, 2:]], axis=1)
    weights = np.maximum(1 - abs(since[:, None, :] - np.arange(3)[:, None]), 0)
    return floats(birthdays.transpose(0, 2, 1) @ weights)


@dataclass(frozen=True)
class Lifetimes:
    """A status. A reversion holds once its first life has died, while the second lives."""

    kind: StatusKind
    lives: tuple[Lifetime, ...]

    @property
    def horizon(self) -> int:
        return max(life.horizon for life in self.lives)

    def assuming(self, assumption: Assumption) -> "Lifetimes":
        lives = (Lifetime(life._q, life.fraction, assumption) for life in self.lives)
        return Lifetimes(self.kind, tuple(lives))

    def chances(self, dates: Dates) -> Floats:
        """That the status holds, by life, year and date."""
        first, *others = (life.chances(dates) for life in self.lives)
        if not others:
            return first
        if self.kind == "last_survivor":
            return first + (1 - first) * others[0]
        if self.kind == "reversionary":
            np.subtract(1, first, out=first)
        return floats(np.multiply(first, others[0], out=first))
