"""Rates that look wrong beside their neighbours. Each is a reason to look, not a verdict."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.actuarial.rates import Rates
from mortcat.errors import ages_in_words

_FIRST_AGE = 3  # below this, mortality falls too fast to be smooth
_CLOSING = 0.9999  # some tables end in 0.99999, for 1
_FEWEST_AGES = 10  # a shorter column cannot show that it is smooth
_REACH = 4  # ages on either side that must be smooth
_SPIKE = np.log(1.02)
_END_SPIKE = np.log(1.25)  # at a column's ends, and where q is above a half
_ROUGHNESS = 3.0  # a spike is this many times the third differences around it
_ROUNDING = 3.0  # and this many units of the last place
_BREAK = np.log(1.25)
_USUAL_BREAK = np.log(1.5)  # the most that a table's other ages can excuse

# Weights on ages x-3 to x+3 that estimate log q at x, for each age that has those neighbours:
# inside a column, at its second age, at its last but one, and at its first.
_STENCILS = np.array(
    [
        [0, -1 / 6, 2 / 3, 0, 2 / 3, -1 / 6, 0],
        [0, 0, 1 / 3, 0, 1, -1 / 3, 0],
        [0, -1 / 3, 1, 0, 1 / 3, 0, 0],
        [0, 0, 0, 0, 3, -3, 1],
    ]
)


class Anomaly(NamedTuple):
    """`age` is attained, and `duration` is the select period for an ultimate rate."""

    kind: str
    age: int
    duration: int
    qx: float
    detail: str


def find_anomalies(rates: Rates) -> list[Anomaly]:
    """The spikes of one table, its select rates above ultimate, and its breaks between the two."""
    q = _open_rates(rates.q)
    if not (q > 0).any():
        return []
    unit = _last_place(q)
    found = list(_spikes(q, rates.min_age, unit))
    if rates.select_period:
        found += _above_ultimate(q, rates.min_age, unit)
        found += _breaks(q, rates.min_age, unit)
    return found


def _open_rates(q: Floats) -> Floats:
    """The rates without the ones that close a column, or the zeros that pad it."""
    inside = (q > 0) & (q < _CLOSING)
    begun = np.logical_or.accumulate(inside, axis=1)
    unfinished = np.logical_or.accumulate(inside[:, ::-1], axis=1)[:, ::-1]
    return np.where(begun & unfinished, q, np.nan)


def _last_place(q: Floats) -> float:
    """The unit to which nine in ten of the rates are rounded."""
    known = q[q > 0]
    scaled = known[:: len(known) // 100 + 1] * 10.0 ** np.arange(2, 9)[:, None]
    whole = (np.abs(scaled - np.rint(scaled)) < 1e-6).mean(axis=1) >= 0.9
    return 10.0 ** -(2 + int(whole.argmax())) if whole.any() else 1e-9


def _spikes(q: Floats, min_age: int, unit: float) -> Iterator[Anomaly]:
    """Rates far from the curve through their neighbours, where that curve is smooth."""
    logs = np.full((q.shape[0], q.shape[1] + 2 * _REACH), np.nan)
    logs[:, _REACH:-_REACH] = np.log(np.maximum(q, unit / 2))
    logs[:, : _REACH + max(_FIRST_AGE - min_age, 0)] = np.nan
    own = logs[:, _REACH:-_REACH]
    with np.errstate(invalid="ignore"):
        uneven = ~(np.abs(np.diff(logs, 2)[:, _REACH - 1 : 1 - _REACH]) < _SPIKE)
    durations, places = np.nonzero(uneven & ~np.isnan(own))
    around = logs[durations[:, None], places[:, None] + np.arange(2 * _REACH + 1)]
    near = around[:, _REACH - 3 : _REACH + 4]
    usable = np.isnan(near) @ (_STENCILS != 0).T == 0
    stencil = usable.argmax(axis=1)
    smooth = (np.where(np.isnan(near), 0, near) * _STENCILS[stencil]).sum(axis=1)
    gap = np.abs(around[:, _REACH] - smooth)
    around[:, _REACH] = smooth
    third = np.abs(np.diff(around, 3))
    roughness = np.maximum(np.fmax.reduce(third, axis=1), _usual_roughness(own)[durations])
    at_start = stencil == len(_STENCILS) - 1
    found = (
        usable.any(axis=1)
        & (gap > np.where((stencil > 0) | (smooth > np.log(0.5)), _END_SPIKE, _SPIKE))
        & ((~np.isnan(own)).sum(axis=1) >= _FEWEST_AGES)[durations]
        & (gap > _ROUGHNESS * roughness)
        & (np.abs(q[durations, places] - np.exp(smooth)) > _ROUNDING * unit)
        & ~(at_start & (places + min_age < 20))
    )
    for duration, place, log in zip(durations[found], places[found], smooth[found], strict=True):
        rate, expected = float(q[duration, place]), float(np.exp(log))
        detail = (
            f"{abs(rate / expected - 1):.0%} {'above' if rate > expected else 'below'} "
            f"the {expected:.4g} that the ages around it suggest"
        )
        yield Anomaly("spike", min_age + int(place), int(duration), rate, detail)


def _usual_roughness(logs: Floats) -> Floats:
    """Each column's median third difference, which is large if the table is not graduated."""
    third = np.sort(np.abs(np.diff(logs, 3)), axis=1)
    if not third.size:
        return np.full(len(logs), np.nan)
    return floats(third[np.arange(len(logs)), (~np.isnan(third)).sum(axis=1) // 2])


def _above_ultimate(q: Floats, min_age: int, unit: float) -> Iterator[Anomaly]:
    """For each run of ages, the select rate that is furthest above the ultimate."""
    above = q[:-1] - q[-1] > 1.5 * unit
    ratio = np.where(above, q[:-1] / np.maximum(q[-1], unit / 2), 0)
    for run in _runs(np.flatnonzero(above.any(axis=0))):
        duration, index = divmod(int(ratio[:, run].argmax()), len(run))
        place = int(run[index])
        detail = (
            f"above the ultimate rate of {q[-1, place]:.6g}; "
            f"{int(above[:, run].sum())} such at {ages_in_words(run + min_age)}"
        )
        rate = float(q[duration, place])
        yield Anomaly("select_above_ultimate", min_age + place, duration, rate, detail)


def _breaks(q: Floats, min_age: int, unit: float) -> Iterator[Anomaly]:
    """For each run of ages, the oddest step from a life's last select rate to its first ultimate.

    The step should lie among the life's last three, and the ultimate column's own at that age.
    """
    period, count = q.shape[0] - 1, q.shape[1]
    logs = np.log(np.where(q > 10 * unit, q, np.nan))
    logs[:, : max(_FIRST_AGE - min_age, 0)] = np.nan
    step = logs[-1, 1:] - logs[-2, :-1]
    low = high = np.diff(logs[-1])
    for back in range(1, min(period, 4, count - 1)):
        earlier = np.full(count - 1, np.nan)
        earlier[back:] = logs[-1 - back, 1:-back] - logs[-2 - back, : -1 - back]
        low, high = np.fmin(low, earlier), np.fmax(high, earlier)
    if period == 1:  # with no step before it, any rise is selection wearing off
        high = np.fmax(high, step)
    excess = step - np.clip(step, np.fmin(low, 0), np.fmax(high, 0))
    if np.isnan(excess).all():
        return
    usual = np.clip(np.median(excess[~np.isnan(excess)]), -_USUAL_BREAK, _USUAL_BREAK)
    oddness = np.minimum(np.abs(excess), np.abs(excess - usual))
    for run in _runs(np.flatnonzero(oddness > _BREAK)):
        place = int(run[oddness[run].argmax()])
        detail = (
            f"{np.exp(step[place]):.3g} times the life's last select rate of {q[-2, place]:.6g}; "
            f"a break at {ages_in_words(run + min_age + 1)}"
        )
        yield Anomaly("select_break", min_age + place + 1, period, float(q[-1, place + 1]), detail)


def _runs(places: Ints) -> list[Ints]:
    return np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if places.size else []
