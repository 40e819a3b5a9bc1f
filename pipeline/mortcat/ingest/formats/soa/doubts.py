"""What looks wrong in a table of the Society of Actuaries that was read as it is stated."""

from collections.abc import Iterator

import numpy as np

from mortcat.actuarial import Rates
from mortcat.ingest.formats.contents import Doubt, OtherTable
from mortcat.ingest.formats.soa import wording
from mortcat.ingest.formats.soa.document import SubTable


def about_axes(label: str, table: SubTable) -> Iterator[Doubt]:
    for axis, keys in zip(table.axes, table.keys, strict=True):
        first, last = keys.min(), keys.max()
        if None not in (axis.first, axis.last) and (first, last) != (axis.first, axis.last):
            yield Doubt(
                label,
                "axis_range",
                f"sub-table {table.number} declares {axis.name} {axis.first:g} to {axis.last:g}, "
                f"and has values for {first:g} to {last:g}",
            )


def about_sex(label: str, texts: list[str]) -> Iterator[Doubt]:
    """`texts` are the name and descriptions of one table."""
    if {"male", "female"} <= {wording.sex(text) for text in texts}:
        detail = f"its name and descriptions disagree; it is taken as {wording.sex(*texts)}"
        yield Doubt(label, "sex_in_doubt", detail)


def about_scale(scale: OtherTable) -> Iterator[Doubt]:
    if (scale.values < 0).any() and not (scale.values > 0).any():
        detail = "no rate is above 0: this may be the change in mortality, not the improvement"
        yield Doubt(scale.label, "sign_in_doubt", detail)
    if "year" in scale.axes and (years := scale.keys[1]).min() < 1000:
        detail = f"its years run from {years.min():g} to {years.max():g}: not calendar years"
        yield Doubt(scale.label, "not_calendar_years", detail)


def about_rates(label: str, rates: Rates) -> Iterator[Doubt]:
    ultimate = rates.q[-1]
    last = int(rates.ages[~np.isnan(ultimate)][-1])
    if _ultimate_is_by_issue_age(rates):
        yield Doubt(
            label,
            "ultimate_by_issue_age",
            "the ultimate rates look to be listed by issue age: the rate at age x continues the "
            f"select rates of issue age x, so belongs at x + {rates.select_period}; "
            "they are kept at the ages stated",
            duration=rates.select_period,
        )
    if _select_is_by_attained_age(rates):
        detail = (
            "the select rows look to be attained ages: as issue ages, some rates fall with "
            "duration at the same age, and as attained ages none does; see --rows attained"
        )
        yield Doubt(label, "select_by_attained_age", detail)
    if last < rates.max_age:
        detail = f"the ultimate rates end at age {last}, and the select rates at {rates.max_age}"
        yield Doubt(label, "ultimate_ends_early", detail, last, rates.select_period)
    positive = rates.ages[ultimate > 0]
    if positive.size and 80 <= positive[-1] < last:
        age = int(positive[-1]) + 1
        detail = f"q is 0 from age {age}, which looks like padding"
        yield Doubt(label, "zero_at_old_age", detail, age, rates.select_period)
    elif last >= 80 and (end := ultimate[~np.isnan(ultimate)][-2:])[-1] < end[0] / 10:
        detail = f"q falls from {end[0]:g} to {end[-1]:g} at the last age"
        yield Doubt(label, "falls_at_last_age", detail, last, rates.select_period)


def _ultimate_is_by_issue_age(rates: Rates) -> bool:
    """Whether the join is a leap as stated, and smooth once the ultimate is moved up the ages.

    The ultimate must also span just the issue ages: a deep selection alone can make such a leap.
    """
    period = rates.select_period
    if period < 2 or not np.array_equal(np.isnan(rates.q[0]), np.isnan(rates.q[-1])):
        return False
    last_select, ultimate = rates.q[-2, period - 1 : -1], rates.q[-1]
    stated, moved = ultimate[period:], ultimate[:-period]
    known = (last_select > 0) & (stated > 0) & (moved > 0)
    if np.count_nonzero(known) < 5:
        return False
    as_stated, as_moved = (
        np.median(np.log(column[known] / last_select[known])) for column in (stated, moved)
    )
    return bool(0 < as_moved < as_stated / 3)


def _select_is_by_attained_age(rates: Rates) -> bool:
    """Whether selection wears off in order only once each duration is moved down the ages."""
    if rates.select_period < 2 or np.count_nonzero(np.diff(rates.q[:-1], axis=0) < 0) < 3:
        return False
    moved = rates.q.copy()
    for duration in range(1, rates.select_period):
        moved[duration] = np.append(rates.q[duration], np.full(duration, np.nan))[duration:]
    steps = np.diff(moved, axis=0)
    return bool((steps[-1] > 0).any() and not (steps < 0).any())
