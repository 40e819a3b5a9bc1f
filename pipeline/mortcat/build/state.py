"""The stages of one build. Each is computed once, from the current source files."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from mortcat.build.cache import BuildCache, cache_key
from mortcat.build.crosschecks import CrossChecked, cross_check
from mortcat.build.derived_rows import DerivedRows, RowAssembler, derive_rows
from mortcat.build.giving_way import after_giving_way
from mortcat.build.read_ahead import ReadAhead
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.row_cache import RelationRows, RowCache, save_index
from mortcat.build.source_cache import SourceCache
from mortcat.build.sources import id_clashes, without_displaced_grids
from mortcat.errors import SourceError
from mortcat.ingest.publication import Publication
from mortcat.store.inputs import digest_of
from mortcat.store.publish import Published, publish
from mortcat_schemas import CONTENT, Relation


class BuildState:
    """Each stage raises `SourceError` for its own problems and for those of earlier stages.

    A stage's method takes the results of the stages before it. The properties run those too.
    """

    def __init__(self, raw: Path, cache: BuildCache, ahead: ReadAhead | None = None) -> None:
        self.raw, self.cache = raw, cache
        self.sources, self.ahead = SourceCache(cache), ahead or ReadAhead(cache)
        self._published_key = cache_key("published sources", None)

    def ingested(self, ids: Iterable[str]) -> list[Publication]:
        """Read these sources. Work starts from the last, since `ahead` takes the first."""
        read, problems = list[Publication](), list[str]()
        for id in sorted(ids, reverse=True):
            try:
                read.append(self._ingested(id))
            except SourceError as error:
                problems[:0] = error.problems
        if problems:
            raise SourceError(problems)
        return read[::-1]

    def _ingested(self, id: str) -> Publication:
        if id not in self.cache.folders:
            raise SourceError([f"{self.raw / id}: there is no such source"])
        publication = self.sources.publication(id)
        if publication.scan.problems:
            raise SourceError(publication.scan.problems)
        if publication.description.imported:  # its file is read as it is reconciled
            return self.sources.source(id).publication
        return publication

    def reconciled(self, ids: Iterable[str]) -> list[Reconciled]:
        """Return these sources, by id. Work starts from the last, since `ahead` takes the first."""
        wanted = sorted(ids)
        sources, problems = self.sources.gather(reversed(wanted))
        if problems:
            raise SourceError(self.sources.gather(wanted)[1])  # again, for their order
        return sources[::-1]

    def validated(
        self, publications: Sequence[Publication], required: Iterable[Reconciled] = ()
    ) -> list[Reconciled]:
        """Reconcile sources that have been read, given any sources that they require."""
        self.sources.adopt(publications, required)
        sources = self.reconciled(publication.folder.id for publication in publications)
        _without_clashes(self.sources.with_required(sources))
        return sources

    def version_of(self, sources: Iterable[Reconciled]) -> str:
        """Return a digest of the files read for these sources and for those that they require."""
        return digest_of({source.id: self.sources.version(source) for source in sources})

    def derived(self, sources: Iterable[Reconciled]) -> DerivedRows:
        """Return the rows that these sources give to each relation."""
        ids = {source.id: source for source in sources}
        everything = without_displaced_grids(self.sources.with_required(ids.values()))
        return derive_rows([source for source in everything if source.id in ids], everything)

    def derived_key(self, sources: Iterable[Reconciled]) -> str:
        """Return the cache key of these sources' derived rows."""
        return cache_key("derived", self.version_of(sources))

    def unpublished(self, sources: Iterable[Reconciled]) -> list[Reconciled]:
        """Return the sources that are new or have changed since a version was last published."""
        published = self.cache.load(self._published_key, dict) or {}
        return [each for each in sources if published.get(each.id) != self.sources.version(each)]

    def cross_check(self, sources: Iterable[Reconciled]) -> CrossChecked:
        """Compare all the sources with each other."""
        self.ahead.close()
        result = cross_check(_without_clashes(sorted(sources, key=lambda source: source.id)))
        if result.problems:
            raise SourceError(result.problems)
        return result

    def relations(self, checked: CrossChecked, derived: Iterable[DerivedRows] = ()) -> RowCache:
        """Return the relations, from the derived rows and the rows of the latest version."""
        return RowCache(self.cache, checked.sources, RowAssembler(checked.sources, derived))

    @cached_property
    def cross_checked(self) -> CrossChecked:
        return self.cross_check(self.reconciled(self.cache.folders))

    @cached_property
    def rows(self) -> RowCache:
        return self.relations(self.cross_checked)

    @property
    def inputs(self) -> dict[str, dict[str, str]]:
        """The hash of each file that was read, by source."""
        return files_read(self.cross_checked)

    def publish(self, run_id: str | None = None) -> Published:
        """Run every stage, and publish a version."""
        rows = {schema: self.rows.of(schema) for schema in CONTENT}
        return self.publish_rows(self.cross_checked, rows, run_id)

    def publish_rows(
        self, checked: CrossChecked, rows: Mapping[type[Relation], RelationRows], run_id: str | None
    ) -> Published:
        """Publish a version, cache its rows, and delete the cache entries that are now stale."""
        contents = {schema: rows[schema].content for schema in CONTENT}
        published = publish(self.cache.catalog, self.raw, contents, files_read(checked), run_id)
        keys = [save_index(self.cache, each, rows[each], published.version) for each in CONTENT]
        keys += [self.derived_key([source]) for source in checked.sources]
        versions = {source.id: self.sources.version(source) for source in checked.sources}
        self.cache.save(self._published_key, versions)
        self.cache.keep_only([*keys, self._published_key, *self.cache.source_keys.values()])
        return published


def files_read(checked: CrossChecked) -> dict[str, dict[str, str]]:
    """Return the hash of each file that was read, by source."""
    inputs = {source.id: dict(source.publication.folder.hashes) for source in checked.sources}
    for folder in checked.read:
        inputs[folder.id] |= folder.hashes
    return inputs


def _without_clashes(sources: Sequence[Reconciled]) -> list[Reconciled]:
    kept = without_displaced_grids(after_giving_way(sources))
    if clashes := id_clashes(kept):
        raise SourceError(clashes)
    return kept
