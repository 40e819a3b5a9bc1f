"""What all steps share: the rates that they work on, and the table that their new rates become."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np

from mortcat.actuarial import Ints, Rates
from mortcat.actuarial.projection import YEARS_WORKED_OUT, ReductionFactors, find_formula
from mortcat.errors import OutOfRangeError
from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.facts import NO_FACTS
from mortcat.tables.lineage import Described, Origin

_SHARED_FACTS = ("country", "sex", "weighting", "smoker_status", "base_year", "expectation")


def operands(*tables: AgeTable | YearTable) -> list[Rates]:
    """Return the rates of each table. If any is a double-entry table, all have an axis of years."""
    bases = {t.facts.age_basis.replace("exact", "nearest"): t for t in tables if t.facts.age_basis}
    if len(bases) > 1:
        each = " and ".join(f"{t.id} is by age {t.facts.age_basis}" for t in bases.values())
        raise OutOfRangeError(f"{each}; convert them to one age basis first")
    if (years := common_years(tables)) is None:
        return [table.rates for table in tables]

    def by_year(table: AgeTable | YearTable) -> Rates:
        if isinstance(table, YearTable):
            return table.calendar_year(years)
        rates = table.single_rates()
        return Rates(rates.min_age, np.broadcast_to(rates.q, (len(years), *rates.q.shape)))

    return [by_year(table) for table in tables]


def common_years(tables: Sequence[Described]) -> Ints | None:
    """Return the calendar years of the `operands` of some tables, if they have any."""
    by_year = [table for table in tables if isinstance(table, YearTable)]
    if not by_year:
        return None
    first = max(table.first_year for table in by_year)
    ends = [table.last_year for table in by_year if table.last_year is not None]
    if (last := min(ends, default=first + YEARS_WORKED_OUT - 1)) < first:
        raise OutOfRangeError("the tables have no calendar year in common")
    return np.arange(first, last + 1)


def description_of(
    id: str, origin: Origin, breaks: Iterable[int] | None = None, **facts: Any
) -> dict[str, Any]:
    """Return the fields of `Described` for a step's result. It has the facts that its inputs share.

    The age basis and the radix are those of the first input. By default it has all their breaks.
    """
    first, *others = origin.inputs
    shared = {"age_basis": first.facts.age_basis, "radix": first.facts.radix}
    for name in _SHARED_FACTS:
        if all(getattr(other.facts, name) == getattr(first.facts, name) for other in others):
            shared[name] = getattr(first.facts, name)
    if breaks is None:
        breaks = (age + origin.shift for table in origin.inputs for age in table.breaks)
    return {
        "id": id,
        "facts": NO_FACTS.model_copy(update=shared | facts),
        "breaks": tuple(sorted(set(breaks))),
        "origin": origin,
        "source_id": "",
        "citation": None if others else first.citation,
        "version": first.version,
        "cautions": tuple(dict.fromkeys(c for table in origin.inputs for c in table.cautions)),
    }


def outcome(
    id: str, rates: Rates, origin: Origin, breaks: Iterable[int] | None = None, **facts: Any
) -> AgeTable | YearTable:
    """Return the table of a step's new `rates`, which it worked out from its `operands`."""
    inputs, shift = cast(Sequence[AgeTable | YearTable], origin.inputs), origin.shift
    years = common_years(inputs)
    same = next((table for table in inputs if _is_unchanged(table, rates, years, shift)), None)
    if same:
        breaks = [age + shift for age in same.breaks]
        facts["expectation"] = same.facts.expectation
    if years is None:
        by_generation = any(cast(AgeTable, table).by_generation for table in inputs)
        described = description_of(id, origin, breaks, **facts)
        table = AgeTable(**described, rates=rates, by_generation=by_generation)
        if isinstance(same, AgeTable):
            table.given_mu, table.given_complete_ex = (
                None if figures is None else figures[..., -len(rates.ages) :]
                for figures in (same.given_mu, same.given_complete_ex)
            )
        return table.trimmed()
    held = rates.ages[~np.isnan(rates.q).all(axis=(0, 1)) & (rates.ages >= 0)]
    if not len(held):
        raise OutOfRangeError(f"{id} has no age left")
    rates, first_year = rates.between(int(held[0]), rates.max_age), int(years[0])
    own: dict[str, Any] = {"min_age": rates.min_age, "first_year": first_year}
    if isinstance(same, YearTable) and same.formula:
        base = Rates(same.formula.base.min_age + shift, same.formula.base.q)
        own["formula"] = replace(same.formula, base=base, improvement=_factors(same, shift))
        own["years_back"], facts["decimals"] = same.years_back, same.facts.decimals
    else:
        own["listed"] = rates.q
        if all(map(_is_endless, inputs)):
            likely = _factors(inputs[0], shift)
            is_formula = isinstance(inputs[0], YearTable) and inputs[0].listed is None
            # A steady fall is found anyway. Factors with a limit are passed on from step to step.
            if likely and not (is_formula or (inputs[0].origin and any(likely.limits))):
                likely = None
            own["formula"] = find_formula(rates, first_year, likely)
    return YearTable(**description_of(id, origin, breaks, **facts, base_year=first_year), **own)


def _is_endless(table: Described) -> bool:
    """Return whether a table has a formula, or else only lacks one that a later step may have."""
    if not isinstance(table, YearTable):
        return True
    if table.origin is None:
        return table.last_year is None
    return not table.origin.ends and all(map(_is_endless, table.origin.inputs))


def _is_unchanged(
    table: AgeTable | YearTable, rates: Rates, years: Ints | None, shift: int
) -> bool:
    """Return whether these are the table's own rates, from some age to its last.

    For a double-entry table that matters only if its μ uses rates that it does not publish.
    """
    if years is None:
        own = table.rates
    elif isinstance(table, YearTable) and table.years_back and years[0] == table.first_year:
        own = table.calendar_year(years)
    else:
        return False
    if rates.max_age != own.max_age + shift or rates.select_period != own.select_period:
        return False
    return np.array_equal(own.q[..., -len(rates.ages) :], rates.q, equal_nan=True)


def _factors(table: AgeTable | YearTable, shift: int) -> Any:
    """Return the reduction factors of a table's formula at the shifted ages, if it has any."""
    formula = table.formula if isinstance(table, YearTable) else None
    if formula and isinstance(formula.improvement, ReductionFactors):
        return formula.improvement.shifted(shift)
    return None
