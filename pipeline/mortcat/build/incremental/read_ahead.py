"""A second process that reconciles the changed sources, while this one loads Dagster.

It only fills the cache. It stops at nothing, and the build itself reports what is wrong.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from mortcat.build.incremental.source_files import SourceFiles
from mortcat.locations import RECIPES_FILE
from mortcat.store.inputs import files_of

_WORTH_A_PROCESS = 200_000  # bytes of sources, which take about as long as Python does to start


class ReadAhead:
    """The build needs the publications first, and takes the added files from the other end."""

    def __init__(self, files: SourceFiles, wanted: bool = True) -> None:
        self._process: subprocess.Popen[str] | None = None
        self._waiting = sorted(files.changed, key=lambda id: RECIPES_FILE not in files.hashes[id])
        folders = files.folders
        if not (
            wanted and (os.cpu_count() or 1) > 1 and _are_large(folders[id] for id in self._waiting)
        ):
            return
        work = [{id: str(path) for id, path in folders.items()}, str(files.catalog), self._waiting]
        pipe = subprocess.PIPE
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "mortcat.build.incremental"],
                stdin=pipe,
                stdout=pipe,
                stderr=subprocess.DEVNULL,
                text=True,
            )
            assert self._process.stdin
            with self._process.stdin as instructions:
                json.dump(work, instructions)

    def wait_for(self, id: str) -> None:
        """Until that source is kept, or has failed."""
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
