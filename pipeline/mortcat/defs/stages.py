"""The resource that a run's steps share: the stages' results, in memory and in the build cache."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import dagster as dg

from mortcat.build.cache import BuildCache, cache_key
from mortcat.build.crosschecks import CrossChecked
from mortcat.build.derived_rows import DerivedRows, packed, unpacked
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.row_cache import RelationRows, RowCache
from mortcat.build.state import BuildState, files_read
from mortcat.defs.plan import Plan
from mortcat.locations import source_folders
from mortcat.store.content import RelationContent, Revision
from mortcat_schemas import Relation

#: A run with this tag clears the build cache first.
AFRESH_TAG = "mortcat/afresh"


class _StoredRows(NamedTuple):
    counts: dict[str, int]
    hash: str
    data: bytes
    revision: tuple[str, list[str]] | None


@dataclass
class Stages:
    """Saves and loads what the assets pass to each other.

    Every cache key is that of the current files. A result that is not in the cache is computed,
    so an asset can be materialised alone, and never from stale inputs. With `is_one_process`, the
    results that only this run could use stay in memory.
    """

    plan: Plan
    state: BuildState
    is_one_process: bool = False
    on_materialised: Callable[[str], None] = lambda name: None
    problems: list[str] = field(default_factory=list)
    _derived: dict[str, DerivedRows] = field(default_factory=dict)
    _checked: CrossChecked | None = None
    _rows: dict[type[Relation], RelationRows] = field(default_factory=dict)

    def ids(self, source: str | None) -> list[str]:
        """Return the id of one source, or with None the ids of the added sources."""
        return [source] if source else sorted(self.state.cache.folders.keys() - self.plan.sources)

    def to_derive(self, source: str | None, sources: Sequence[Reconciled]) -> Sequence[Reconciled]:
        """There may be thousands of added sources, so those that are published are left out."""
        return sources if source else self.state.unpublished(sources)

    def save_derived(self, source: str | None, rows: DerivedRows) -> None:
        key = self.state.derived_key(self._to_derive(source))
        self._derived[key] = rows
        if source or not self.is_one_process:
            self.state.cache.save(key, rows)

    def load_derived(self, source: str | None) -> DerivedRows:
        sources = self._to_derive(source)
        key = self.state.derived_key(sources)
        found = self._derived.get(key) or self.state.cache.load(key, DerivedRows)
        return found or self.state.derived(sources)

    def _to_derive(self, source: str | None) -> Sequence[Reconciled]:
        return self.to_derive(source, self.state.reconciled(self.ids(source)))

    def save_cross_checked(self, checked: CrossChecked) -> None:
        self._checked = checked
        if not self.is_one_process and self._is_of_keyed_files:
            self.state.cache.save(self._key("cross-checked"), checked)

    def load_cross_checked(self) -> CrossChecked:
        if self._checked is None:
            cached = self.state.cache.load(self._key("cross-checked"), CrossChecked)
            self._checked = cached or self.state.cross_checked
        return self._checked

    def save_relation(self, schema: type[Relation], rows: RelationRows) -> None:
        self._rows[schema], content = rows, rows.content
        # Rows in a published file are in the cache already, as that file's index.
        if self.is_one_process or isinstance(content.rows, Path) or not self._is_of_keyed_files:
            return
        revised = content.revision and (content.revision[0], list(content.revision[1]))
        stored = _StoredRows(rows.counts, content.hash, packed(content.rows), revised)
        self.state.cache.save(self._key(schema.relation_name()), tuple(stored))

    def load_relation(self, schema: type[Relation]) -> RelationRows:
        if schema in self._rows:
            return self._rows[schema]
        entry = self.state.cache.load(self._key(schema.relation_name()), tuple)
        if not entry or not self._is_of_keyed_files:
            return self._relations.of(schema)
        stored = _StoredRows(*entry)
        table, revision = unpacked(stored.data), stored.revision and Revision(*stored.revision)
        content = RelationContent(table, len(table), stored.hash, revision)
        return RelationRows(content, stored.counts)

    @cached_property
    def _relations(self) -> RowCache:
        return self.state.relations(self.load_cross_checked())

    @cached_property
    def _is_of_keyed_files(self) -> bool:
        """This is false if a file was edited between the making of the keys and its reading."""
        read = files_read(self.load_cross_checked())
        return all(self.state.cache.describes(id, hashes) for id, hashes in read.items())

    def _key(self, name: str) -> str:
        return cache_key(name, self.state.cache.outcome_key)


def stages_resource(plan: Plan) -> dg.ResourceDefinition:
    @dg.resource(description="The stages of the build, which its steps share.")
    def stages(context: dg.InitResourceContext) -> Stages:
        cache = BuildCache(plan.catalog, source_folders(plan.raw))
        if context.run and context.run.tags.get(AFRESH_TAG):
            cache.clear_once(context.run.run_id)
        return Stages(plan, BuildState(plan.raw, cache))

    return stages
