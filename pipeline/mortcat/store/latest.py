"""Keeping catalog.duckdb a copy of the latest version. It is only ever replaced, by a rename."""

import os
import shutil
from pathlib import Path

from mortcat.errors import MortcatError
from mortcat.store import layout
from mortcat.store.inputs import hash_if_readable
from mortcat.store.verify import database_hashes


def flush(path: Path) -> None:
    """Put a file, or a folder's list of names, on the disk, so that a power cut cannot undo it."""
    if path.is_dir() and os.name == "nt":
        return
    handle = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


def version_held(catalog: Path) -> int | None:
    return database_hashes(catalog).get(hash_if_readable(catalog / layout.DATABASE) or "")


def prepare(catalog: Path, folder: Path) -> None:
    """Copy a version's database beside catalog.duckdb. This is the part that needs disk space."""
    flush(Path(shutil.copyfile(folder / layout.DATABASE, catalog / layout.NEXT_DATABASE)))


def install(catalog: Path) -> None:
    """Put the prepared copy in place. Whoever has the old file open goes on reading it."""
    path = catalog / layout.DATABASE
    try:
        _keep_edits(catalog, path)
        (catalog / layout.NEXT_DATABASE).replace(path)
    except PermissionError:
        raise MortcatError(
            f"{path}: in use or read-only, so it is not replaced. The latest version is whole in "
            f"{catalog / 'versions'}, and the next build brings this file up to date"
        ) from None
    flush(catalog)


def catch_up(catalog: Path, number: int) -> None:
    """Make catalog.duckdb a copy of this version, after a build that stopped before doing so."""
    prepare(catalog, layout.version_folder(catalog, number))
    install(catalog)


def _keep_edits(catalog: Path, path: Path) -> None:
    """Someone who wrote to the file keeps their work. Their log must not meet the new file."""
    log = path.with_name(f"{path.name}.wal")
    digest = hash_if_readable(path)
    if log.exists() or (digest and digest not in database_hashes(catalog)):
        names = (catalog / f"edited-{n}.duckdb" for n in range(1, 1_000_000))
        kept = next(name for name in names if not name.exists())
        if digest:
            shutil.copyfile(path, kept)
        if log.exists():
            log.replace(kept.with_name(f"{kept.name}.wal"))
