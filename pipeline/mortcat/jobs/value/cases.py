"""The grid of cases: every combination of the ages, durations and terms that were asked for."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np

from mortcat.actuarial.arguments import numbers
from mortcat.errors import OptionError, OutOfRangeError
from mortcat.jobs.options import Axis, Terms
from mortcat.jobs.value.terms import SecondLife
from mortcat.tables import AgeTable

Case: TypeAlias = dict[str, Any]
#: The values of each option that may have several. None stands for `all`.
Axes: TypeAlias = dict[str, list[float] | None]

MOST_CASES = 1_000_000
MOST_TRACED = 200  # with their cash flows
_DECIMALS = 12  # so that 65 less 60.1 is 4.9
_MAY_BE_ALL = ("age", "second_age", "term")
_DATES = ("term", "until_age", "deferred", "start_age", "guaranteed", "premium_term", "elapsed")


def read_axes(age: Axis, duration: "Axis | None", second: SecondLife | None, terms: Terms) -> Axes:
    given: dict[str, Any] = {"age": age, "duration": duration}
    if second is not None:
        given |= {"second_age": second.age, "age_difference": second.age_difference}
        given |= {"second_duration": second.duration}
    given |= {name: terms.get(name) for name in (*_DATES, "years", "escalation")}
    return {
        name: None if name in _MAY_BE_ALL and _is_all(axis) else values_of(axis, name)
        for name, axis in given.items()
        if axis is not None
    }


def has_fractions(axes: Axes) -> bool:
    """Whether a payment may fall between birthdays."""
    years = (values or [] for name, values in axes.items() if name not in ("years", "escalation"))
    return any(value % 1 for values in years for value in values)


def _is_all(axis: Axis) -> bool:
    return isinstance(axis, str) and axis == "all"


def values_of(axis: Axis, name: str) -> list[float]:
    """Each distinct value, in order. Whole years are integers, so that they print as such."""
    values = list(dict.fromkeys(np.ravel(numbers(axis, name)).tolist()))
    if not values:
        raise OptionError(f"`{name}` has no value")
    return values if name == "escalation" else [int(v) if v == int(v) else v for v in values]


def cases(axes: Axes, tables: Sequence[AgeTable], most: int, interests: int) -> list[Case]:
    """`all` gives the cases that exist. An age that was typed is never left out."""
    lives = dict(zip(("", "second_"), tables, strict=False))
    known = {prefix: _places(table) for prefix, table in lives.items()}
    spread = {name: values or _everything(name, lives) for name, values in axes.items()}
    for prefix, table in lives.items():
        spread.setdefault(f"{prefix}duration", [table.rates.select_period])
        table.locate(
            [], [[duration] for duration in spread[f"{prefix}duration"]]
        )  # refuses a bad one
    if interests * math.prod(map(len, spread.values())) > most:
        raise OptionError(f"the grid has more than {most:,} cases; ask for a part of it")

    def exists(case: Case, prefix: str) -> bool:
        column = min(case[f"{prefix}duration"], lives[prefix].rates.select_period)
        return (math.floor(case[f"{prefix}age"]), column) in known[prefix]

    free = {name for name, values in axes.items() if values is None}
    tied = "age" in free and "age_difference" in axes
    checked = [p for p in lives if f"{p}age" in free or tied]
    found = [
        case
        for case in _combinations(spread)
        if all(exists(case, prefix) for prefix in checked) and _fits(case, free, tables)
    ]
    if not found:
        raise OutOfRangeError(f"{tables[0].id} has no age and term that fit these options")
    return found


def _places(table: AgeTable) -> set[tuple[int, int]]:
    durations, index = np.nonzero(~np.isnan(table.qx))
    return set(zip((index + table.rates.min_age).tolist(), durations.tolist(), strict=True))


def _everything(name: str, lives: dict[str, AgeTable]) -> list[float]:
    if name == "term":
        return list(range(1, max(len(table.rates.ages) for table in lives.values()) + 1))
    return list(lives[name.removesuffix("age")].rates.ages.tolist())


def _combinations(spread: dict[str, list[float]]) -> Iterator[Case]:
    for values in itertools.product(*spread.values()):
        case: Case = dict(zip(spread, values, strict=True))
        if "age_difference" in case:
            case["second_age"] = round(case["age"] + case["age_difference"], _DECIMALS)
        if "start_age" in case:
            case["deferred"] = max(round(case["start_age"] - case["age"], _DECIMALS), 0)
        if "until_age" in case:
            start = case["age"] + case.get("deferred", 0)
            case["term"] = round(case["until_age"] - start, _DECIMALS)
        yield case


def _fits(case: Case, free: set[str], tables: Sequence[AgeTable]) -> bool:
    """Whether the term suits the rest, where `all` chose the age or the term."""
    least = max(1, *(case.get(name, 0) for name in ("guaranteed", "premium_term", "elapsed")))
    left = [
        t.rates.max_age + 1 - case[n] for t, n in zip(tables, ("age", "second_age"), strict=False)
    ]
    if free and case.get("elapsed", 0) >= min(left) > 0:
        return False
    if "term" in free:
        room = max(left) - case.get("deferred", 0)
        return bool(least <= case["term"] <= room or min(left) <= 0)
    if "until_age" in case and "age" in free:
        return bool(case["term"] >= least)
    if "until_age" in case and case["term"] < 0:
        start = case["until_age"] - case["term"]
        raise OutOfRangeError(f"--until-age must be {start:g} or more, not {case['until_age']}")
    return True
