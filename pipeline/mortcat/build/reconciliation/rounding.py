"""How far the rounding of printed rates can move a figure that was worked from unrounded ones."""

from collections.abc import Mapping
from functools import partial
from math import inf

import numpy as np

from mortcat.actuarial import Rates
from mortcat.build.recipes.calculator import RateCalculator
from mortcat.build.reconciliation.quantities import Quantities
from mortcat.build.reconciliation.verdicts import Bounds
from mortcat.build.tables import BaseTable
from mortcat.ingest.cells import Cell
from mortcat.ingest.tolerances import Tolerance

# Each of these moves one way as any rate rises, so its extremes are where all rates are at theirs.
_MONOTONE = (
    *("qx", "nqx", "lx", "curtate_ex", "complete_ex"),
    *("annuity_due", "annuity_immediate"),
)


def _moved(rates: Rates, decimals: int | None, direction: int) -> Rates:
    """Each rate half a unit of its last place up or down. A closing rate of 1 is not rounded."""
    step = 0 if decimals is None else direction * 0.5 / 10**decimals
    return Rates(rates.min_age, np.where(rates.q == 1, 1, np.clip(rates.q + step, 0, 1)))


class RoundingBounds:
    def __init__(self, calculator: RateCalculator, tables: Mapping[str, BaseTable]) -> None:
        self._printed = Quantities(calculator, tables)
        self._extremes = [
            Quantities(calculator, tables, partial(_moved, direction=direction))
            for direction in (-1, 1)
        ]

    def of(self, cell: Cell, tolerance: Tolerance) -> Bounds:
        """The least and most that the figure can be, if it is of rates that round as printed."""
        if cell.relative_to:
            own = cell._replace(relative_to=None)
            standard = own._replace(table=cell.relative_to)
            return _ratio(self.of(own, tolerance), self.of(standard, tolerance))
        rate = cell._replace(quantity="qx")
        if cell.quantity == "qx_increase":
            younger = rate._replace(age=(cell.age or 0) - 1)
            low, high = _ratio(self.of(rate, tolerance), self.of(younger, tolerance))
            return low - 1, high - 1
        if cell.quantity == "dx":
            alive, q = self.of(cell._replace(quantity="lx"), tolerance), self.of(rate, tolerance)
            return alive[0] * q[0], alive[1] * q[1]
        moves = cell.quantity in _MONOTONE and tolerance.rounds(cell.table)
        values = [each.of(cell) or 0 for each in (self._extremes if moves else [self._printed])]
        return min(values), max(values)


def _ratio(over: Bounds, under: Bounds) -> Bounds:
    return over[0] / under[1], over[1] / under[0] if under[0] else inf
