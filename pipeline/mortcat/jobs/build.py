"""Building the catalogue, one build at a time, and only if something has changed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from filelock import FileLock, Timeout

from mortcat.author.staging import tidy
from mortcat.defs.launch import build_if_changed
from mortcat.errors import MortcatError, caution
from mortcat.results import Rows

Progress: TypeAlias = Callable[[str, int], None]


@dataclass(frozen=True, repr=False, kw_only=True)
class Build(Rows):
    """The `version` that is now current, and whether it `is_new`. Its rows count the verdicts."""

    catalog: Path
    version: int
    is_new: bool
    content_hash: str
    verdicts: dict[str, int]


def build(raw: Path, catalog: Path, force: bool, progress: Progress | None) -> Build:
    """Read every source, check it, and publish a version if the content is new."""
    if raw.exists() and not raw.is_dir():
        raise MortcatError(f"{raw}: this is not a folder of sources")
    if not raw.exists() and raw != Path("raw"):
        caution(f"{raw} does not exist, so only the shipped sources are built.")
    with _our_turn(catalog):
        tidy(raw)
        outcome = build_if_changed(raw, catalog, force, progress or (lambda *_: None))
    read, unchanged = outcome.files_read, outcome.files_unchanged
    notes = [f"Imported files: {read} read, {unchanged} unchanged"] if read or unchanged else []
    notes += outcome.left_out
    place = f"version {outcome.version} in {catalog}"
    news = f"Published {place}" if outcome.is_new else f"Nothing changed: {place} is current"
    rows = [{"verdict": name, "values": count} for name, count in outcome.verdicts.items()]
    own = {
        name: getattr(outcome, name) for name in ("version", "is_new", "content_hash", "verdicts")
    }
    return Build(
        f"{news} (content {outcome.content_hash[:12]})", rows, (), notes, catalog=catalog, **own
    )


@contextmanager
def _our_turn(catalog: Path) -> Iterator[None]:
    catalog.mkdir(parents=True, exist_ok=True)
    lock = FileLock(catalog / ".build.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        caution(f"Waiting for another build of {catalog} to finish.")
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
