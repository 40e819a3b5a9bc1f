"""Putting a site in its folder: whole or not at all, and never over a file of the user's."""

import os
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from mortcat.errors import MortcatError
from mortcat.present.site.files import File
from mortcat.store.flushing import flush_tree
from mortcat.store.latest import flush

MANIFEST = "mortcat-site.txt"

_HEADING = "# The files that `mortcat site` wrote, and that it may replace."
_FILE_MANAGERS = {".DS_Store", "Thumbs.db", "desktop.ini"}


class Written(NamedTuple):
    files: int
    size: int


def write_whole(to: Path, files: Iterable[File]) -> Written:
    """The site is drafted beside `to`, and then takes its place."""
    target = Path(os.path.realpath(to))
    _refuse_loss(to, target)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        work = Path(tempfile.mkdtemp(prefix=".mortcat-site-", dir=target.parent))
        try:
            written = _draft(work / "new", files)
            flush_tree(work / "new")
            _refuse_loss(to, target)  # again, since a large site takes a while
            _swap(work / "new", target, work / "old")
            flush(target.parent)
        finally:
            shutil.rmtree(work, ignore_errors=True)
    except OSError as error:
        raise MortcatError(f"{to}: cannot be written: {error.strerror}") from None
    return written


def _refuse_loss(to: Path, target: Path) -> None:
    if not target.exists():
        return
    if not target.is_dir():
        raise MortcatError(f"{to}: this is not a folder")
    own = _listed(target / MANIFEST)
    if others := sorted(_held(target) - own):
        more = f" and {len(others) - 1:,} more" if others[1:] else ""
        if own:
            raise MortcatError(
                f"{to}: this site also holds {others[0]}{more}, which a new site would not keep; "
                "move what is yours, or name another folder"
            )
        raise MortcatError(
            f"{to}: this is not a site, and it holds {others[0]}{more}; name a new or empty folder"
        )
    if Path.cwd().is_relative_to(target):
        raise MortcatError(f"{to}: the folder is replaced whole, so run the command outside it")


def _listed(manifest: Path) -> set[str]:
    lines = manifest.read_text("utf-8", "replace").splitlines() if manifest.is_file() else []
    return {MANIFEST, *lines[1:]} if lines[:1] == [_HEADING] else set()


def _held(folder: Path) -> set[str]:
    return {
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*")
        if (path.is_symlink() or not path.is_dir()) and path.name not in _FILE_MANAGERS
    }


def _draft(folder: Path, files: Iterable[File]) -> Written:
    sizes = {}
    for name, content in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as stream:
            sizes[name] = stream.write(content)
    (folder / MANIFEST).write_bytes("\n".join([_HEADING, *sizes, ""]).encode())
    return Written(len(sizes), sum(sizes.values()))


def _swap(new: Path, target: Path, old: Path) -> None:
    try:
        if target.exists():
            shutil.copymode(target, new)
            target.rename(old)
        new.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
