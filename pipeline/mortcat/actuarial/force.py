"""μ at whole ages from one-year rates, by the differences of CMI Report 10 §2.6.2.

With λ = -log(1 - q), μ is taken as a cubic over four years of age, as a quadratic at the ends
of a smooth run of ages, and as a straight line along a select life's path.
"""

from collections.abc import Sequence

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.rates import Rates

_SHORTEST_RUN = 3  # ages, which a quadratic needs


def force_from_rates(rates: Rates, breaks: Sequence[int] = ()) -> Floats:
    """μ in the shape of `rates.q`. No difference is taken across the start of a `breaks` age.

    It is NaN where q = 1, where too few neighbours exist, and where the formula goes below zero.
    Where a break leaves a run of only one or two ages, μ is taken as constant over each year.
    """
    starts = sorted({age - rates.min_age for age in breaks if rates.min_age < age <= rates.max_age})
    runs = np.split(rates.q, starts, axis=-1)
    forces = [
        _integrated(q) if starts and q.shape[-1] < _SHORTEST_RUN else _run(q, index < len(starts))
        for index, q in enumerate(runs)
    ]
    mu = np.concatenate(forces, axis=-1)
    return np.where(mu >= 0, mu, np.nan)


def _run(q: Floats, ends_at_break: bool) -> Floats:
    ultimate = _ultimate(_integrated(q[..., -1:, :]))
    if q.shape[-2] == 1:
        return ultimate
    return np.concatenate([_select(q, ends_at_break), ultimate], axis=-2)


def _integrated(q: Floats) -> Floats:
    return floats(-np.log1p(-np.where(q < 1, q, np.nan)))


def _shifted(values: Floats, years: int) -> Floats:
    """The value `years` of age later, NaN beyond either end."""
    moved = np.full_like(values, np.nan)
    if years > 0:
        moved[..., :-years] = values[..., years:]
    else:
        moved[..., -years:] = values[..., :years]
    return moved


def _first_defined(*candidates: Floats) -> Floats:
    chosen = candidates[0]
    for candidate in candidates[1:]:
        chosen = np.where(np.isnan(chosen), candidate, chosen)
    return chosen


def _ultimate(now: Floats) -> Floats:
    back2, back1, on1, on2 = (_shifted(now, years) for years in (-2, -1, 1, 2))
    return _first_defined(
        (-back2 + 7 * back1 + 7 * now - on1) / 12,
        (2 * back1 + 5 * now - on1) / 6,
        (11 * now - 7 * on1 + 2 * on2) / 6,
        (-back2 + 5 * back1 + 2 * now) / 6,
    )


def _select(q: Floats, ends_at_break: bool) -> Floats:
    now = _integrated(q[..., :-1, :])
    next_year = _shifted(q[..., 1:, :], 1)
    if ends_at_break:
        next_year[..., -1] = 2 * q[..., 1:, -1] - q[..., 1:, -2]
    forward = (3 * now - _integrated(next_year)) / 2
    if q.shape[-2] > 5:
        # At the start of a run the last select year of a long period would lean on the
        # ultimate rate, so the report gives it the value of the year before.
        forward[..., -1, 0] = forward[..., -2, 0]
    centred = np.full_like(now, np.nan)
    centred[..., 1:, :] = (_shifted(now[..., :-1, :], -1) + now[..., 1:, :]) / 2
    return np.where(np.isnan(now), np.nan, _first_defined(centred, forward))
