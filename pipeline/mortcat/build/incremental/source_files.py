"""The files of every source, and which sources no earlier build has kept as they now are."""

from collections.abc import Mapping
from pathlib import Path

from mortcat.build.incremental.cache import Cache
from mortcat.store.inputs import code_hash, digest_of, hashes_in


class SourceFiles:
    """With `afresh`, all that earlier builds kept is thrown away first."""

    def __init__(self, folders: Mapping[str, Path], catalog: Path, afresh: bool = False) -> None:
        self.folders, self.catalog, self.cache = folders, catalog, Cache(catalog)
        self.hashes = {id: hashes_in(folder) for id, folder in folders.items()}
        #: The name under which each source is kept.
        self.entries = {id: digest_of([code_hash(), id, self.hashes[id]]) for id in folders}
        if afresh:
            self.cache.keep_only(())
        earlier = self.cache.names()
        self.changed = [id for id, entry in self.entries.items() if entry not in earlier]
