"""Working out several sources, each after those that it requires."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from mortcat.build.giving_way import left_out
from mortcat.build.imports import reconcile_import
from mortcat.build.recipes.book import Recipes
from mortcat.build.reconciliation.publication import Reconciled, reconcile
from mortcat.errors import SourceError
from mortcat.ids import folded
from mortcat.ingest.publication import Publication, read_publication
from mortcat.ingest.source import Folder
from mortcat.locations import RECIPES_FILE, SOURCE_FILE, folders_in


class SourceSet:
    """The sources of one build. Each is read and reconciled once, when it is first needed."""

    def __init__(self, folders: Mapping[str, Path], known: Iterable[Reconciled] = ()) -> None:
        self.folders = folders
        self._done = {source.id: source for source in known}
        self._read: dict[str, Publication] = {}
        self._under_way: list[str] = []

    def publication(self, id: str) -> Publication:
        if id not in self._read:
            self._read[id] = read_publication(self.folders[id])
        return self._read[id]

    def source(self, id: str) -> Reconciled:
        if id not in self._done:
            publication = self.publication(id)
            if publication.scan.problems:
                raise SourceError(publication.scan.problems)
            self.reconcile(publication)
        return self._done[id]

    def reconcile(self, publication: Publication) -> Reconciled:
        id, where = publication.folder.id, publication.folder.where(SOURCE_FILE)
        if spec := publication.description.imported:
            self._done[id] = reconcile_import(publication, spec)
            return self._done[id]
        if id in self._under_way:
            circle = " requires ".join([*self._under_way, id])
            raise SourceError([f"{where}: sources require each other: {circle}"])
        requires = publication.description.requires
        if unknown := [name for name in requires if name not in self.folders]:
            missing = f"{where}: requires {', '.join(unknown)}, which is not a source"
            raise SourceError([missing + _dependants(publication.folder)])
        self._under_way.append(id)
        try:
            self._done[id] = _reconcile(publication, [self.source(name) for name in requires])
        finally:
            self._under_way.pop()
        return self._done[id]

    def gather(self, ids: Iterable[str]) -> tuple[list[Reconciled], list[str]]:
        """The sources that could be worked out, and every problem with any of them."""
        sources: list[Reconciled] = []
        problems: list[str] = []
        for id in ids:
            try:
                sources.append(self.source(id))
                problems += sources[-1].problems
            except SourceError as error:
                problems += error.problems
        return sources, list(dict.fromkeys(problems))


def _reconcile(publication: Publication, required: Sequence[Reconciled]) -> Reconciled:
    """A source that gives way is never made from a user's folder that only shares a name."""
    for source in required if publication.description.gives_way else ():
        if not source.publication.description.gives_way:
            cause = f"your own folder replaces the source {source.id}. To have both, rename it"
            return left_out(publication, cause)
    return reconcile(publication, required)


def _dependants(folder: Folder) -> str:
    """The tables that a missing source leaves with no parent."""
    recipes = folder.read_document(RECIPES_FILE, Recipes, optional=True)
    ids = [id for id, recipe in (recipes.tables | recipes.bases).items() if recipe.publish]
    ids += recipes.fitted_ids
    if not ids:
        return ""
    verb = "depends" if len(ids) == 1 else "depend"
    return f". {', '.join(ids)} {verb} on it: put it back, or remove {folder.id} too"


def without_displaced_grids(sources: Sequence[Reconciled]) -> list[Reconciled]:
    """An earlier release gave a grid no id of its own, so another source may have taken it."""
    uses = Counter(folded(id) for source in sources for id in source.table_ids)

    def kept(source: Reconciled) -> Reconciled:
        spec = source.publication.description.imported
        grids = [grid for grid in source.double_entries if uses[folded(grid.id)] == 1]
        is_displaced = spec and spec.is_earlier and len(grids) < len(source.double_entries)
        return replace(source, double_entries=grids) if is_displaced else source

    return [kept(source) if source.double_entries else source for source in sources]


def id_clashes(sources: Sequence[Reconciled]) -> list[str]:
    """A message for each table whose id is taken, ignoring letter case and spaces."""
    owners: dict[str, tuple[str, Reconciled]] = {}
    problems = []
    for source in sources:
        for part in source.parts:
            for id in part.ids:
                if folded(id) in owners:
                    taken, owner = owners[folded(id)]
                    problems.append(
                        f"{source.publication.folder.where('')}: the table id {id} clashes with "
                        f"{taken} of {owner.publication.folder.where('')}; rename one of them"
                    )
                    break
                owners[folded(id)] = id, source
    return problems + _experience_clashes(sources)


def _experience_clashes(sources: Sequence[Reconciled]) -> list[str]:
    owners: dict[str, Reconciled] = {}
    problems = []
    for source in sources:
        ids = [str(part.own_id) for part in source.contents.counts] if source.contents else []
        for id in (*source.publication.description.experiences, *ids):
            if (owner := owners.setdefault(folded(id), source)) is not source:
                problems.append(
                    f"{source.publication.folder.where('')}: the experience id {id} clashes with "
                    f"that of {owner.publication.folder.where('')}; rename one of them"
                )
    return problems


def _may_give_way(folder: Path) -> bool:
    """A quick test, which spares parsing the source.yaml of every added file."""
    with suppress(OSError):
        return b"gives_way" in (folder / SOURCE_FILE).read_bytes()
    return False


def publications_in(raw: Path) -> dict[str, list[str]]:
    """Return the shipped sources, each with those of them that it requires.

    In a checkout raw/ also takes what the user adds. A shipped source has `gives_way`, or both a
    publisher and recipes.
    """
    requires = {}
    for id, path in folders_in(raw).items():
        with suppress(SourceError):  # the build will say why
            has_recipes = (path / RECIPES_FILE).exists()
            if has_recipes or _may_give_way(path):
                described = Folder(path).describe()
                if described.gives_way or (has_recipes and described.publisher):
                    requires[id] = set(described.requires)
    return {id: sorted(names & requires.keys() - {id}) for id, names in requires.items()}


def required_by(folder: Path) -> list[str]:
    """Return the ids of the sources that a source requires, or none if it cannot be read."""
    with suppress(SourceError):  # the build will say why
        return list(Folder(folder).describe().requires)
    return []
