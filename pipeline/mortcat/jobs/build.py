"""Building the catalogue, one build at a time, and only if something has changed."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from filelock import FileLock, Timeout

from mortcat.author.staging import tidy
from mortcat.build.incremental.read_ahead import ReadAhead
from mortcat.build.incremental.source_files import SourceFiles
from mortcat.errors import MortcatError, caution
from mortcat.locations import source_folders
from mortcat.results import Result, Row
from mortcat.store.inputs import fingerprint
from mortcat.store.layout import version_numbers
from mortcat.store.stamp import last_outcome, write_stamp

Progress: TypeAlias = Callable[[str, int], None]


@dataclass(frozen=True, repr=False)
class Build(Result):
    """The `version` that is now current, whether it `is_new`, and its `content_hash`.

    Its rows count the printed values by verdict.
    """

    catalog: Path
    version: int
    is_new: bool
    content_hash: str
    verdicts: dict[str, int]
    notes: Sequence[str]

    @property
    def title(self) -> str:
        version = f"version {self.version} in {self.catalog}"
        news = f"Published {version}" if self.is_new else f"Nothing changed: {version} is current"
        return f"{news} (content {self.content_hash[:12]})"

    def records(self) -> list[Row]:
        return [{"verdict": name, "values": count} for name, count in self.verdicts.items()]


def build(raw: Path, catalog: Path, force: bool, progress: Progress | None) -> Build:
    """Read every source, check it, and publish a version if the content is new."""
    if raw.exists() and not raw.is_dir():
        raise MortcatError(f"{raw}: this is not a folder of sources")
    if not raw.exists() and raw != Path("raw"):
        caution(f"{raw} does not exist, so only the shipped sources are built.")
    notes: list[str] = []
    with _our_turn(catalog):
        tidy(raw)
        before = fingerprint(raw)
        outcome = None if force else last_outcome(catalog, before)
        if outcome is None:
            with _seldom_collecting():
                outcome = _run(raw, catalog, force, progress or (lambda *_: None), notes)
            if fingerprint(raw) == before:
                with suppress(OSError):  # without it, the next build merely takes longer
                    write_stamp(catalog, before, outcome | {"is_new": False})
    facts = {name: outcome[name] for name in ("version", "is_new", "content_hash", "verdicts")}
    return Build(catalog, **facts, notes=notes)


def _run(
    raw: Path, catalog: Path, afresh: bool, progress: Progress, notes: list[str]
) -> dict[str, Any]:
    versions, raw = version_numbers(catalog), raw.absolute()
    files = SourceFiles(source_folders(raw), catalog.absolute(), afresh)
    try:
        with closing(ReadAhead(files)) as ahead:  # before Dagster is loaded, which takes seconds
            from mortcat.defs.runner import run_build

            outcome = run_build(raw, files, ahead, progress)
    except MortcatError as error:
        if version_numbers(catalog) == versions:
            error.add_note("The build stopped, and no version is published.")
        raise
    if outcome.files_read or outcome.files_unchanged:
        notes.append(
            f"Imported files: {outcome.files_read} read, {outcome.files_unchanged} unchanged"
        )
    return outcome.published._asdict() | {"verdicts": outcome.verdicts}


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """A build keeps most of its objects to its end, so looking for garbage sooner is time lost."""
    usual = gc.get_threshold()
    gc.set_threshold(5_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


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
