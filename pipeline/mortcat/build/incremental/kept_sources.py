"""Sources that are worked out once, and recalled until their files or the program change."""

from collections.abc import Iterable

from mortcat.build.incremental.source_files import SourceFiles
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.sources import SourceSet
from mortcat.ingest.publication import Publication
from mortcat.store.inputs import digest_of


class KeptSources(SourceSet):
    def __init__(self, files: SourceFiles) -> None:
        super().__init__(files.folders)
        self.files = files
        self._versions: dict[str, str] = {}
        self._worked_out: set[str] = set()

    def source(self, id: str) -> Reconciled:
        return self.recalled(id) or super().source(id)

    def publication(self, id: str) -> Publication:
        kept = self.recalled(id)
        return kept.publication if kept else super().publication(id)

    def files_read(self, sources: Iterable[Reconciled]) -> tuple[int, int]:
        """How many of these are imported files that were read, and how many were recalled."""
        files = {source.id for source in sources if source.contents}
        read = files & {*self.files.changed, *self._worked_out}
        return len(read), len(files - read)

    def recalled(self, id: str) -> Reconciled | None:
        """The source as it was kept, if those that it requires are also as they were."""
        if id in self._done:
            return self._done[id]
        if id not in self.folders or not (entry := self.files.cache.load(self.files.entries[id])):
            return None
        source: Reconciled = entry["source"]
        if not all(self.recalled(name) for name in source.publication.description.requires):
            return None
        if entry["version"] != self.version(source):
            del self._versions[id]
            return None
        source.publication.folder.path = self.folders[id]
        self._done[id] = source
        return source

    def reconcile(self, publication: Publication) -> Reconciled:
        source = super().reconcile(publication)
        self._worked_out.add(source.id)
        self._versions.pop(source.id, None)
        is_as_listed = publication.folder.hashes.items() <= self.files.hashes[source.id].items()
        if is_as_listed and not source.problems:
            entry = {"source": source, "version": self.version(source)}
            self.files.cache.save(self.files.entries[source.id], entry)
        return source

    def version(self, source: Reconciled) -> str:
        """A digest of the files that were read for it, and for those that it requires."""
        if source.id not in self._versions:
            required = [self._done[id] for id in source.publication.description.requires]
            own = source.publication.folder.hashes
            self._versions[source.id] = digest_of([own, *map(self.version, required)])
        return self._versions[source.id]
