"""An evaluated basis or scale as the catalogue holds it, with the id and facts of its recipe."""

from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from mortcat.build.lookup import as_other
from mortcat.build.tables import BaseTable
from mortcat.errors import MortcatError
from mortcat.ingest.formats.contents import OtherTable
from mortcat.tables import AgeTable, YearTable, accounts, steps
from mortcat.tables.facts import OLDEST_AGE
from mortcat.tables.recipe import Lookup, Place
from mortcat.tables.recipe_entries import BasisRecipe, ScaleRecipe
from mortcat.tables.scale_steps import run_scale


def scale_as_published(
    recipe: ScaleRecipe, id: str, lookup: Lookup, place: Place = nullcontext
) -> OtherTable:
    """Work out a scale, and return it as the catalogue holds it."""
    parent = lookup.scale(recipe.scale)
    *_, scale = parent, *run_scale(parent, recipe.sequence, place)
    described = id, recipe.name or recipe.in_words, recipe.in_words, recipe.sex or parent.sex
    return as_other(*described, scale.rates, scale.min_age, scale.first_year, scale.hold_ends)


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
    stated = recipe.model_dump(include={"sex", "caveat"}, exclude_none=True) | {
        "name": recipe.title
    }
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
        raise MortcatError("a double-entry table is always published; remove `publish: false`")
    return table.compacted()


def _check_ages(table: steps.AnyTable, recipe: BasisRecipe) -> None:
    rates = table.rates
    ultimate = rates.ages[~np.isnan(rates.q[-1])]
    if not len(ultimate) or rates.max_age > OLDEST_AGE:
        raise MortcatError(f"the basis would not have rates within the ages 0 to {OLDEST_AGE}")
    missing = np.setdiff1d(np.arange(ultimate[0], rates.max_age + 1), ultimate)
    named = {
        kind: [r.name for r in recipe.references() if r.kind == kind] for kind in ("table", "scale")
    }
    if missing.size and named["scale"] and not recipe.hold_ends:
        raise MortcatError(
            f"the basis has no rate at age {missing[0]}, though its table goes to {rates.max_age}. "
            f"If the scale {' or '.join(named['scale'])} ends below that age, `hold_ends` gives "
            "the older ages the scale's last row"
        )
    if missing.size and isinstance(table, AgeTable):
        raise MortcatError(f"{' or '.join(named['table'])} has no rate for age {missing[0]}")
