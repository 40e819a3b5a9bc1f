"""Saved bases: each is evaluated, checked, and given the id and facts of its recipe."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from mortcat.build.lookup import BuiltTables
from mortcat.build.recipes.bases import BasisRecipe
from mortcat.build.tables import BaseTable
from mortcat.errors import MortcatError, MortcatWarning, SourceError
from mortcat.ingest.source import Folder
from mortcat.locations import RECIPES_FILE
from mortcat.tables import AgeTable, YearTable, accounts, steps
from mortcat.tables.basis import evaluate
from mortcat.tables.facts import OLDEST_AGE


def work_out_all(
    folder: Folder, recipes: Mapping[str, BasisRecipe], lookup: BuiltTables
) -> Iterator[BaseTable | YearTable]:
    """Yield the bases in their order. Each may be a parent of those after it."""
    for id, recipe in recipes.items():
        try:
            # The user had any caution when the basis was saved.
            with warnings.catch_warnings(action="ignore", category=MortcatWarning):
                made = evaluate(recipe.table, recipe.basis, lookup)
            basis = as_published(made, recipe, id, folder.id)
        except MortcatError as error:
            raise SourceError([f"{folder.where(RECIPES_FILE)}: the basis {id}: {error}"]) from None
        lookup.add([basis])
        yield basis


def as_published(
    table: steps.AnyTable, recipe: BasisRecipe, id: str, source_id: str = ""
) -> BaseTable | YearTable:
    """Return an evaluated basis as the catalogue holds it, or refuse one that it cannot hold."""
    if isinstance(table, AgeTable) and table.by_generation:
        raise MortcatError(
            f"{table.id} has a generation for each age, so it cannot be saved. Make the basis "
            "from the double-entry table, and then take its year of use"
        )
    table = table if table.origin else steps.adjust(table)
    _check_ages(table, recipe)
    stated = recipe.model_dump(include={"name", "sex"}, exclude_none=True)
    stated |= {"base_year": recipe.calendar_year} if recipe.calendar_year else {}
    table = replace(
        table,
        id=id,
        source_id=source_id,
        facts=table.facts.model_copy(update=stated),
        derivations=list(accounts.derivations(table)),
        origin=None,
        cut=None,
        publish=recipe.publish,
    )
    if isinstance(table, AgeTable):
        return BaseTable.of(table)
    if not recipe.publish:
        raise MortcatError("a double-entry table is always published")
    return table.compacted()


def _check_ages(table: steps.AnyTable, recipe: BasisRecipe) -> None:
    rates = table.rates
    ultimate = rates.ages[~np.isnan(rates.q[-1])]
    if not len(ultimate) or rates.max_age > OLDEST_AGE:
        raise MortcatError(f"it would not have rates within the ages 0 to {OLDEST_AGE}")
    missing = np.setdiff1d(np.arange(ultimate[0], rates.max_age + 1), ultimate)
    if missing.size and recipe.improvement is not None and not recipe.hold_ends:
        raise MortcatError(
            f"it has no rate at age {missing[0]}. If the scale {recipe.improvement} ends below "
            "that age, `hold_ends` gives the older ages the scale's last row"
        )
    if missing.size and isinstance(table, AgeTable):
        raise MortcatError(f"{' or '.join(recipe.tables)} has no rate for age {missing[0]}")
