"""Carrying a table on to ages that its data do not reach, upwards or downwards.

Each function gives q at `ages`. `known` holds rates of the table, by age, next to the join.
"""

from collections.abc import Mapping

import numpy as np
from numpy.polynomial import Polynomial as Series
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats
from mortcat.errors import OutOfRangeError


def _forces(q: ArrayLike) -> Floats:
    """μ integrated over each year."""
    rates = floats(q)
    if not np.all((rates > 0) & (rates < 1)):
        raise OutOfRangeError("this method needs rates above 0 and below 1 at each end")
    return floats(-np.log1p(-rates))


def _through(points: Mapping[int, float], values: ArrayLike) -> Series:
    return Series.fit(list(points), floats(values), len(points) - 1)


def gompertz(ages: ArrayLike, known: Mapping[int, float]) -> Floats:
    """μ = B·c^x through the rates at two ages.

    >>> gompertz([61], {60: 0.1, 62: 1 - 0.9**4}).round(6).tolist()
    [0.19]
    """
    line = _through(known, np.log(_forces(list(known.values()))))
    return floats(-np.expm1(-np.exp(line(floats(ages)))))


def polynomial(ages: ArrayLike, known: Mapping[int, float]) -> Floats:
    """The polynomial in age through the rates: with four of them, a cubic."""
    return floats(_through(known, list(known.values()))(floats(ages)))


def geometric(ages: ArrayLike, known: Mapping[int, float]) -> Floats:
    """The polynomial through the logarithms of the rates.

    With a rate on each side of a join it smooths the join. With the last two rates and a target
    it is Coale and Kisker's rule, in which the growth of q changes by the same amount each year.

    >>> geometric([68], {67: 0.01, 69: 0.04}).round(6).tolist()
    [0.02]
    """
    rates = floats(list(known.values()))
    if not np.all(rates > 0):
        raise OutOfRangeError("this method needs rates above 0 at each end")
    return floats(np.exp(_through(known, np.log(rates))(floats(ages))))


def run_off(reference: Floats, first: float, last: float) -> Floats:
    """A reference table's rates, less an improvement that goes evenly from `first` to `last`."""
    return floats(reference * (1 - np.linspace(first, last, len(reference))))


def blend_forces(start: Floats, end: Floats) -> Floats:
    """From one table's rates to another's, with the weight on μ moving in a straight line."""
    weight = np.linspace(0, 1, len(start) + 2)[1:-1]
    return floats(1 - (1 - start) ** (1 - weight) * (1 - end) ** weight)


def force_and_slope(known: Mapping[int, float], age: float) -> tuple[float, float]:
    """μ and its yearly slope at an exact age, from the rates at consecutive ages beside it."""
    ages = sorted(known)
    hazard = np.concatenate([[0], np.cumsum(_forces([known[x] for x in ages]))])
    mu = Series.fit([*ages, ages[-1] + 1], hazard, len(ages)).deriv()
    return float(mu(age)), float(mu.deriv()(age))
