"""Hashes of what a build depends on: the sources' files, and the program."""

import hashlib
import json
import os
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import IO, TypeAlias

from mortcat.locations import source_folders

#: The SHA-256 of each file, by source and then by path within the source's folder.
InputHashes: TypeAlias = Mapping[str, Mapping[str, str]]


def stream_hash(stream: IO[bytes]) -> str:
    """Return the SHA-256 of a stream. This is quicker than `hashlib.file_digest` on small files."""
    digest = hashlib.sha256()
    while block := stream.read(65_536):
        digest.update(block)
    return digest.hexdigest()


def file_hash(path: Path) -> str:
    with path.open("rb", buffering=0) as file:
        return stream_hash(file)


def hash_if_readable(path: Path) -> str | None:
    try:
        return file_hash(path)
    except OSError:
        return None


def hashes_in(folder: Path) -> dict[str, str | None]:
    """Return the hash of every file of a source, by its path within the folder."""
    return {name: hash_if_readable(path) for name, path in files_of(folder)}


def digest_of(content: object) -> str:
    """The SHA-256 of plain data, whatever the order of its mappings."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def files_of(folder: Path, prefix: str = "") -> Iterator[tuple[str, Path]]:
    """Every file of a source, with its name in the folder."""
    try:
        with os.scandir(folder) as found:
            entries = sorted(found, key=lambda entry: entry.name)
    except OSError:  # gone or unreadable, which reading the source will report
        return
    for entry in entries:
        if entry.is_dir() and not (entry.is_symlink() and _leads_back(folder, entry.name)):
            yield from files_of(folder / entry.name, f"{prefix}{entry.name}/")
        elif entry.is_file():
            yield prefix + entry.name, folder / entry.name


def _leads_back(folder: Path, link: str) -> bool:
    target = (folder / link).resolve()
    return any(target == above.resolve() for above in (folder, *folder.parents))


@cache
def code_hash() -> str:
    """Taken once, since a process goes on running the code that it loaded."""
    hashes = {}
    for package in ("mortcat", "mortcat_schemas"):
        spec = find_spec(package)  # not imported, since the schemas would load pandera
        for name, path in files_of(Path(str(spec and spec.origin)).parent):
            if path.suffix in (".py", ".sql") or name.startswith("data/"):
                hashes[f"{package}/{name}"] = file_hash(path)
    return digest_of(hashes)


def no_longer_as_read(inputs: InputHashes, raw: Path) -> list[str]:
    """The sources and files that differ now from what a build read."""
    folders = source_folders(raw)
    return sorted(folders.keys() ^ inputs.keys()) + [
        f"{id}/{name}"
        for id in sorted(folders.keys() & inputs.keys())
        for name, digest in inputs[id].items()
        if hash_if_readable(folders[id] / name) != digest
    ]
