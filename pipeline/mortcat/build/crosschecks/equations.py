"""A check between tables, as one equation for each rate that it covers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mortcat.actuarial import Flags, Floats, Ints, Rates

MOST_DECIMALS = 12  # a table with more is taken as unrounded
NOISE = 1e-14  # of floating point, far below the last of those places

_STEP = 1e-8


def decimals_of(q: Floats) -> int:
    """The places that nine rates in ten are given to, so that a stray digit does not count.

    >>> decimals_of(np.array([0.00125, 0.0013, 0.00141, 1.0]))
    5
    """
    given = q[(q > 0) & (q < 1)]
    sample = given[:: max(1, given.size // 100)]
    scaled = sample * 10.0 ** np.arange(MOST_DECIMALS)[:, None]
    on_grid = np.abs(scaled - np.rint(scaled)) <= 1e-15 * np.maximum(scaled, 1)
    fitting = np.flatnonzero(np.count_nonzero(on_grid, axis=1) >= 0.9 * sample.size)
    return int(fitting[0]) if fitting.size and sample.size else MOST_DECIMALS


@dataclass(eq=False)
class CheckedTable:
    """A table as the checks see it. A cell is a place in `q`, its rates laid end to end.

    `standing` is above 0 for a rate that its own source has checked, and higher for a better
    check. `derived` marks the rates that were worked out from others, and so are no witness.
    `is_converted` says that its file gave something other than q.
    """

    id: str
    rates: Rates
    standing: Ints
    derived: Flags | None = None
    is_converted: bool = False

    @cached_property
    def q(self) -> Floats:
        return self.rates.q.ravel()

    @cached_property
    def unit(self) -> float:
        """One in the last place."""
        return 10.0 ** -decimals_of(self.q)

    @property
    def hides_rounding(self) -> bool:
        """Rates worked out from l or m carry its rounding, which their own digits do not show."""
        return self.is_converted and self.unit == 10.0**-MOST_DECIMALS

    def cells(self, durations: Ints, ages: Ints) -> Ints:
        """-1 where there is no rate. A duration beyond the select period is the ultimate."""
        rates = self.rates
        inside = (ages >= rates.min_age) & (ages <= rates.max_age)
        rows = np.minimum(durations, rates.select_period)
        cells = np.where(inside, rows * rates.q.shape[1] + ages - rates.min_age, 0)
        return np.where(inside & ~np.isnan(self.q[cells]), cells, -1)


class Term(NamedTuple):
    """The cell that each equation takes from a table, and how far it moves `expected` by."""

    table: CheckedTable
    cells: Ints
    weights: Floats


@dataclass(eq=False)
class Equations:
    """Each of `cells` in `table` should be `expected`, which is worked out from the `inputs`."""

    method: str
    words: str
    table: CheckedTable
    cells: Ints
    expected: Floats
    tolerance: Floats
    inputs: list[Term]
    is_copy: bool = False

    def only(self, kept: Flags) -> "Equations":
        inputs = [Term(term.table, term.cells[kept], term.weights[kept]) for term in self.inputs]
        return replace(
            self,
            cells=self.cells[kept],
            expected=self.expected[kept],
            tolerance=self.tolerance[kept],
            inputs=inputs,
        )

    def without_misses_of_rounding(self) -> "Equations":
        """A miss is no evidence where a table's rounding is not known."""
        return self.only(self.agrees) if any(t.hides_rounding for t in self.tables) else self

    @cached_property
    def excess(self) -> Floats:
        return self.table.q[self.cells] - self.expected

    @cached_property
    def agrees(self) -> Flags:
        return np.abs(self.excess) <= self.tolerance + NOISE

    @cached_property
    def terms(self) -> list[Term]:
        """Raising a term's rate by δ lowers the excess by its weight times δ."""
        return [Term(self.table, self.cells, np.full(self.cells.size, -1.0)), *self.inputs]

    @cached_property
    def tables(self) -> list[CheckedTable]:
        return list(dict.fromkeys(term.table for term in self.terms))

    @cached_property
    def mostly_fails(self) -> bool:
        return bool(2 * np.count_nonzero(self.agrees) < self.cells.size)

    def solved_for(
        self, term: Term, chosen: Flags | slice | int = slice(None)
    ) -> tuple[Floats, Floats]:
        """The change to that term's rate that makes each equation exact, and the room about it."""
        weights = term.weights[chosen]
        with np.errstate(divide="ignore", invalid="ignore"):
            shift = np.where(weights == 0, 0, self.excess[chosen] / weights)
            return shift, (self.tolerance[chosen] + NOISE) / np.abs(weights)


def weights_of(formula: Callable[..., Floats], values: Sequence[Floats]) -> list[Floats]:
    """The slope of the formula in each of its inputs. That of a closing rate of 1 is 0."""
    expected, slopes = formula(*values), []
    for index, value in enumerate(values):
        moved = [*values[:index], np.where(value < 1, value + _STEP, 1), *values[index + 1 :]]
        slopes.append(np.round((formula(*moved) - expected) / _STEP, 6))
    return slopes
