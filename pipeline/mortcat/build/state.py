"""The stages of one build. Each is computed once, from the current source files."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from mortcat.build.cache import BuildCache
from mortcat.build.crosschecks import CrossChecked, cross_check
from mortcat.build.giving_way import after_giving_way
from mortcat.build.read_ahead import ReadAhead
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.row_cache import RowCache
from mortcat.build.source_cache import SourceCache
from mortcat.build.sources import id_clashes, without_displaced_grids
from mortcat.errors import SourceError
from mortcat.store.publish import Published, publish
from mortcat_schemas import CONTENT


class BuildState:
    """Each stage raises `SourceError` for its own problems and for those of earlier stages."""

    def __init__(self, raw: Path, cache: BuildCache, ahead: ReadAhead | None = None) -> None:
        self.raw, self.cache = raw, cache
        self.sources, self.ahead = SourceCache(cache), ahead or ReadAhead(cache)

    def reconciled(self, ids: Iterable[str]) -> list[Reconciled]:
        """Return these sources, by id. Work starts from the last, since `ahead` takes the first."""
        wanted = sorted(ids)
        sources, problems = self.sources.gather(reversed(wanted))
        if problems:
            raise SourceError(self.sources.gather(wanted)[1])  # again, for their order
        return sources[::-1]

    @cached_property
    def all_sources(self) -> list[Reconciled]:
        sources = without_displaced_grids(after_giving_way(self.reconciled(self.cache.folders)))
        self.ahead.close()
        if clashes := id_clashes(sources):
            raise SourceError(clashes)
        return sources

    @cached_property
    def cross_checked(self) -> CrossChecked:
        result = cross_check(self.all_sources)
        if result.problems:
            raise SourceError(result.problems)
        return result

    @cached_property
    def rows(self) -> RowCache:
        return RowCache(self.cache, self.cross_checked.sources)

    @property
    def inputs(self) -> dict[str, dict[str, str]]:
        """The hash of each file that was read, by source."""
        inputs = {source.id: dict(source.publication.folder.hashes) for source in self.all_sources}
        for folder in self.cross_checked.read:
            inputs[folder.id] |= folder.hashes
        return inputs

    def publish(self, run_id: str | None = None) -> Published:
        """Publish a version, cache its rows, and delete the cache entries that are now stale."""
        contents = {schema: self.rows.of(schema).content for schema in CONTENT}
        published = publish(self.cache.catalog, self.raw, contents, self.inputs, run_id)
        row_keys = [self.rows.save(schema, published.version) for schema in CONTENT]
        self.cache.keep_only([*row_keys, *self.cache.source_keys.values()])
        return published
