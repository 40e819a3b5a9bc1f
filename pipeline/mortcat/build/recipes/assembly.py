"""From a recipe's columns of rates to a whole table: its μ, its account and its projection."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from mortcat.actuarial import Floats, Rates, round_to
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.projection import ProjectionFormula
from mortcat.build.recipes.book import TableRecipe
from mortcat.build.recipes.calculator import RateCalculator
from mortcat.build.recipes.segments import Own
from mortcat.build.tables import BaseTable, Family
from mortcat.tables import Derivation, Step, YearTable
from mortcat.tables.by_year import PUBLISHED_YEARS_BACK


def assemble(calculator: RateCalculator, id: str, source_id: str) -> BaseTable:
    recipe = calculator.recipes.tables[id]
    ages = recipe.ages or recipe.span
    with calculator.working_on(f"the whole of table {id}"):
        whole = _all_rates(calculator, id, recipe)
        force = Rates(whole.min_age, _force(calculator, recipe, whole))
        table = BaseTable(
            id=id,
            source_id=source_id,
            facts=recipe.facts,
            rates=whole.between(ages.first, ages.last),
            given_mu=force.between(ages.first, ages.last).q,
            breaks=tuple(sorted(recipe.force.breaks)),
            derivations=list(_derivations(calculator, id, recipe)),
            publish=recipe.publish,
        )
        if recipe.projected and recipe.base_year is not None:
            basis = calculator.recipes.projections[recipe.projected.basis]
            base = whole.between(whole.min_age, ages.last)
            projected = YearTable(
                id=recipe.projected.id,
                source_id=source_id,
                facts=table.facts.model_copy(
                    update={"name": f"{recipe.name}, projected", "soa_id": None}
                ),
                breaks=table.breaks,
                min_age=ages.first,
                first_year=recipe.base_year,
                formula=ProjectionFormula(
                    base, recipe.base_year, basis.factors, recipe.decimals, basis.ties
                ),
                years_back=PUBLISHED_YEARS_BACK,
            )
            table.family = Family(projected, basis)
    return table


def _all_rates(calculator: RateCalculator, id: str, recipe: TableRecipe) -> Rates:
    """A table's rates, with those beyond its published ages."""
    durations = range(recipe.select_period + 1)
    q = np.array([calculator.column(id, duration).final for duration in durations])
    for duration in durations[:-1]:
        q[duration, :duration] = np.nan  # selected before birth
    return Rates(0, q).between(recipe.span.first, recipe.span.last)


def _force(calculator: RateCalculator, recipe: TableRecipe, rates: Rates) -> Floats:
    force = recipe.force
    mu = force_from_rates(rates, force.breaks)
    if force.curve:
        ages = np.nextafter(rates.ages, -1) if force.at_joins == "earlier" else rates.ages
        exact = calculator.curve(force.curve)(ages)
        given = exact if force.decimals is None else round_to(exact, force.decimals)
        from_curve = [age in (force.ages or recipe.span) for age in rates.ages]
        mu[-1] = np.where(from_curve, given, mu[-1])
    return mu


def _derivations(calculator: RateCalculator, id: str, recipe: TableRecipe) -> Iterator[Derivation]:
    published = recipe.ages or recipe.span
    for duration in range(recipe.select_period + 1):
        shared = recipe.columns[recipe.column_index(duration)].durations
        own = Own(id, shared[0] if shared else None)
        accounts = {}
        for age, segment in sorted(calculator.column(id, duration).segments.items()):
            if age in published:
                steps = segment.account(calculator, own, age)
                if shared and duration != shared[0]:
                    detail = f"durations {shared[0]} to {shared[-1]} share one column"
                    steps = [Step("copy", detail, None, id, shared[0])]
                accounts[age] = segment.status, tuple(dict.fromkeys(steps))
        for (status, account), run in groupby(accounts, accounts.__getitem__):
            ages = list(run)
            yield Derivation(duration, ages[0], ages[-1], status, account)
