"""Remembers the last build, so that one with the same inputs and code need not run."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mortcat.store import layout
from mortcat.store.latest import version_held
from mortcat.store.verify import is_intact

_STAMP = ".last-build.json"


def write_stamp(catalog: Path, fingerprint: str, outcome: Mapping[str, Any]) -> None:
    """`outcome` has the build's `version` and `content_hash`, and whatever else it reported."""
    (catalog / _STAMP).write_text(json.dumps({"fingerprint": fingerprint, **outcome}), "utf-8")


def last_outcome(catalog: Path, fingerprint: str) -> dict[str, Any] | None:
    """What the last build reported, if it had this fingerprint and its version still stands."""
    try:
        stamp: dict[str, Any] = json.loads((catalog / _STAMP).read_bytes())
        number = stamp["version"]
        stands = (
            stamp["fingerprint"] == fingerprint
            and layout.version_numbers(catalog)[-1] == number == version_held(catalog)
            and layout.read_manifest(catalog, number)["content_hash"] == stamp["content_hash"]
        )
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return stamp if stands and is_intact(catalog, number) else None


def is_current(catalog: Path, fingerprint: str) -> bool:
    return last_outcome(catalog, fingerprint) is not None
