"""The index of a shared place: which versions it has, and the hash of each one's manifest."""

import json
import re
from typing import Any, NamedTuple

from mortcat.errors import MortcatError
from mortcat.store import layout

MOST_BYTES = 50_000_000  # of an index or a manifest


class Entry(NamedTuple):
    version: int
    manifest_sha256: str
    content_hash: str
    created: str

    @property
    def folder(self) -> str:
        """Two histories never share a folder, so neither can overwrite the other's files."""
        return f"versions/{self.version}-{self.manifest_sha256[:16]}"


def is_hash(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch("[0-9a-f]{64}", text))


def parse(data: bytes, where: str) -> dict[int, Entry]:
    """Paths are made only from the numbers and hashes in it, so it can name no other file."""
    try:
        index: dict[str, Any] = json.loads(data)
        if index["format_version"] > layout.FORMAT_VERSION:
            raise MortcatError(f"{where}: a later mortcat wrote this; upgrade mortcat to use it")
        entries = [Entry(*(row[name] for name in Entry._fields)) for row in index["versions"]]
        if all(
            type(e.version) is int and e.version > 0 and is_hash(e.manifest_sha256) for e in entries
        ):
            return {entry.version: entry for entry in sorted(entries)}
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise MortcatError(f"{where}: damaged: it is not the index of a catalogue")


def as_bytes(entries: dict[int, Entry]) -> bytes:
    versions = [entries[n]._asdict() | {"folder": entries[n].folder} for n in sorted(entries)]
    index = {"format_version": layout.FORMAT_VERSION, "versions": versions}
    return json.dumps(index, indent=1).encode() + b"\n"
