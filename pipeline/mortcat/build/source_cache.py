"""Reconciled sources, loaded from the build cache while their files are unchanged."""

from collections.abc import Iterable
from typing import NamedTuple

from mortcat.build.cache import BuildCache
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.sources import SourceSet
from mortcat.ingest.publication import Publication
from mortcat.store.inputs import digest_of


class _Entry(NamedTuple):
    source: Reconciled
    version: str


class SourceCache(SourceSet):
    """A `SourceSet` that looks in the cache first, and saves each source that has no problems."""

    def __init__(self, cache: BuildCache) -> None:
        super().__init__(cache.folders)
        self.cache = cache
        self._versions: dict[str, str] = {}
        self._computed: set[str] = set()

    def source(self, id: str) -> Reconciled:
        return self.load_cached(id) or super().source(id)

    def publication(self, id: str) -> Publication:
        cached = self.load_cached(id)
        return cached.publication if cached else super().publication(id)

    def files_read(self, sources: Iterable[Reconciled]) -> tuple[int, int]:
        """Count the imported files among these sources: those read, and those already cached."""
        added = (source for source in sources if not source.publication.description.gives_way)
        files = {source.id for source in added if source.contents}
        read = files & {*self.cache.changed, *self._computed}
        return len(read), len(files - read)

    def load_cached(self, id: str) -> Reconciled | None:
        """Return the cached source, or None if it or a source that it requires has changed."""
        if id in self._done:
            return self._done[id]
        key = self.cache.source_keys.get(id)
        if not key or not (entry := self.cache.load(key, _Entry)):
            return None
        source = entry.source
        if not all(self.load_cached(name) for name in source.publication.description.requires):
            return None
        if entry.version != self.version(source):
            del self._versions[id]
            return None
        source.publication.folder.path = self.folders[id]
        self._done[id] = source
        return source

    def reconcile(self, publication: Publication) -> Reconciled:
        source = super().reconcile(publication)
        self._computed.add(source.id)
        self._versions.pop(source.id, None)
        matches_key = publication.folder.hashes.items() <= self.cache.hashes[source.id].items()
        if matches_key and not source.problems:
            self.cache.save(self.cache.source_keys[source.id], _Entry(source, self.version(source)))
        return source

    def version(self, source: Reconciled) -> str:
        """Return a digest of the files read for this source and for the sources it requires."""
        if source.id not in self._versions:
            required = [self._done[id] for id in source.publication.description.requires]
            own = source.publication.folder.hashes
            self._versions[source.id] = digest_of([own, *map(self.version, required)])
        return self._versions[source.id]
