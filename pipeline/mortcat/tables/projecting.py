"""The steps that give a table calendar years, and the one that takes each age in its own year."""

from functools import partial

import numpy as np

from mortcat.actuarial import Floats, Rates, floats
from mortcat.actuarial.arguments import require, single_whole
from mortcat.actuarial.projection import CMI_92, Improvement, ProjectionFormula, ReductionFactors
from mortcat.errors import OutOfRangeError, caution
from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.factors import Factor, Figure, value_over
from mortcat.tables.lineage import Origin, Step, Term
from mortcat.tables.outcome import description_of
from mortcat.tables.scale import ImprovementScale

_MOST_YEARS_BACK = 150
_MOST_GENERATIONS = 300


def project(
    table: AgeTable, base_year: int, improvement: Improvement, first_year: int | None = None
) -> YearTable:
    """Return the double-entry table from `first_year`, which by default is the `base_year`.

    It lacks any age that a scale lacks.
    """
    if table.by_generation:
        raise OutOfRangeError(f"{table.id} is projected already")
    if not callable(improvement):
        raise OutOfRangeError(
            f"the improvement is an ImprovementScale or ReductionFactors, not {improvement!r}"
        )
    year, base = single_whole(base_year, "the base year"), table.rates
    first = year if first_year is None else first_year
    if not 0 <= year - first <= _MOST_YEARS_BACK:
        earliest = year - _MOST_YEARS_BACK
        raise OutOfRangeError(f"`first_year` must be from {earliest} to {year}, not {first}")
    dated = [table] if table.facts.base_year == year else table.parents()
    for id, own in {parent.id: parent.facts.base_year for parent in dated}.items():
        if own not in (None, year):
            caution(
                f"The base year of {id} is {own}, but it is projected from {year}, as you asked. "
                "Its rates will differ from a projection from its own base year."
            )
    origin = Origin((table,), describe=partial(_projection_step, improvement, year))
    applied: Improvement = improvement
    if isinstance(improvement, ReductionFactors):
        improvement.check()
    elif isinstance(improvement, ImprovementScale):
        if first < year and first < (since := (improvement.first_year or 0) - 1):
            raise OutOfRangeError(f"the scale goes back only to {since}, not to {first}")
        if not improvement.hold_ends:
            base, applied = improvement.covered(base), improvement.with_ends_held()
    return YearTable(
        **description_of(table.id, origin, base_year=first),
        min_age=base.min_age,
        first_year=first,
        formula=ProjectionFormula(base, year, applied),
    )


def _projection_step(
    improvement: Improvement, base_year: int, duration: int, age: int, year: int | None
) -> Step:
    step, since = Step("scale", "", base_year=base_year), f"from {base_year} by"
    if isinstance(improvement, ReductionFactors):
        limit, fraction = float(improvement.limit_at(age)), float(improvement.fraction_at(age))
        step = step._replace(method="reduction_factors", weight=limit)
        if improvement == ReductionFactors():
            return step._replace(detail=f'{since} the "80" factors')
        name = 'the "92" factors' if improvement == CMI_92 else "reduction factors"
        formula = f"α + (1 - α) × {1 - fraction:.12g}^(t/{improvement.years:g})"
        detail = f"{since} {name} {formula}, with α = {limit:.9g}"
        return step._replace(method="reduction_formula", detail=detail)
    if isinstance(improvement, ImprovementScale) and (id := improvement.id):
        return step._replace(detail=f"{since} the scale {id}", from_table=id)
    if isinstance(improvement, ImprovementScale) and improvement.first_year is None:
        fall = float(improvement.rate(age, base_year))
        detail = f"{since} {100 * fall:.12g}% a year"
        return step._replace(method="yearly_fall", detail=detail, weight=1 - fall)
    return step._replace(method="reduction_formula", detail=f"{since} the rates given by year")


def shift_by_birth(table: AgeTable, shift: Factor) -> YearTable:
    """Return the table in which a life has the rates of one who is older by its year's `shift`.

    It has the generations from the factor's first year of birth to its last.
    """
    rates, first_born, last_born = table.single_rates(), min(shift.values), max(shift.values)
    years = shift.over(birth_year=np.arange(first_born, last_born + 1))
    require(years, (years % 1 == 0) & (abs(years) < 50), "an age shift is whole years, under 50")
    if len(years) > _MOST_GENERATIONS:
        raise OutOfRangeError(f"an age shift covers at most {_MOST_GENERATIONS} years of birth")
    # The last age is the one at which the last generation to get there reaches the table's end.
    ages = np.arange(max(rates.min_age - int(years.max()), 0), rates.max_age - int(years.min()) + 1)
    index = ages + years.astype(int)[:, None] - rates.min_age
    q = np.moveaxis(rates.q[:, index.clip(0, len(rates.ages) - 1)], 0, 1)
    is_beyond = (index < 0) | ((index >= len(rates.ages)) & (not rates.is_closed))
    q = np.where(is_beyond[:, None], np.nan, q)
    terms, describe = partial(_shifted_term, shift), partial(_shift_step, shift)
    origin = Origin((table,), "age_shift", terms, describe, ends=True)
    described = description_of(table.id, origin, breaks=(), base_year=None)
    return YearTable.of_generations(int(ages[0]), first_born, q, **described)


def _shifted_term(shift: Factor, duration: int, age: int, year: int | None) -> list[Term]:
    if year is None:
        return [Term(0, duration, age, None)]
    return [Term(0, duration, age + int(shift.at(year - age)), 1)]


def _shift_step(shift: Factor, duration: int, age: int, year: int | None) -> Step:
    if year is None:
        return Step("age_shift", f"the age plus {shift}")
    return Step("age_shift", f"the age {shift.at(year - age):+g}, for lives born in {year - age}")


def in_years_by_age(table: YearTable, year: float, plus: Figure = 0) -> AgeTable:
    """Return each age's rate in the calendar year `year + plus`. A part year is linear in q."""
    ages = table.rates.ages
    years = year + value_over(plus, age=ages) + 0 * ages
    years = np.where(np.isclose(years, years.round(), rtol=0, atol=1e-9), years.round(), years)
    if not isinstance(plus, Factor) and years[0] % 1 == 0:
        return table.in_year("calendar_year", int(years[0]))
    if years.min() < table.first_year or years.max() > (table.last_year or np.inf):
        raise OutOfRangeError(
            f"the table has the years from {table.first_year}"
            f"{f' to {table.last_year}' if table.last_year else ''}, and this step needs "
            f"{years.min():g} to {years.max():g}"
        )
    lower, upper = (table.in_years(each(years).astype(int)).q for each in (np.floor, np.ceil))
    rates = Rates(table.min_age, lower + years % 1 * (upper - lower))
    origin = Origin((table,), "calendar_year", partial(_year_terms, floats(years), table.min_age))
    described = description_of(f"{table.id} in {year:g}", origin, base_year=None)
    return AgeTable(**described, rates=rates).trimmed()


def _year_terms(years: Floats, min_age: int, duration: int, age: int, _: int | None) -> list[Term]:
    year, part = divmod(float(years[age - min_age]), 1)
    shares = enumerate((1 - part, part), int(year))
    return [Term(0, duration, age, share, own_year) for own_year, share in shares if share]
