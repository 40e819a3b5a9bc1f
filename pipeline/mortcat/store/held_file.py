"""A file that can be opened again by name, even after it was replaced or removed."""

import os
import shutil
import weakref
from contextlib import suppress
from pathlib import Path


class HeldFile:
    """Keeps the file open, so that a build or a prune cannot take its content away."""

    def __init__(self, path: Path) -> None:
        self._path = path.absolute()
        self._handle = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
        self.close = weakref.finalize(self, os.close, self._handle)

    def path(self, spare_folder: Path) -> Path:
        """Return the file's own path if that still names it, or else a copy in `spare_folder`."""
        with suppress(OSError):
            if os.path.samestat(self._path.stat(), os.fstat(self._handle)):
                return self._path
        copy = spare_folder / "held"
        with open(self._handle, "rb", closefd=False) as held, copy.open("wb") as stream:
            held.seek(0)
            shutil.copyfileobj(held, stream)
        return copy
