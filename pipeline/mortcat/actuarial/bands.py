"""Rates for bands of ages, and the rates at single ages that give each band the same survival."""

from typing import Literal, TypeAlias

import numpy as np

from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.actuarial.population import infant_a_from_m, infant_a_from_q
from mortcat.actuarial.rates import Rates
from mortcat.errors import MortcatError

Expansion: TypeAlias = Literal["smooth", "constant_force"]

EXPANSIONS: dict[Expansion, str] = {
    "smooth": "a monotone cubic through the log of each band's force, scaled to its survival",
    "constant_force": "a constant force of mortality within each band",
}
_ROUNDS = 50


def expanded(edges: Ints, q: Floats, method: Expansion, sex: str | None = None) -> Floats:
    """q at each age from `edges[0]` to `edges[-1] - 1`. Band n is from `edges[n]` up to the next.

    >>> expanded(np.array([60, 62]), np.array([0.19]), "constant_force").round(12).tolist()
    [0.1, 0.1]
    """
    widths = np.diff(edges)
    hazards = -np.log1p(-q)
    forces = np.repeat(hazards / widths, widths)
    if method == "smooth" and np.count_nonzero(hazards) > 1:
        forces = _smoothed(edges, hazards, sex)
    single = floats(-np.expm1(-forces))
    single[edges[:-1][widths == 1] - edges[0]] = q[widths == 1]
    return single


def _smoothed(edges: Ints, hazards: Floats, sex: str | None) -> Floats:
    """The curve has a knot in the middle of each band. The knots are moved until the curve has
    each band's total, and what is left over is then scaled away, so the totals hold regardless."""
    widths, has_deaths = np.diff(edges), hazards > 0
    middles = edges[:-1] + widths / 2
    if edges[:2].tolist() == [0, 1]:  # infants die early in their year
        middles[0] = infant_a_from_q(float(-np.expm1(-hazards[0])), sex)
    middles, ages = middles[has_deaths], np.arange(edges[0], edges[-1]) + 0.5
    inside = np.clip(ages, middles[0], middles[-1])
    knots = np.log(hazards[has_deaths] / widths[has_deaths])
    # Mortality falls through childhood as a power of age, so the curve is in log age there.
    is_childhood = edges[0] < 5

    def scale(age: Floats) -> Floats:
        return floats(np.where(is_childhood & (age < 10), 10 + 10 * np.log(age / 10), age))

    from scipy.interpolate import PchipInterpolator

    for _ in range(_ROUNDS):
        slopes = np.diff(knots) / np.diff(scale(middles))
        beyond = (scale(ages) - scale(inside)) * np.where(ages < inside, slopes[0], slopes[-1])
        logs = PchipInterpolator(scale(middles), knots)(scale(inside)) + beyond
        forces = np.exp(np.clip(logs, -100, 100))
        shortfall = hazards / np.add.reduceat(forces, edges[:-1] - edges[0])
        steps = np.log(shortfall[has_deaths]) * (widths[has_deaths] > 1)
        if np.abs(steps).max() < 1e-6:
            break
        knots = knots + steps
    return floats(forces * np.repeat(shortfall, widths))


def single_ages(
    quantity: str | None,
    firsts: Floats,
    lasts: Floats,
    figures: Floats,
    method: Expansion,
    sex: str | None,
) -> Rates:
    """From each band's q, p or m, or the l at its start. An open band, whose last age is NaN, or
    one that nobody survives, closes the table at its first age.

    >>> ages = np.array([60.0, 62.0])
    >>> ends, alive = np.array([61, np.nan]), np.array([100, 81])
    >>> single_ages("l", ages, ends, alive, "constant_force", None).q.round(9)
    array([[0.1, 0.1, 1. ]])
    """
    known = np.flatnonzero(~np.isnan(figures))
    order = known[np.argsort(firsts[known])]
    firsts, lasts, figures = firsts[order], lasts[order], figures[order]
    if quantity not in ("q", "p", "l", "m"):
        raise MortcatError("only bands of q, p, l or m can be expanded")
    for index in np.flatnonzero(lasts[:-1] + 1 != firsts[1:]):
        raise MortcatError(
            f"the band from age {firsts[index]:g} does not end where the next starts"
        )
    q = np.where(
        np.isnan(lasts), 1, _band_rates(quantity, firsts, lasts + 1 - firsts, figures, sex)
    )
    for index in np.flatnonzero((q < 0) | (q > 1)):
        raise MortcatError(f"the band from age {firsts[index]:g} has q = {q[index]:g}")
    count = next(iter(np.flatnonzero(~(q < 1))), len(q))
    if not count:
        raise MortcatError("there is no band with a rate below 1 to expand")
    edges = np.append(firsts[:count], lasts[count - 1] + 1).astype(np.int64)
    closing = [1.0] * bool(count < len(q) and q[count] == 1)
    return Rates(int(edges[0]), np.append(expanded(edges, q[:count], method, sex), closing)[None])


def _band_rates(
    quantity: str, firsts: Floats, widths: Floats, figures: Floats, sex: str | None
) -> Floats:
    """m is taken as a constant force, but in a first year of life."""
    if quantity == "l":
        with np.errstate(all="ignore"):
            return floats(1 - np.append(figures[1:], np.nan) / figures)
    if quantity != "m":
        return figures if quantity == "q" else 1 - figures
    q = floats(-np.expm1(-widths * figures))
    if (firsts[0], widths[0]) == (0, 1):
        q[0] = figures[0] / (1 + (1 - infant_a_from_m(float(figures[0]), sex)) * figures[0])
    return q
