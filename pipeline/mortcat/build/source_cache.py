"""Reconciled sources, loaded from the build cache while their files are unchanged."""

from collections.abc import Iterable
from typing import NamedTuple

from mortcat.build.cache import BuildCache, cache_key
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
        if cached := self.load_cached(id):
            return cached.publication
        if id not in self._read and (read := self.cache.load(self._read_key(id), Publication)):
            read.folder.path = self.folders[id]
            self._read[id] = read
        return super().publication(id)

    def save_publication(self, publication: Publication) -> None:
        """Cache a source as it was read, unless the entry of the reconciled source holds it."""
        id = publication.folder.id
        if id not in self._done and self.cache.describes(id, publication.folder.hashes):
            self.cache.save(self._read_key(id), publication)

    def adopt(self, publications: Iterable[Publication], sources: Iterable[Reconciled]) -> None:
        """Use these results of earlier stages, in place of reading or reconciling them again."""
        self._read |= {publication.folder.id: publication for publication in publications}
        self._done |= {source.id: source for source in sources}

    def with_required(self, sources: Iterable[Reconciled]) -> list[Reconciled]:
        """Return these sources and all that they require, directly or not, in order of id."""
        found, waiting = dict[str, Reconciled](), list(sources)
        while waiting:
            if (source := waiting.pop()).id not in found:
                found[source.id] = source
                waiting += map(self.source, source.publication.description.requires)
        return [found[id] for id in sorted(found)]

    def _read_key(self, id: str) -> str:
        return cache_key(f"publication {id}", self.cache.hashes[id])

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
        if self.cache.describes(source.id, publication.folder.hashes) and not source.problems:
            self.cache.save(self.cache.source_keys[source.id], _Entry(source, self.version(source)))
        return source

    def version(self, source: Reconciled) -> str:
        """Return a digest of the files read for this source and for the sources it requires."""
        if source.id not in self._versions:
            required = [self.source(id) for id in source.publication.description.requires]
            own = source.publication.folder.hashes
            self._versions[source.id] = digest_of([own, *map(self.version, required)])
        return self._versions[source.id]
