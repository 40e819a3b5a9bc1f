"""Working out the bases and scales of a source, with the line of any mistake in them."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

from pydantic import ValidationError

from mortcat.build.bases import as_published, scale_as_published
from mortcat.build.lookup import BuiltTables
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
from mortcat.tables import YearTable
from mortcat.tables.factors import Factor
from mortcat.tables.recipe_entries import BasisRecipe, Reference, ScaleRecipe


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
