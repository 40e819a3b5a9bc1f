"""The build cache, in `catalog/.kept/`: the result of each stage, and the last outcome.

Every key is a hash of the program's code and of the files that the entry describes, so an edit to
either is a cache miss. The folder may be deleted at any time, at the cost of one full build.
"""

import dataclasses
import hashlib
import io
import os
import pickle
import shutil
from collections.abc import Collection, Mapping
from contextlib import suppress
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from filelock import FileLock

from mortcat.store.inputs import code_hash, digest_of, hashes_in
from mortcat.store.layout import PUBLISH_LOCK

T = TypeVar("T")

_CLEARED_FOR = "cleared-for"

_PLAIN_MAKERS = {
    *(("numpy", name) for name in ("dtype", "ndarray")),
    *((f"numpy.{core}.numeric", "_frombuffer") for core in ("core", "_core")),
    *((f"numpy.{core}.multiarray", "_reconstruct") for core in ("core", "_core")),
    *((f"numpy.{core}.multiarray", "scalar") for core in ("core", "_core")),
    *(
        (module, name)
        for module in ("pathlib", "pathlib._local")
        for name in ("PosixPath", "WindowsPath")
    ),
    ("collections", "Counter"),
    ("decimal", "Decimal"),
}
# These hold data and read no file when they are made.
_DATA_PACKAGES = ("mortcat.actuarial.", "mortcat.build.", "mortcat.ingest.", "mortcat.tables.")


class _DataOnly(pickle.Unpickler):
    """Loads only data classes. A catalogue's folder may be shared, so it must not run code."""

    def find_class(self, module: str, name: str) -> Any:
        return _data_class(module, name)


@cache
def _data_class(module: str, name: str) -> Any:
    find = pickle.Unpickler(io.BytesIO()).find_class
    if (module, name) in _PLAIN_MAKERS:
        return find(module, name)
    if module.startswith(_DATA_PACKAGES) and name.isidentifier():
        found = find(module, name)
        is_own = isinstance(found, type) and found.__module__ == module
        if is_own and (
            dataclasses.is_dataclass(found)
            or issubclass(found, tuple | Enum)
            or hasattr(found, "model_fields")
        ):
            return found
    raise pickle.UnpicklingError(f"{module}.{name} is not data")


def cache_key(name: str, file_hashes: object) -> str:
    """Return the key of the entry `name` that this code computes from files with these hashes."""
    return digest_of([code_hash(), name, file_hashes])


class BuildCache:
    """The cache of a catalogue, with the keys for the current files of the source `folders`.

    `changed` lists the sources that have no entry. `clear` first deletes the cached sources and
    rows. An entry that is damaged or cannot be written is not an error: it is computed again.
    """

    def __init__(self, catalog: Path, folders: Mapping[str, Path], clear: bool = False) -> None:
        self.catalog, self.folders, self._path = catalog, folders, catalog / ".kept"
        self.hashes = {id: hashes_in(folder) for id, folder in folders.items()}
        self.source_keys = {id: cache_key(f"source {id}", self.hashes[id]) for id in folders}
        self.outcome_key = cache_key("outcome", self.hashes)
        if clear:
            self.keep_only(())
        stored = self._stored_keys()
        self.changed = [id for id, key in self.source_keys.items() if key not in stored]

    def load(self, key: str, kind: type[T]) -> T | None:
        """Return the entry, or None if it is missing, damaged or not of this type."""
        # Other releases of a library may not read what this one wrote, and fail in their own way.
        with suppress(OSError, pickle.UnpicklingError, ImportError, AttributeError, TypeError):
            stored = (self._path / key).read_bytes()
            if hashlib.sha256(stored[32:]).digest() == stored[:32]:
                value = _DataOnly(io.BytesIO(stored[32:])).load()
                return value if isinstance(value, kind) else None
        return None

    def save(self, key: str, value: object) -> None:
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        draft = self._path / f"{key}.{os.getpid()}"
        with suppress(OSError):
            self._path.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(hashlib.sha256(data).digest() + data)
            draft.replace(self._path / key)

    def has(self, key: str) -> bool:
        return (self._path / key).exists()

    def describes(self, id: str, hashes: Mapping[str, str]) -> bool:
        """Return whether files that were read from a source are those that the keys are for."""
        return hashes.items() <= self.hashes.get(id, {}).items()

    def clear_once(self, run_id: str) -> None:
        """Clear the cache for a run, unless another process of the same run has done so."""
        self.catalog.mkdir(parents=True, exist_ok=True)
        with FileLock(self.catalog / PUBLISH_LOCK):
            if self.load(_CLEARED_FOR, str) != run_id:
                self.keep_only(())
                self.save(_CLEARED_FOR, run_id)
                self.changed = list(self.folders)

    def keep_only(self, keys: Collection[str]) -> None:
        """Delete every entry but these and the outcome, and the caches of earlier releases."""
        shutil.rmtree(self.catalog / ".parsed", ignore_errors=True)
        wanted = {*keys, self.outcome_key, _CLEARED_FOR}
        stale = [self._path / key for key in self._stored_keys() - wanted]
        for path in (*stale, self.catalog / ".last-build.json"):
            with suppress(OSError):
                path.unlink()

    def _stored_keys(self) -> set[str]:
        with suppress(OSError):
            return {path.name for path in self._path.iterdir()}
        return set()
