"""The ids that the sources use, whether or not they have been built yet."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from mortcat.build.giving_way import able_to_give_way
from mortcat.build.recipes.book import Recipes
from mortcat.cuts import whole_id
from mortcat.errors import MortcatError, SourceError
from mortcat.ids import folded
from mortcat.ingest.source import Description, Folder
from mortcat.locations import RECIPES_FILE, source_folders


def id_keys(tables: list[str], experiences: list[str]) -> dict[tuple[str, str], str]:
    """Tables and experiences have separate ids."""
    named = {("table", folded(id)): id for id in tables}
    return named | {("experience", folded(id)): id for id in experiences}


def _keys_of(folder: Folder, description: Description) -> dict[tuple[str, str], str]:
    if spec := description.imported:
        recorded = [table for table in (spec.reading.tables if spec.reading else ()) if table.id]
        tables = [str(table.id) for table in recorded if table.kind != "experience"]
        experiences = [str(table.id) for table in recorded if table.kind == "experience"]
        return id_keys([*spec.tables, *tables], [*spec.experiences, *experiences])
    tables = folder.read_document(RECIPES_FILE, Recipes).ids
    return id_keys(tables, list(description.experiences))


class Register:
    def __init__(self, raw: Path) -> None:
        self.folders = source_folders(raw)
        self.descriptions: dict[str, Description] = {}
        self.owners: dict[tuple[str, str], str] = {}
        for id, path in self.folders.items():
            with suppress(SourceError):  # the build says what is wrong with a source
                self._read(id, Folder(path))
        self.giving_way = able_to_give_way(self.descriptions)
        self._names = {name.lower() for name in (*self.folders, *(p.name for p in raw.glob("*")))}

    def _read(self, id: str, folder: Folder) -> None:
        description = self.descriptions[id] = folder.describe()
        owned = dict.fromkeys(_keys_of(folder, description), id)
        if description.gives_way:
            self.owners = owned | self.owners
        else:
            self.owners |= owned

    def refuse_taken(self, path: Path) -> None:
        """A new source may not use an id that another has."""
        folder = Folder(path)
        description = folder.describe()
        giving_way = able_to_give_way(self.descriptions, description.requires)
        for key, id in _keys_of(folder, description).items():
            if (owner := self.owners.get(key)) and owner not in giving_way:
                raise MortcatError(f"the id {id} is taken by {owner}; choose another")

    def is_earlier(self, source_id: str) -> bool:
        spec = self.descriptions[source_id].imported
        return bool(spec and spec.is_earlier)

    def owner(self, table_id: str) -> str | None:
        return self.owners.get(("table", folded(table_id)))

    def free_name(self, wanted: str) -> str:
        names = (wanted if n == 1 else f"{wanted}-{n}" for n in count(1))
        name = next(name for name in names if name not in self._names)
        self._names.add(name)
        return name

    def is_revisable(self, source_id: str) -> bool:
        """Return whether a source is the user's own, and holds nothing but bases and scales."""
        described = self.descriptions[source_id]
        if described.imported or described.publisher:
            return False
        recipes = self.recipes(source_id)
        is_fitted = recipes.forecasts or any(table.publish for table in recipes.tables.values())
        return bool(recipes.entries) and not is_fitted

    def recipes(self, source_id: str) -> Recipes:
        return Folder(self.folders[source_id]).read_document(RECIPES_FILE, Recipes, optional=True)

    def dependants(self, source_id: str) -> dict[str, list[str]]:
        """Return the sources that draw on a source at any remove, each with its ids that do."""
        found = {source_id: self.recipes(source_id).ids}
        known: dict[str, list[str]] = {}
        while found != known:
            known, changed = dict(found), {folded(id) for ids in found.values() for id in ids}
            for id, described in self.descriptions.items():
                if id != source_id and known.keys() & set(described.requires):
                    found[id] = list(_drawing_on(changed, self.recipes(id), described.aliases))
        return {id: ids for id, ids in found.items() if id != source_id}


def _drawing_on(ids: set[str], recipes: Recipes, aliases: dict[str, str]) -> Iterator[str]:
    """A graduated or extended table is taken to draw on every source that its own requires."""
    yield from recipes.tables
    for id, entry in recipes.entries.items():
        named = (whole_id(each.name) for each in entry.references())
        if any(folded(aliases.get(name, name)) in ids for name in named):
            yield id
