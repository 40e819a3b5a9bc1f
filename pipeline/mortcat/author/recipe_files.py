"""Storing a user's recipe file as a source, with the files that it names."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mortcat.author.drafts import folder_name, yaml_text
from mortcat.author.register import Register
from mortcat.author.replacing import check_replacement, keep_other_files
from mortcat.build.giving_way import able_to_give_way
from mortcat.build.recipes.book import Recipes
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.sources import SourceSet
from mortcat.cuts import whole_id
from mortcat.errors import MortcatError, SourceError
from mortcat.ids import folded
from mortcat.ingest.documents import line_in, parse_document
from mortcat.ingest.formats.files import File
from mortcat.ingest.source import Folder
from mortcat.ingest.text import decode
from mortcat.locations import RECIPES_FILE, SOURCE_FILE
from mortcat.tables.recipe import Lookup
from mortcat.tables.recipe_entries import Location, Reference


@dataclass
class StagedRecipe:
    """A recipe's source as a build will make it, what storing it does, and notes for the user."""

    source: Reconciled
    outcome: str
    notes: list[str]


class RecipeFile:
    """A user's recipe. Names that are not ids are looked up in the `published` version."""

    def __init__(self, path: Path, register: Register, published: Lookup) -> None:
        self._file, self._register, self._published = File.read(path), register, published
        self._path, self._text = path, decode(self._file.data, self._file.path)
        self._recipes = parse_document(self._text, Recipes, self._file.path)
        if not self._recipes.entries:
            self._file.refuse("a recipe needs `bases` or `scales`; see docs/recipes.md")

    def stage(
        self, staging: Path, title: str | None, citation: str | None, replace: bool
    ) -> StagedRecipe:
        """Write the source's folder under `staging`, and check it and all that depends on it."""
        requires, aliases = self._parents()
        replaced = self._holder(requires)
        name = replaced or self._register.free_name(folder_name(self._path.stem))
        kept = self._register.descriptions.get(name)
        description = {
            "title": title or (kept.title if kept else self._path.stem),
            "citation": citation or (kept.citation if kept else f"The recipe {self._path.name}."),
            "recipe": self._path.name,
        }
        parents = {
            key: each for key, each in (("requires", requires), ("aliases", aliases)) if each
        }
        files = {
            SOURCE_FILE: yaml_text(description | parents).encode(),
            RECIPES_FILE: self._file.data,
        }
        files |= dict(self._named_files())
        for own, data in files.items():
            (staging / name / own).parent.mkdir(parents=True, exist_ok=True)
            (staging / name / own).write_bytes(data)
        sources = SourceSet({**self._register.folders, name: staging / name})
        found, problems = sources.gather([name])
        if problems:
            raise SourceError(self._as_given(line, staging / name) for line in problems)
        notes = [f"warning: {self._as_given(line, staging / name)}" for line in found[0].cautions]
        if not replaced:
            return StagedRecipe(found[0], "added", notes)
        old = self._register.folders[name]
        if all(
            (old / own).is_file() and (old / own).read_bytes() == new for own, new in files.items()
        ):
            shutil.rmtree(staging / name)
            return StagedRecipe(found[0], "unchanged", notes)
        if not replace:
            self._file.refuse(
                f"{self._taken(name)} is taken by {name}; give --replace, or another id"
            )
        may_drop = bool(kept and kept.recipe == self._path.name)
        notes += check_replacement(self._register, sources, name, may_drop)
        keep_other_files(old, staging / name)
        return StagedRecipe(found[0], "replaced", notes)

    def _where(self, location: Location) -> str:
        return f"{self._file.path}:{line_in(self._text, location)}"

    def _taken(self, source_id: str) -> str:
        return "the id " + next(
            i for i in self._recipes.ids if self._register.owner(i) == source_id
        )

    def _holder(self, requires: list[str]) -> str | None:
        """Return the source that has some of the recipe's ids, if this recipe may replace it."""
        owners = list(dict.fromkeys(filter(None, map(self._register.owner, self._recipes.ids))))
        giving_way = able_to_give_way(self._register.descriptions, requires)
        owners = [owner for owner in owners if owner not in giving_way]
        for number, owner in enumerate(owners):
            if number or not self._register.is_revisable(owner):
                self._file.refuse(f"{self._taken(owner)} is taken by {owner}; choose another")
        return owners[0] if owners else None

    def _parents(self) -> tuple[list[str], dict[str, str]]:
        """Return the sources that the recipe requires, and the id of each name that it uses."""
        own, requires, aliases = set(map(folded, self._recipes.ids)), set(), {}
        for location, reference in self._recipes.references("table", "scale"):
            id = whole_id(reference.name)
            if folded(reference.name) in own or folded(id) in own:
                continue
            if not (owner := self._register.owner(reference.name) or self._register.owner(id)):
                aliases[id] = self._id_of(reference._replace(name=id), location)
                owner = self._register.owner(aliases[id])
            requires.add(str(owner))
        return sorted(requires), aliases

    def _id_of(self, reference: Reference, location: Location) -> str:
        find = self._published.scale if reference.kind == "scale" else self._published.table
        try:
            if self._register.owner(id := find(reference.name).id):
                return id
            cause = "the catalogue has it, but its source is gone; put that back"
        except MortcatError as error:
            cause = str(error)
        unknown = f"neither this recipe nor any source has the {reference.kind} {reference.name}"
        raise SourceError([f"{self._where(location)}: {unknown}: {cause}"])

    def _named_files(self) -> Iterator[tuple[str, bytes]]:
        for location, (_, _, name) in self._recipes.references("file"):
            is_reserved = Path(name).as_posix().lower() in (SOURCE_FILE, RECIPES_FILE)
            if Path(name).is_absolute() or ".." in Path(name).parts or is_reserved:
                advice = "put it in the recipe's folder, or below, and give its path from there"
                raise SourceError([f"{self._where(location)}: {name} cannot be stored; {advice}"])
            try:
                yield name, File.read(self._path.parent / name).data
            except (SourceError, ValueError) as error:
                advice = "A file's path is taken from the recipe's folder"
                raise SourceError([f"{self._where(location)}: {error}. {advice}"]) from None

    def _as_given(self, message: str, staged: Path) -> str:
        """Return a message with the user's own paths in place of those of the staged copies."""
        folder = Folder(staged)
        for _, (_, _, name) in self._recipes.references("file"):
            message = message.replace(folder.where(name), str(self._path.parent / name))
        for name in (RECIPES_FILE, SOURCE_FILE):
            message = message.replace(folder.where(name), self._file.path)
        return message
