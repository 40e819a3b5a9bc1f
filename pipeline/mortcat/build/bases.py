"""A source's bases and scales: each is evaluated, checked, and given the facts of its recipe."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np
from pydantic import ValidationError

from mortcat.build.lookup import BuiltTables, as_other
from mortcat.build.recipes.book import Recipes
from mortcat.build.tables import BaseTable
from mortcat.cuts import whole_id
from mortcat.errors import MortcatError, MortcatWarning, SourceError
from mortcat.ids import folded
from mortcat.ingest.documents import line_in
from mortcat.ingest.formats.contents import OtherTable
from mortcat.ingest.formats.factors import read_factor
from mortcat.ingest.formats.files import File
from mortcat.ingest.publication import Publication
from mortcat.locations import RECIPES_FILE
from mortcat.tables import AgeTable, YearTable, accounts, steps
from mortcat.tables.factors import Factor
from mortcat.tables.facts import OLDEST_AGE
from mortcat.tables.recipe import Lookup, Place
from mortcat.tables.recipe_entries import BasisRecipe, Reference, ScaleRecipe
from mortcat.tables.scale_steps import run_scale


class Entries:
    """The bases and scales of one source. Each is worked out after those that it draws on.

    `resolved` has each one's recipe with ids in place of names, and values in place of files.
    """

    def __init__(self, publication: Publication, recipes: Recipes, lookup: BuiltTables) -> None:
        self._folder, self._aliases = publication.folder, publication.description.aliases
        self._recipes, self._lookup = recipes, lookup
        self.made: dict[str, BaseTable | YearTable | OtherTable] = {}
        self.resolved: dict[str, BasisRecipe | ScaleRecipe] = {}
        self.cautions: list[str] = []

    def work_out(self, not_yet: Iterable[str] = ()) -> None:
        """Work out each entry, unless it needs one of the tables that are `not_yet` made."""
        entries, waiting = self._recipes.entries, set(map(folded, not_yet))
        needs = {
            folded(id): [folded(whole_id(r.name)) for r in entry.references() if r.kind != "file"]
            for id, entry in entries.items()
        }
        ids = {folded(id): id for id in entries}
        try:
            order = [ids[key] for key in TopologicalSorter(needs).static_order() if key in ids]
        except CycleError as error:
            circle = [ids[key] for key in reversed(error.args[1])]
            cause = f"{' is made from '.join(circle)}; start one of them from another table"
            raise SourceError([f"{self._subject(circle[0])}: {cause}"]) from None
        for id in dict.fromkeys([*order, *entries]):
            if waiting.intersection(needs[folded(id)]):
                waiting.add(folded(id))
            elif id not in self.made:
                self._work_out(id, entries[id])

    def _work_out(self, id: str, stated: BasisRecipe | ScaleRecipe) -> None:
        place = partial(self._at, id, "steps")
        with self._at(id):
            recipe = self.resolved[id] = stated.resolved(partial(self._resolve, id))
            if isinstance(recipe, ScaleRecipe):
                self.made[id] = scale_as_published(recipe, id, self._lookup, place)
            else:
                table = recipe.evaluate(self._lookup, place)
                self.made[id] = as_published(table, recipe, id, self._folder.id)
        self._lookup.add([self.made[id]])

    def _resolve(self, id: str, reference: Reference, holder: dict[str, Any]) -> dict[str, Any]:
        (*_, key), name = reference.location, reference.name
        with self._at(id, *reference.location):
            if reference.kind == "file":
                return factor_in(
                    File(self._folder.where(name), self._folder.read_bytes(name)), holder
                )
            whole = whole_id(name)
            name = self._aliases.get(whole, whole) + name.removeprefix(whole)
            find = self._lookup.scale if reference.kind == "scale" else self._lookup.table
            return {str(key): find(name).id}

    def _subject(self, id: str, *within: str | int) -> str:
        location = (*self._recipes.location(id), *within)
        line = line_in(self._folder.read_text(RECIPES_FILE), location)
        kind = "basis" if id in self._recipes.bases else "scale"
        return f"{self._folder.where(RECIPES_FILE)}:{line}: the {kind} {id}"

    @contextmanager
    def _at(self, id: str, *within: str | int) -> Iterator[None]:
        """Give any error or caution the line of a place in an entry."""
        with warnings.catch_warnings(
            record=True, action="always", category=MortcatWarning
        ) as caught:
            try:
                yield
            except SourceError:
                raise
            except MortcatError as error:
                raise SourceError([f"{self._subject(id, *within)}: {error}"]) from None
        own = dict.fromkeys(
            str(w.message) for w in caught if issubclass(w.category, MortcatWarning)
        )
        self.cautions += [f"{self._subject(id, *within)}: {message}" for message in own]


def factor_in(file: File, factor: dict[str, Any]) -> dict[str, Any]:
    """Return the keys that a factor gets from its file."""
    by, values = read_factor(file, factor["column"], factor.get("by"))
    try:
        Factor.model_validate({"by": by, "values": values})
    except ValidationError as error:
        file.refuse(error.errors()[0]["msg"].removeprefix("Value error, "))
    copied_from = f"the column {factor['column']} of {factor['file']}"
    return {"by": by, "values": values, "file": None, "column": None, "copied_from": copied_from}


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
