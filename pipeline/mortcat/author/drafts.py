"""A user's new table as a source folder, so that a build makes it again and publishes it."""

import hashlib
import re
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol, runtime_checkable

import yaml

from mortcat.build.imports import reconcile_import
from mortcat.build.reconciliation.publication import Reconciled, reconcile
from mortcat.build.tables import BaseTable, Standard
from mortcat.errors import MortcatError, SourceError
from mortcat.ingest.publication import read_publication
from mortcat.locations import RECIPES_FILE, SOURCE_FILE
from mortcat.tables import AgeTable, YearTable


def folder_name(text: str) -> str:
    """A name that is safe on every file system, and cannot lead out of raw/."""
    name = re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")[:60] or "table"
    return f"{name}-table" if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", name) else name


def yaml_text(content: Mapping[str, Any]) -> str:
    return yaml.dump(
        dict(content),
        Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper),
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=100,
    )


@dataclass
class Draft:
    """A source folder that is not yet written: one table's recipe, or with None only data.

    `description` is its source.yaml, and `sections` the keys of recipes.yaml beside `tables`.
    `standards` are the tables that it draws on. `blocks` are the drafts of those that are not in
    the catalogue; they go into the same folder, and are not published. `data_sources` hold the
    experience that it was fitted to.
    """

    table_id: str
    recipe: dict[str, Any] | None
    description: dict[str, Any]
    standards: Mapping[str, Standard] = field(default_factory=dict)
    files: Mapping[str, str] = field(default_factory=dict)
    sections: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    blocks: Sequence["Draft"] = ()
    data_sources: Sequence[str] = ()

    def work_out(self, result: "Saveable") -> BaseTable | YearTable:
        """Return the table that a build would publish, as the unsaved table of a `result`."""
        source = self.as_source()
        tables: list[BaseTable | YearTable] = [*source.tables, *source.double_entries]
        table = next(table for table in tables if table.id == self.table_id)
        return replace(table, source_id="", citation=self.description["citation"], made_by=result)

    def as_source(self) -> Reconciled:
        with tempfile.TemporaryDirectory() as folder:
            return self.write(Path(folder))

    def _drafts(self) -> list["Draft"]:
        """Return the unsaved drafts that this draft depends on, followed by this draft."""
        return [*(draft for block in self.blocks for draft in block._drafts()), self]

    def drawn_on(self) -> list[Standard]:
        """The tables that must come from other sources."""
        drafts = self._drafts()
        tables = {id: table for draft in drafts for id, table in draft.standards.items()}
        return [tables[id] for id in sorted(tables.keys() - {draft.table_id for draft in drafts})]

    def fitted_to(self) -> set[str]:
        return {id for draft in self._drafts() for id in draft.data_sources}

    def _texts(self) -> dict[str, str]:
        description = dict(self.description)
        files: dict[str, str] = {}
        book: dict[str, dict[str, Any]] = {}
        printed: list[dict[str, Any]] = []
        for draft in self._drafts():
            prefix = "" if draft is self else f"{len(files) + 1}-"  # of a block's files
            places = {name: re.sub(r"(?=[^/]+$)", prefix, name, count=1) for name in draft.files}
            files |= {places[name]: text for name, text in draft.files.items()}
            for table in draft.description.get("tables", ()):
                printed.append(
                    table | {"number": str(len(printed) + 1), "file": places[table["file"]]}
                )
            if experiences := draft.description.get("experiences"):
                description["experiences"] = description.get("experiences", {}) | experiences
            hidden = {} if draft is self else {"publish": False}
            for name, entries in draft.sections.items():
                book.setdefault(name, {}).update(
                    {id: entry | hidden for id, entry in entries.items()}
                )
            if draft.recipe is not None:
                book.setdefault("tables", {})[draft.table_id] = draft.recipe | hidden
        requires = sorted({table.source_id for table in self.drawn_on()} - {""} | self.fitted_to())
        description |= {k: v for k, v in (("tables", printed), ("requires", requires)) if v}
        recipes = {RECIPES_FILE: yaml_text(book)} if book else {}
        return {SOURCE_FILE: yaml_text(description), **recipes, **files}

    def recipes_text(self) -> str:
        """Return the text of its recipes.yaml."""
        return self._texts()[RECIPES_FILE]

    def write(self, folder: Path) -> Reconciled:
        """Fill the folder, and check it as a build would."""
        for name, text in self._texts().items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, "utf-8", newline="\n")
        try:
            publication = read_publication(folder)
            if spec := publication.description.imported:
                source = reconcile_import(publication, spec)
            else:
                source = reconcile(publication, standards=self.drawn_on())
            problems = source.problems
        except SourceError as error:
            problems = error.problems
        if problems:  # the folder is temporary, so its path would only mislead
            raise SourceError(re.sub(r"^.*?\.(yaml|tsv)(:\d+)?: ", "", line) for line in problems)
        return source


@runtime_checkable
class Saveable(Protocol):
    """What `Project.save` takes: a result that can write down how to make it again."""

    def _draft(self, id: str, name: str | None) -> Draft: ...


def as_standards(tables: Sequence[AgeTable], id: str) -> tuple[list[AgeTable], list[Draft]]:
    """Return tables as the recipe of `id` names them, and the drafts of the unsaved ones."""
    standards: dict[AgeTable, AgeTable] = {}
    blocks: list[Draft] = []
    # Each level of unsaved tables makes the id longer, and a shortened id must still be unique.
    stem = id if len(id) <= 80 else f"{id[:71]} {hashlib.sha256(id.encode()).hexdigest()[:8]}"
    for table in dict.fromkeys(tables):
        table.single_rates()
        standards[table] = table
        if table.made_by:
            blocks.append(table.made_by._draft(f"{stem} step {len(blocks) + 1}", None))
            standards[table] = replace(table, id=blocks[-1].table_id)
    rates: dict[str, tuple[int, bytes]] = {}
    for table in standards.values():
        own = table.rates.min_age, table.rates.q.tobytes()
        if rates.setdefault(table.id, own) != own:  # a recipe would take one for the other
            raise MortcatError(f"two different tables have the id {table.id}; give each its own")
    return [standards[table] for table in tables], blocks


def working_id(text: str) -> str:
    """Return an id for a table that is not yet saved, in the letters that a recipe allows."""
    return re.sub(r"[^\w.()+\-/ ]", "-", text).lstrip(".()+-/ ")[:90] or "table"
