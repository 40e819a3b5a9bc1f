"""Writing the file that --to names."""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from mortcat.errors import MortcatError
from mortcat.jobs.version import Version
from mortcat.locations import shipped
from mortcat.store.latest import flush


@dataclass(frozen=True, repr=False)
class Written:
    """The `path` of a file or folder, a `summary` of what went into it, and any `notes`."""

    path: Path
    summary: str
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return "\n".join([self.summary, *self.notes])


def refuse_protected(to: Path, version: Version) -> None:
    """Nothing is written among the versions or the sources, even through a link."""
    target = Path(os.path.realpath(to))
    for folder, what in (
        (version.path / "versions", "the catalogue's versions, which never change"),
        (version.raw, "the sources; `mortcat add` puts a file there"),
        (shipped("raw"), "the shipped sources"),
    ):
        same = folder.exists() and any(p.exists() and p.samefile(folder) for p in target.parents)
        if same or target.is_relative_to(os.path.realpath(folder)):
            raise MortcatError(f"{to}: this is among {what}")


def output_path(to: Path, version: Version) -> Path:
    """The file that would be written, through any links, if it may be."""
    refuse_protected(to, version)
    target = Path(os.path.realpath(to))
    if target.exists() and not target.is_file():
        raise MortcatError(f"{to}: this is not an ordinary file")
    if not target.parent.is_dir():
        raise MortcatError(f"{to}: there is no folder {to.parent}")
    return target


def write_whole(target: Path, data: bytes) -> None:
    """A failure leaves any earlier file as it was."""
    draft = target.with_name(f".mortcat-{os.getpid()}.part")
    try:
        with draft.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
        with suppress(PermissionError):  # a folder that can be written to but not listed
            flush(target.parent)
    except OSError as error:
        raise MortcatError(f"{target}: cannot be written: {error.strerror}") from None
    finally:
        draft.unlink(missing_ok=True)
