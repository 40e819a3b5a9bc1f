"""A second process that reconciles the changed sources while the first one imports Dagster.

The process only fills the cache. It ignores problems, which the build itself then reports.
"""

import gc
import json
import os
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from mortcat.build.cache import BuildCache
from mortcat.errors import MortcatError
from mortcat.locations import RECIPES_FILE
from mortcat.store.inputs import files_of

_WORTH_A_PROCESS = 200_000  # bytes of sources, which take about as long as Python does to start


class ReadAhead:
    """The handle of the process. Publications come first, since the build needs them first."""

    def __init__(self, cache: BuildCache) -> None:
        self._cache = cache
        self._process: subprocess.Popen[str] | None = None
        self._waiting = sorted(cache.changed, key=lambda id: RECIPES_FILE not in cache.hashes[id])

    def start(self) -> None:
        """Start the process, if there is a second core and enough work."""
        folders = self._cache.folders
        if (os.cpu_count() or 1) == 1 or not _are_large(folders[id] for id in self._waiting):
            return
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
            )
            assert self._process.stdin
            with self._process.stdin as instructions:
                json.dump([self._cache.catalog, folders, self._waiting], instructions, default=str)

    def wait_for(self, id: str) -> None:
        """Wait until the process has cached this source, or has failed to."""
        while self._process and self._process.stdout and id in self._waiting:
            self._process.stdout.readline()
            del self._waiting[0]

    def close(self) -> None:
        if self._process:
            with self._process:
                self._process.kill()
            self._process = None


def _are_large(folders: Iterable[Path]) -> bool:
    size = 0
    for folder in folders:
        with suppress(OSError):
            size += sum(path.stat().st_size for _, path in files_of(folder))
        if size > _WORTH_A_PROCESS:
            return True
    return False


def _fill_cache(catalog: str, folders: dict[str, str], ids: list[str]) -> None:
    """Reconcile the sources in the second process, and print an empty line after each."""
    from mortcat.build.source_cache import SourceCache  # slow to import

    paths = {id: Path(folder) for id, folder in folders.items()}
    sources = SourceCache(BuildCache(Path(catalog), paths))
    for id in ids:
        with suppress(MortcatError):
            sources.source(id)
        print(flush=True)  # which also ends this process, if the build has gone


if __name__ == "__main__":
    gc.disable()
    _fill_cache(*json.load(sys.stdin))
