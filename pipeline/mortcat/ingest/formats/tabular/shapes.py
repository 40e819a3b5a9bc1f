"""Figures whose heading or run by age is not that of the rates they were taken for."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from mortcat.actuarial import Floats
from mortcat.actuarial.other_columns import Rounded, implied
from mortcat.ingest.formats.contents import OtherTable, RateTable
from mortcat.ingest.formats.vocabulary import mentions, plain

_FEWEST_AGES = 5
_LONG_RUN = 20
_NEARLY_ALL = 0.9
_HIGHEST_BEFORE_60 = 0.2
#: By first age. The longest-lived populations lose half as many again in five years.
_LOWEST_OF_A_BAND = {80: 0.09, 85: 0.17, 90: 0.3, 95: 0.45}
_SEVERAL_YEARS = re.compile(r"\b(?:[2-9]|[1-9]\d)(?:[qp] ?x\b|[- ]years? (?:prob|death|surv|mort))")


class Misfit(NamedTuple):
    cause: str
    advice: str


def in_heading(headings: Iterable[str], is_banded: bool) -> Misfit | None:
    """
    >>> [bool(in_heading([text], False)) for text in ("qx", "monthly qx", "5qx", "1000qx")]
    [False, True, True, False]
    """
    for heading in headings:
        is_longer = not is_banded and _SEVERAL_YEARS.search(plain(heading).lower())
        if is_longer or mentions(heading, "not_yearly"):
            cause = f"the heading {heading!r} suggests rates for another period than one year"
            return Misfit(cause, "pick the yearly rates with --column")
    return None


def in_rounding(columns: Mapping[str, Rounded]) -> Misfit | None:
    """A q that was saved with too few places is 0 at the ages where it is small."""
    if "l" not in columns or not (from_l := implied("l", columns)):
        return None
    q = columns["q"].at(slice(-1))
    lost = np.count_nonzero((q.values == 0) & (from_l.q > 2 * from_l.far) & (from_l.q <= q.errors))
    if lost < _FEWEST_AGES:
        return None
    cause = f"q is rounded to 0 at {lost} ages at which the column of l shows deaths"
    return Misfit(cause, "take the rates from l with --quantity l")


def in_rates(table: RateTable) -> Misfit | None:
    """Of the ultimate rates, less any of 1 that close the table."""
    q = table.rates.q[-1]
    ages = table.rates.min_age + np.arange(len(q))
    ages, q = ages[q < 1], q[q < 1]
    rates = f"the rates ({table.place})"
    if _falls(q[ages >= 30]):
        cause = f"{rates} fall at nearly every age from 30, as survivors or chances of survival do"
        return Misfit(cause, "name them with --column, and give --quantity l or --quantity p")
    if len(q) > _LONG_RUN and q[0] == 0 and (np.diff(q) > 0).all():
        cause = f"{rates} start at 0 and only rise, as the deaths since the first age do"
        return Misfit(cause, "for the share that survives, give its --column and --quantity l")
    high = q[(ages >= 15) & (ages < 60) & (q > _HIGHEST_BEFORE_60)]
    if len(set(high)) >= _FEWEST_AGES:  # a flat rate is made up, and in no other unit
        cause = f"{rates} are above {_HIGHEST_BEFORE_60} at many ages below 60"
        return Misfit(cause, "if they are per cent or per mille, say so with --unit")
    if np.count_nonzero(q == 0) >= _LONG_RUN and q.any() and (q == q.round(2)).all():
        cause = f"{rates} have only two decimal places, and are 0 at {np.sum(q == 0)} ages"
        return Misfit(cause, "save the file with all their places")
    return None


def _falls(q: Floats) -> bool:
    steps = np.diff(q)
    steps = steps[steps != 0]
    return len(steps) >= _LONG_RUN and bool(np.mean(steps < 0) >= _NEARLY_ALL)


def in_bands(table: OtherTable) -> Misfit | None:
    """Yearly rates at every fifth age, or for a group of ages, look like an abridged table."""
    if table.quantity != "q" or table.to_ages is None:
        return None
    closed = (table.to_ages > table.keys[0]) & (table.values > 0) & (table.values < 1)
    lowest = np.array([_LOWEST_OF_A_BAND.get(int(age), np.nan) for age in table.keys[0]])
    told = closed & np.isfinite(lowest)
    if not told.any() or (table.values[told] >= lowest[told]).any():
        return None
    cause = f"the rates ({table.place}) are too low from age 80 to be those of whole bands of ages"
    return Misfit(cause, "for yearly death rates in each band, give --column and --quantity m")
