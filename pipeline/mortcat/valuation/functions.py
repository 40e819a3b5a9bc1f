"""The functions of one table at any ages: its life table, and its commutation columns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import contingencies, floats
from mortcat.actuarial.arguments import Values, numbers, plain, rate_of, require
from mortcat.tables import AgeTable
from mortcat.valuation.lives import single_life


class Commutation(NamedTuple):
    D: Values
    N: Values
    S: Values
    C: Values
    M: Values
    R: Values


def life_function(table: AgeTable, name: str, age: ArrayLike, duration: ArrayLike | None) -> Values:
    """Return the function that is the column `name` of the relation `rates`."""
    match name:
        case "px":
            return 1 - life_function(table, "qx", age, duration)
        case "dx":
            return plain(table.look_up(table.lx * table.qx, age, duration))
        case "curtate_ex":  # as an annuity, which takes any age and warns of an open table
            return single_life(table, age, duration).annuity_immediate(0)
        case "complete_ex":
            return _complete_expectation(table, age, duration)
    return plain(table.look_up(getattr(table, name), age, duration))


def _complete_expectation(table: AgeTable, age: ArrayLike, duration: ArrayLike | None) -> Values:
    exact, last_year = numbers(age, "age"), table.complete_ex - table.curtate_ex
    if np.all(exact == np.floor(exact)):
        curtate = life_function(table, "curtate_ex", age, duration)
        return plain(curtate + table.look_up(last_year, age, duration))
    # Between birthdays it is that of uniform deaths, with the rule's correction interpolated.
    uniform = single_life(table, exact, duration).annuity_due(0, frequency="continuous")
    ages, columns = table.locate(np.floor(exact), duration)
    correction = np.nan_to_num(last_year - 0.5)
    index, following = ages - table.rates.min_age, table.rates.next_duration[columns]
    before, after = correction[columns, index], np.pad(correction, (0, 1))[following, index + 1]
    return plain(floats(uniform + before + (exact - ages) * (after - before)))


def commutation(
    table: AgeTable, age: ArrayLike, interest: ArrayLike, duration: ArrayLike | None
) -> Commutation:
    """Return D, N, S, C, M and R, with N and M summed from the age itself."""
    i, life = rate_of(interest), single_life(table, age, duration)
    lx = table.look_up(table.lx, age, duration)
    ratios = life.evaluate(contingencies.commutation_ratios, floats(contingencies.FOR_LIFE), i)
    with np.errstate(all="ignore"):
        d = floats(lx * (1 + i) ** -floats(age))
    require(i, np.isfinite(d), "commutation columns need interest further above -1")
    return Commutation(*(plain(d * ratios.reshape(*d.shape, 6)[..., n]) for n in range(6)))
