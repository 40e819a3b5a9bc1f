"""The site's files: their names, and the form in which a page can load data from disk."""

import hashlib
import json
import re
from typing import NamedTuple

_PLAIN = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)[0-9]", re.IGNORECASE)


class File(NamedTuple):
    path: str
    content: bytes


def table_stem(table_id: str) -> str:
    """A name that is safe on any file system and in a URL. No two ids differ by case alone."""
    plain = _PLAIN.fullmatch(table_id) and not _WINDOWS_DEVICE.fullmatch(table_id)
    return table_id if plain else _hashed(table_id)


def source_stem(source_id: str) -> str:
    """The same for a source, whose id may differ from another's by case alone."""
    return table_stem(source_id) if source_id == source_id.lower() else _hashed(source_id)


def _hashed(id: str) -> str:
    words = "-".join(re.findall("[A-Za-z0-9]+", id))[:40] or "id"
    return f"{words}~{hashlib.sha256(id.encode()).hexdigest()[:12]}"


def data_file(name: str, data: object) -> File:
    """Browsers refuse to fetch from disk, but they run a script there: see static/js/data.js."""
    text = json.dumps(data, separators=(",", ":"))
    return File(f"data/{name}.js", f'receive("{name}",{text});\n'.encode())
