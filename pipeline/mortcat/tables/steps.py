"""The steps that make one table from others. Each takes tables and returns a new one.

A step works alike on an `AgeTable` and on every year of a `YearTable`. If it leaves the rates of a
table unchanged, the result keeps that table's μ and e. Otherwise μ is by differences of q.
"""

from dataclasses import replace
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from mortcat.actuarial import Floats, Rates, adjustments, floats, round_to
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arguments import doubt_a_percentage, require, single, single_whole
from mortcat.actuarial.projection import Improvement, ProjectionFormula, ReductionFactors
from mortcat.errors import OutOfRangeError, caution
from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.lineage import Origin, Step
from mortcat.tables.outcome import description_of, operands, outcome
from mortcat.tables.scale import ImprovementScale

AnyTable: TypeAlias = AgeTable | YearTable
T = TypeVar("T", bound=AnyTable)
_Terms: TypeAlias = list[tuple[int, int, int, float]]

_DOUBTFUL_MULTIPLIER = 10


def adjust(table: T, multiplier: float = 1, years_younger: int = 0, addition: float = 0) -> T:
    """Return a·q(x - b) + c, kept within [0, 1]. A closed table stays closed."""
    a, c = _multiplier(multiplier), single(addition, "the addition")
    b = single_whole(years_younger, "years_younger", -np.inf)
    (rates,) = operands(table)
    formula = [f"{a:.12g} ×" if a != 1 else "", f"q(x{-b:+})" if b else "q(x)"]
    formula += [f"{c:+.12g}"] if c else []
    step = Step("rating", " ".join(formula).strip(), weight=a, addition=c)
    origin = Origin((table,), describe=None if (a, b, c) == (1, 0, 0) else lambda _: step, shift=b)
    id = _times(a, table.id) + (f" (x{-b:+})" if b else "") + (f" {c:+g}" if c else "")
    return cast(T, outcome(id, adjustments.rated(rates, a, b, c), origin))


def join(first: T, later: T, from_age: int, multiplier: float = 1) -> T:
    """Return the first table's rates below `from_age`, and then the later table's."""
    if _by_generation(first) or _by_generation(later):
        raise OutOfRangeError(
            "year-of-use tables cannot be joined; join their double-entry tables with `then`"
        )
    change, a = single_whole(from_age, "the age of the change"), _multiplier(multiplier)
    young, old = operands(first, later)
    rates = adjustments.joined(young, adjustments.rated(old, a, 0, 0), change)

    def terms(duration: int, age: int) -> _Terms:
        if age < change:
            return [(0, duration, age, 1)]
        q = _least_rate(old, duration, age)
        return [(1, duration, age, 1 / q if q == 1 or a * q > 1 else a)]

    breaks = [x for x in first.breaks if x < change] + [x for x in later.breaks if x > change]
    id = f"{first.id} then {_times(a, later.id)} from {change}"
    origin = Origin((first, later), "change_of_table", terms)
    return cast(T, outcome(id, rates, origin, [*breaks, change]))


def blend(one: T, other: T, weight: float = 0.5, pivot_age: int | None = None) -> T:
    """Return a blend with `weight` of the other table's rates, or of its lives at `pivot_age`."""
    weight = single(weight, "the weight")
    require(floats(weight), 0 <= weight <= 1, "the weight must be from 0 to 1")
    both = operands(one, other)
    first, last = adjustments.common_ages(*both)
    period = max(rates.select_period for rates in both)

    def aligned(table: AnyTable, rates: Rates) -> Floats:
        q = adjustments.over(rates, first, last, period)
        generations = np.minimum(np.arange(first, last + 1), rates.max_age) - rates.min_age
        return q[generations] if _by_generation(table) else q

    ours, theirs = aligned(one, both[0]), aligned(other, both[1])
    shares = floats(np.full(last - first + 1, weight))
    id = f"{100 * (1 - weight):g}% {one.id} and {100 * weight:g}% {other.id}"
    if pivot_age is not None:
        if ours.ndim > 2 or theirs.ndim > 2:
            raise OutOfRangeError("year-of-use tables have no l, so they blend only by their rates")
        pivot = single_whole(pivot_age, "the pivot age", first)
        require(floats(pivot), pivot <= last, f"the pivot age must be from {first} to {last}")
        shares = adjustments.share_of_survivors(ours, theirs, weight, pivot - first)
        id += f" at age {pivot_age}"

    def terms(duration: int, age: int) -> _Terms:
        parts = enumerate((1 - shares[age - first], shares[age - first]))
        return [(number, duration, age, share) for number, share in parts if share]

    rates = Rates(first, adjustments.blended(ours, theirs, shares))
    return cast(T, outcome(id, rates, Origin((one, other), "blend", terms)))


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

    def terms(duration: int, age: int) -> _Terms:
        share = 1 / (2 - _least_rate(table.rates, duration, age + years)) if half else 1
        parts = enumerate((share, 1 - share), age + years)
        return [(0, duration, own_age, weight) for own_age, weight in parts if weight]

    origin = Origin((table,), "age_basis" if years or half else None, terms, shift=-years)
    id = f"{table.id} by age {target}"
    return cast(AgeTable, outcome(id, rates, origin, age_basis=target))


def project(table: AgeTable, base_year: int, improvement: Improvement) -> YearTable:
    """Return the double-entry table from `base_year`. It lacks any age that a scale lacks."""
    if table.by_generation:
        raise OutOfRangeError(f"{table.id} is projected already")
    if not callable(improvement):
        raise OutOfRangeError(
            f"the improvement is an ImprovementScale or ReductionFactors, not {improvement!r}"
        )
    year, base = single_whole(base_year, "the base year"), table.rates
    for id, own in {parent.id: parent.facts.base_year for parent in table.parents()}.items():
        if own not in (None, year):
            caution(
                f"The base year of {id} is {own}, but it is projected from {year}, as you asked. "
                "Its rates will differ from a projection from its own base year."
            )
    origin = Origin((table,), describe=lambda age: _projection_step(improvement, year, age))
    applied: Improvement = improvement
    if isinstance(improvement, ReductionFactors):
        improvement.check()
    elif isinstance(improvement, ImprovementScale) and not improvement.hold_ends:
        base, applied = improvement.covered(base), improvement.with_ends_held()
    return YearTable(
        **description_of(table.id, origin, base_year=year),
        min_age=base.min_age,
        first_year=year,
        formula=ProjectionFormula(base, year, applied),
    )


def round_rates(table: T, decimals: int) -> T:
    """Return the table with its rates rounded to so many places."""
    places = single_whole(decimals, "decimals", 1)
    require(floats(places), places <= 15, "decimals must be from 1 to 15")
    origin = Origin((table,), describe=lambda _: Step("rounding", f"to {places} places"))
    if isinstance(table, YearTable) and table.formula and table.formula.decimals is None:
        own: dict[str, Any] = description_of(table.id, origin, decimals=places)
        own["listed"] = None if table.listed is None else round_to(table.listed, places)
        return cast(T, replace(table, **own, formula=replace(table.formula, decimals=places)))
    (rates,) = operands(table)
    rounded = Rates(rates.min_age, round_to(rates.q, places))
    return cast(T, outcome(table.id, rounded, origin, decimals=places))


def _projection_step(improvement: Improvement, year: int, age: int) -> Step:
    step = Step("scale", f"from {year} by the scale given", base_year=year)
    if isinstance(improvement, ReductionFactors):
        limit, detail = float(improvement.limit_at(age)), f'from {year} by the "80" factors'
        return step._replace(method="reduction_factors", detail=detail, weight=limit)
    if isinstance(improvement, ImprovementScale) and (id := improvement.id):
        return step._replace(detail=f"from {year} by the scale {id}", from_table=id)
    if isinstance(improvement, ImprovementScale) and improvement.rates.size == 1:
        fall = improvement.rates.item()
        detail = f"from {year} by {100 * fall:.12g}% a year"
        return step._replace(method="yearly_fall", detail=detail, weight=1 - fall)
    return step


def _multiplier(multiplier: float) -> float:
    a = single(multiplier, "the multiplier")
    require(floats(a), a >= 0, "the multiplier must be 0 or more")
    doubt_a_percentage(a, "the multiplier", _DOUBTFUL_MULTIPLIER)
    return a


def _times(multiplier: float, id: str) -> str:
    return id if multiplier == 1 else f"{100 * multiplier:g}% of {id}"


def _by_generation(table: AnyTable) -> bool:
    return isinstance(table, AgeTable) and table.by_generation


def _least_rate(rates: Rates, duration: int, age: int) -> float:
    """Return the least rate in any year. A closed table's last age goes on for ever."""
    column, index = min(duration, rates.select_period), min(age, rates.max_age) - rates.min_age
    return float(np.fmin.reduce(rates.q[..., column, index], None))
