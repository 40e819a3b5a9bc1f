"""What a check expects of a table's rates, in the one form that every check gives."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from mortcat.actuarial.arrays import Flags, Floats
from mortcat.actuarial.rates import Rates

CheckKind: TypeAlias = Literal["second_copy", "other_columns", "identity", "recipe"]

_NOISE = 1e-13  # of binary arithmetic on a probability, so that a gap equal to its bound agrees
_PINNED_UNITS = 3
_PINNED_SHARE = 0.001


def is_pinned(room: Floats, q: Floats, unit: Floats | float) -> Flags:
    """Whether a check leaves a rate so little room that agreeing with it corroborates it.

    That is under three units of its last place, or one part in a thousand.
    """
    return room < np.maximum(_PINNED_UNITS * unit, _PINNED_SHARE * q)


class Outcome(NamedTuple):
    """Each array has the shape of the rates that were checked. `expected` is NaN where silent."""

    expected: Floats
    tolerance: Floats
    agrees: Flags
    disputes: Flags


@dataclass(frozen=True)
class RateCheck:
    """The rates that a second copy, a file's other columns or an identity expects of a table.

    `expected` may have any ages, and is NaN where the check says nothing. Its last row is for the
    ultimate rates, and any before it for durations from 0. `tolerance`, one figure or one for each
    of `expected`, is the whole gap that rounding can cause, the table's own rounding included.
    `name` ends the sentence "The rate agrees with …", and `against` is the other table, if any.

    >>> copy = RateCheck("second_copy", "a copy", Rates(61, np.array([[0.2, 0.4, 0.5]])), 0.05)
    >>> outcome = copy.outcome(Rates(60, np.array([[0.1, 0.25, 0.3]])))
    >>> outcome.agrees.tolist(), outcome.disputes.tolist()
    ([[False, True, False]], [[False, False, True]])
    """

    kind: CheckKind
    name: str
    expected: Rates
    tolerance: Floats | float = 0.0
    against: str | None = None

    def outcome(self, rates: Rates) -> Outcome:
        expected = aligned(self.expected, rates)
        allowed = np.broadcast_to(self.tolerance, self.expected.q.shape)
        tolerance = aligned(Rates(self.expected.min_age, allowed), rates)
        gap, bound = np.abs(rates.q - expected), tolerance + _NOISE
        return Outcome(expected, tolerance, gap <= bound, gap > bound)


def aligned(figures: Rates, like: Rates) -> Floats:
    """The figures at the ages and durations of another table, and NaN where there are none."""
    grid = np.full(like.q.shape, np.nan)
    first, last = max(figures.min_age, like.min_age), min(figures.max_age, like.max_age)
    if first <= last:
        shared = figures.between(first, last).q
        ages = slice(first - like.min_age, last - like.min_age + 1)
        select = min(figures.select_period, like.select_period)
        grid[:select, ages], grid[-1, ages] = shared[:select], shared[-1]
    return grid
