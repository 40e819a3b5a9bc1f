"""Putting source folders into raw/ whole, one writer at a time.

A folder is written under `raw/.new-*/new/` and renamed into place. One that it replaces waits
under `raw/.new-*/old/` meanwhile, where `locations` still finds it if the writer is killed.
"""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from mortcat.errors import MortcatError
from mortcat.locations import SET_ASIDE, STAGING_PREFIX, source_folders
from mortcat.store.flushing import flush_tree
from mortcat.store.latest import flush

if sys.platform != "win32":
    import fcntl


@contextmanager
def new_sources(raw: Path) -> Iterator[Path]:
    """A place to write source folders. Each then goes into `raw` whole, in place of any of its
    name. After an error, `raw` is as it was. Other writers wait, so a name that is free stays so.
    """
    made = [folder for folder in (raw, *raw.parents) if not folder.exists()]
    with _our_turn(raw):
        _clear_leftovers(raw)
        hidden = Path(tempfile.mkdtemp(prefix=STAGING_PREFIX, dir=raw))
        try:
            (staging := hidden / "new").mkdir()
            (hidden / SET_ASIDE).mkdir()
            yield staging
            flush_tree(hidden)
            for folder in sorted(staging.iterdir()):
                if (place := raw / folder.name).exists():
                    place.rename(hidden / SET_ASIDE / folder.name)
                folder.rename(place)
            for folder in (raw, *(new.parent for new in made)):
                flush(folder)
        finally:
            _clear_leftovers(raw)
            with suppress(OSError):  # they stay if anything is in them
                for folder in made:
                    folder.rmdir()


@contextmanager
def new_source(raw: Path, name: str) -> Iterator[Path]:
    """A folder to fill. It becomes `raw/name` whole, or leaves `raw` as it was."""
    with new_sources(raw) as staging:
        taken = {id.lower(): path for id, path in source_folders(raw).items()}.get(name)
        if taken or (taken := raw / name).exists():
            raise MortcatError(
                f"{taken}: this source exists already; remove it, or choose another id"
            )
        (staging / name).mkdir()
        yield staging / name


def tidy(raw: Path) -> None:
    """Clear what a killed writer left, if `raw` can be written to."""
    if any(raw.glob(f"{STAGING_PREFIX}*")):
        with suppress(OSError), _our_turn(raw):
            _clear_leftovers(raw)


def _clear_leftovers(raw: Path) -> None:
    """A source that was set aside goes back, unless its replacement has arrived."""
    for hidden in raw.glob(f"{STAGING_PREFIX}*/"):
        set_aside = {old.name: old for old in hidden.glob(f"{SET_ASIDE}/*")}
        # As earlier releases named them.
        set_aside |= {old.name.removeprefix("old-"): old for old in hidden.glob("old-*")}
        for name, old in set_aside.items():
            if not (raw / name).exists():
                old.rename(raw / name)
                flush(raw)
        shutil.rmtree(hidden, ignore_errors=True)


@contextmanager
def _our_turn(raw: Path) -> Iterator[None]:
    """Lock the folder itself where the system can, so that no lock file is left among sources."""
    with ExitStack() as held:
        while True:
            raw.mkdir(parents=True, exist_ok=True)
            if (handle := _locked(raw)) is None:
                held.enter_context(FileLock(raw / ".lock"))
                break
            held.callback(os.close, handle)
            if os.fstat(handle).st_nlink:  # or else the last writer failed, and removed the folder
                break
        yield


def _locked(folder: Path) -> int | None:
    if sys.platform == "win32":
        return None
    handle = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX)
    except OSError:  # as on NFS
        os.close(handle)
        return None
    return handle
