"""Hashes of what a build depends on: the sources' files, and the program."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TypeAlias

from mortcat.locations import source_folders

#: The SHA-256 of each file, by source and then by path within the source's folder.
InputHashes: TypeAlias = Mapping[str, Mapping[str, str]]


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def hash_if_readable(path: Path) -> str | None:
    try:
        return file_hash(path)
    except OSError:
        return None


def digest_of(content: object) -> str:
    """The SHA-256 of plain data, whatever the order of its mappings."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def files_of(folder: Path) -> Iterator[tuple[str, Path]]:
    """Every file of a source, with its name in the folder."""
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield path.relative_to(folder).as_posix(), path


@cache
def code_hash() -> str:
    """Taken once, since a process goes on running the code that it loaded."""
    hashes = {}
    for package in ("mortcat", "mortcat_schemas"):
        spec = find_spec(package)  # not imported, since the schemas would load pandera
        for name, path in files_of(Path(str(spec and spec.origin)).parent):
            if path.suffix in (".py", ".sql"):
                hashes[f"{package}/{name}"] = file_hash(path)
    return digest_of(hashes)


def fingerprint(raw: Path) -> str:
    """One hash of the program and of every file that a build might read."""
    files = {
        id: {name: hash_if_readable(path) for name, path in files_of(folder)}
        for id, folder in source_folders(raw).items()
    }
    return digest_of([code_hash(), files])


def no_longer_as_read(inputs: InputHashes, raw: Path) -> list[str]:
    """The sources and files that differ now from what a build read."""
    folders = source_folders(raw)
    return sorted(folders.keys() ^ inputs.keys()) + [
        f"{id}/{name}"
        for id in sorted(folders.keys() & inputs.keys())
        for name, digest in inputs[id].items()
        if hash_if_readable(folders[id] / name) != digest
    ]
