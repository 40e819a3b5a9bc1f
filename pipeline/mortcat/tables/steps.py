"""The steps that make one table from others. Each takes tables and returns a new one.

A step works alike on an `AgeTable` and on every year of a `YearTable`. If it leaves the rates of a
table unchanged, the result keeps that table's μ and e. Otherwise μ is by differences of q.
"""

from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from mortcat.actuarial import Floats, Rates, adjustments, floats, round_to
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arguments import doubt_a_percentage, require, single, single_whole
from mortcat.actuarial.projection import ReductionFactors
from mortcat.errors import OutOfRangeError
from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.factors import Factor, Figure, keys_by, value_at, value_over, values_of
from mortcat.tables.lineage import Origin, Step, Term
from mortcat.tables.outcome import common_years, description_of, operands, outcome

AnyTable: TypeAlias = AgeTable | YearTable
T = TypeVar("T", bound=AnyTable)

_DOUBTFUL_MULTIPLIER = 10


def adjust(table: T, multiplier: Figure = 1, years_younger: int = 0, addition: Figure = 0) -> T:
    """Return a·q(x - b) + c, kept within [0, 1]. A closed table stays closed."""
    a, c = _multiplier(multiplier), _checked(addition, "the addition")
    b = single_whole(years_younger, "years_younger", -np.inf)
    (rates,) = operands(table)
    period = max([rates.select_period, *keys_by("duration", a, c)])
    rates = Rates(rates.min_age, adjustments.over(rates, rates.min_age, rates.max_age, period))
    times, plus = (_on_grid(figure, [table], rates.ages + b, period) for figure in (a, c))
    describe = None if (a, b, c) == (1, 0, 0) else partial(_rating_step, a, b, c)
    id = _times(a, table.id) + (f" (x{-b:+})" if b else "")
    id += f" + {c}" if isinstance(c, Factor) else f" {c:+g}" if c else ""
    origin = Origin((table,), describe=describe, shift=b)
    return cast(T, outcome(id, adjustments.rated(rates, times, b, plus), origin))


def _rating_step(multiplier: Figure, b: int, addition: Figure, *cell: Any) -> Step:
    a, c = value_at(multiplier, *cell), value_at(addition, *cell)
    formula = ["" if a == 1 else f"{multiplier} ×" if a is None else f"{a:.12g} ×"]
    formula += [f"q(x{-b:+})" if b else "q(x)"]
    formula += [f"+ {addition}"] if c is None else [f"{c:+.12g}"] if c else []
    return Step("rating", " ".join(formula).strip(), weight=a, addition=c)


def join(first: T, later: T, from_age: int, multiplier: float = 1) -> T:
    """Return the first table's rates below `from_age`, and then the later table's."""
    if _by_generation(first) or _by_generation(later):
        raise OutOfRangeError(
            "year-of-use tables cannot be joined; join their double-entry tables with `then`"
        )
    change, a = (
        single_whole(from_age, "the age of the change"),
        cast(float, _multiplier(multiplier)),
    )
    young, old = operands(first, later)
    rates = adjustments.joined(young, adjustments.rated(old, a, 0, 0), change)
    breaks = [x for x in first.breaks if x < change] + [x for x in later.breaks if x > change]
    id = f"{first.id} then {_times(a, later.id)} from {change}"
    origin = Origin((first, later), "change_of_table", partial(_join_terms, change, a, _least(old)))
    return cast(T, outcome(id, rates, origin, [*breaks, change]))


def _join_terms(change: int, a: float, least: Rates, duration: int, age: int, _: Any) -> list[Term]:
    if age < change:
        return [Term(0, duration, age, 1)]
    q = _rate_at(least, duration, age)
    return [Term(1, duration, age, 1 / q if q == 1 or a * q > 1 else a)]


def blend(one: T, other: T, weight: Figure = 0.5, pivot_age: int | None = None) -> T:
    """Return a blend with `weight` of the other table's rates, or of its lives at `pivot_age`."""
    weight = _checked(weight, "the weight")
    stated = floats(values_of(weight))
    require(stated, (stated >= 0) & (stated <= 1), "the weight must be from 0 to 1")
    both = operands(one, other)
    first, last = adjustments.common_ages(*both)
    period = max([*(rates.select_period for rates in both), *keys_by("duration", weight)])

    def aligned(table: AnyTable, rates: Rates) -> Floats:
        q = adjustments.over(rates, first, last, period)
        generations = np.minimum(np.arange(first, last + 1), rates.max_age) - rates.min_age
        return q[generations] if _by_generation(table) else q

    ours, theirs = aligned(one, both[0]), aligned(other, both[1])
    shares = _on_grid(weight, [one, other], np.arange(first, last + 1), period)
    if isinstance(weight, Factor):
        id = f"{one.id} and {other.id} by {weight}"
    else:
        id = f"{100 * (1 - weight):g}% {one.id} and {100 * weight:g}% {other.id}"
    if pivot_age is not None:
        if _by_generation(one) or _by_generation(other):
            raise OutOfRangeError("year-of-use tables have no l, so they blend only by their rates")
        if isinstance(weight, Factor) or ours.ndim > 2:
            raise OutOfRangeError("a pivot age needs a constant weight, and rates by age alone")
        pivot = single_whole(pivot_age, "the pivot age", first)
        require(floats(pivot), pivot <= last, f"the pivot age must be from {first} to {last}")
        shares = adjustments.share_of_survivors(ours, theirs, weight, pivot - first)
        id += f" at age {pivot_age}"
        weight = Factor.model_construct(by="age", values=dict(enumerate(shares.tolist(), first)))
    rates = Rates(first, adjustments.blended(ours, theirs, shares))
    return cast(T, outcome(id, rates, Origin((one, other), "blend", partial(_blend_terms, weight))))


def _blend_terms(weight: Figure, duration: int, age: int, year: int | None) -> list[Term]:
    share = value_at(weight, duration, age, year)
    parts = enumerate((None, None) if share is None else (1 - share, share))
    return [Term(number, duration, age, part) for number, part in parts if part != 0]


def convert_age_basis(table: AgeTable, target: AgeBasis, source: AgeBasis | None) -> AgeTable:
    """Return the table by another definition of age. `source` is its own, if it records none."""
    if (source := source or table.facts.age_basis) is None:
        raise OutOfRangeError(f"{table.id} does not record its age basis, so it must be given")
    if table.by_generation:
        raise OutOfRangeError(f"{table.id} is a year-of-use table; convert its base table instead")
    years, half = adjustments.years_between(source, target)
    rates = adjustments.rebased(table.rates, source, target)
    if np.isnan(rates.q[:, -1]).all() and not np.isnan(table.rates.q[:, -1]).all():
        rates = rates.between(rates.min_age, rates.max_age - 1)
    terms = partial(_age_basis_terms, table.rates, years, half)
    origin = Origin((table,), "age_basis" if years or half else None, terms, shift=-years)
    id = f"{table.id} by age {target}"
    return cast(AgeTable, outcome(id, rates, origin, age_basis=target))


def _age_basis_terms(
    rates: Rates, years: int, half: int, duration: int, age: int, _: int | None
) -> list[Term]:
    share = 1 / (2 - _rate_at(rates, duration, age + years)) if half else 1
    parts = enumerate((share, 1 - share), age + years)
    return [Term(0, duration, own_age, weight) for own_age, weight in parts if weight]


def storable(table: T) -> T:
    """Return the table with a formula that a catalogue can hold, if it has another kind."""
    formula = table.formula if isinstance(table, YearTable) else None
    return (
        adjust(table)
        if formula and not isinstance(formula.improvement, ReductionFactors)
        else table
    )


def round_rates(table: T, decimals: int) -> T:
    """Return the table with its rates rounded to so many places."""
    places = single_whole(decimals, "decimals", 1)
    require(floats(places), places <= 15, "decimals must be from 1 to 15")
    table = storable(table)
    origin = Origin((table,), describe=partial(_rounding_step, places))
    if isinstance(table, YearTable) and table.formula and table.formula.decimals is None:
        own: dict[str, Any] = description_of(table.id, origin, decimals=places)
        own["listed"] = None if table.listed is None else round_to(table.listed, places)
        return cast(T, replace(table, **own, formula=replace(table.formula, decimals=places)))
    (rates,) = operands(table)
    rounded = Rates(rates.min_age, round_to(rates.q, places))
    return cast(T, outcome(table.id, rounded, origin, decimals=places))


def _rounding_step(places: int, *_: Any) -> Step:
    return Step("rounding", f"to {places} places")


def _checked(figure: Figure, name: str) -> Figure:
    return figure if isinstance(figure, Factor) else single(figure, name)


def _multiplier(multiplier: Figure) -> Figure:
    a = _checked(multiplier, "the multiplier")
    stated = floats(values_of(a))
    require(stated, stated >= 0, "the multiplier must be 0 or more")
    doubt_a_percentage(stated.max(), "the multiplier", _DOUBTFUL_MULTIPLIER)
    return a


def _on_grid(figure: Figure, tables: list[AnyTable], ages: Any, period: int) -> Floats:
    """Return a figure's values, in a shape that broadcasts with the `operands` of some tables."""
    years = None if (known := common_years(tables)) is None else known[:, None, None]
    has_end = any(isinstance(table, YearTable) and table.last_year for table in tables)
    last = max(keys_by("year", figure), default=0)
    if years is not None and not has_end and last > years.max():
        raise OutOfRangeError(f"a factor by year can go to {years.max()}, not to {last}")
    return value_over(figure, age=ages, duration=np.arange(period + 1)[:, None], year=years)


def _times(multiplier: Figure, id: str) -> str:
    if isinstance(multiplier, Factor):
        return f"{id} times {multiplier}"
    return id if multiplier == 1 else f"{100 * multiplier:g}% of {id}"


def _by_generation(table: AnyTable) -> bool:
    return isinstance(table, AgeTable) and table.by_generation


def _least(rates: Rates) -> Rates:
    """Return the least rate in any year, at each age and duration."""
    return Rates(rates.min_age, np.fmin.reduce(rates.q.reshape(-1, *rates.q.shape[-2:])))


def _rate_at(rates: Rates, duration: int, age: int) -> float:
    """A closed table's last age goes on for ever."""
    index = min(age, rates.max_age) - rates.min_age
    return float(rates.q[min(duration, rates.select_period), index])
