"""Values that one build keeps for the next, in `catalog/.kept/`."""

import dataclasses
import hashlib
import io
import os
import pickle
import shutil
from collections.abc import Collection
from contextlib import suppress
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any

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
    """A catalogue's folder may be shared, so nothing in it may name code to run."""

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


class Cache:
    """An entry that is damaged, or cannot be written, only costs the time to make it again."""

    def __init__(self, catalog: Path) -> None:
        self.folder = catalog / ".kept"

    def names(self) -> set[str]:
        with suppress(OSError):
            return {path.name for path in self.folder.iterdir()}
        return set()

    def load(self, name: str) -> Any:
        """None if there is no such entry."""
        # Other releases of a library may not read what this one wrote, and fail in their own way.
        with suppress(OSError, pickle.UnpicklingError, ImportError, AttributeError, TypeError):
            stored = (self.folder / name).read_bytes()
            if hashlib.sha256(stored[32:]).digest() == stored[:32]:
                return _DataOnly(io.BytesIO(stored[32:])).load()
        return None

    def save(self, name: str, value: object) -> None:
        data, draft = pickle.dumps(value, pickle.HIGHEST_PROTOCOL), f"{name}.{os.getpid()}"
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            (self.folder / draft).write_bytes(hashlib.sha256(data).digest() + data)
            (self.folder / draft).replace(self.folder / name)

    def keep_only(self, names: Collection[str]) -> None:
        shutil.rmtree(self.folder.with_name(".parsed"), ignore_errors=True)  # an earlier release's
        for name in self.names().difference(names):
            with suppress(OSError):
                (self.folder / name).unlink()
