"""From a force of mortality to one-year rates: q = 1 - exp(-∫μ)."""

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.curves import Curve

Rule: TypeAlias = Literal["accurate", "five_point"]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_FIVE_POINT_WEIGHTS = np.array([7, 32, 12, 32, 7]) / 90


def rates_from_force(curve: Curve, ages: ArrayLike, rule: Rule = "accurate") -> Floats:
    """q at each whole age.

    `accurate` is Gauss-Legendre quadrature between the curve's joins, good to rounding error.
    `five_point` is Boole's rule on the quarters of the year.
    """
    starts = floats(ages)
    if rule == "five_point":
        # The year's end is approached from below, so that a jump there belongs to the next year.
        quarters = starts[:, None] + np.linspace(0, 1, 5)
        quarters[:, -1] = np.nextafter(quarters[:, -1], 0)
        return floats(-np.expm1(-(curve(quarters) @ _FIVE_POINT_WEIGHTS)))
    edges = np.unique(np.concatenate([starts, starts + 1, curve.joins]))
    half_widths = np.diff(edges)[:, None] / 2
    pieces = (curve(edges[:-1, None] + half_widths * (1 + _NODES)) * half_widths) @ _WEIGHTS
    within_year = np.floor(edges[:-1]) == starts[:, None]
    return floats(-np.expm1(-np.where(within_year, pieces, 0).sum(axis=1)))
