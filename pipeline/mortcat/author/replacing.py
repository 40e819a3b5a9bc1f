"""Replacing an added file, without losing anything that the new one does not stand in for."""

import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from mortcat.author.register import Register
from mortcat.build.sources import SourceSet
from mortcat.errors import MortcatError, SourceError
from mortcat.ids import folded
from mortcat.ingest.formats.files import File
from mortcat.ingest.source import Folder, Imported
from mortcat.locations import SOURCE_FILE

_IDS_NAMED = 10


def refuse_dropping(
    folder: Path, stored: Imported, file: File, tables: Sequence[str], experiences: Sequence[str]
) -> None:
    """Refuse a `file`, with these ids, that lacks any part of the source in `folder`."""
    old_tables, old_experiences = _ids_held(folder, stored)
    dropped = _lacking(old_tables, tables)
    dropped += [f"the experience {id}" for id in _lacking(old_experiences, experiences)]
    if dropped:
        more = f" and {len(dropped) - _IDS_NAMED:,} more" * (len(dropped) > _IDS_NAMED)
        place = Folder(folder)
        file.refuse(
            f"--replace would also remove {', '.join(dropped[:_IDS_NAMED])}{more}, which "
            f"{place.where(stored.file)} holds and this file does not; correct the stored file, "
            f"give another --id, or delete {place.where('')} to withdraw all that it holds"
        )


def _ids_held(folder: Path, stored: Imported) -> tuple[list[str], list[str]]:
    """The stored file may have been edited, so the ids noted with it are only the fallback."""
    with suppress(SourceError):
        source = SourceSet({folder.name: folder}).source(folder.name)
        if contents := source.contents:
            return source.table_ids, [str(part.own_id) for part in contents.counts]
    return stored.tables, stored.experiences


def _lacking(old: Sequence[str], new: Sequence[str]) -> list[str]:
    kept = set(map(folded, new))
    return [id for id in old if folded(id) not in kept]


def carry_over(folder: Path, stored: Imported, replacement: Path) -> None:
    """Copy what else the user keeps in the source's folder, such as errata and notes."""
    for path in folder.iterdir():
        copy = replacement / path.name
        if path.name in (SOURCE_FILE, stored.file) or copy.exists():
            continue
        if path.is_dir() and not path.is_symlink():
            shutil.copytree(path, copy, symlinks=True)
        else:
            shutil.copy2(path, copy, follow_symlinks=False)


def check_replacement(register: Register, sources: SourceSet, id: str, may_drop: bool) -> list[str]:
    """Refuse new recipes for a source if others could not then be built. Say what they affect.

    The `register` has the source as it is stored, and `sources` has its replacement.
    """
    old, dependants = register.recipes(id), register.dependants(id)
    published = [key for key, entry in old.entries.items() if getattr(entry, "publish", True)]
    if problems := sources.gather([id, *dependants])[1]:
        raise SourceError([*problems, f"{id} is not replaced, since the build would fail as above"])
    notes = []
    if dropped := ", ".join(_lacking(published, sources.source(id).table_ids)):
        if not may_drop:
            raise MortcatError(
                f"--replace would also remove {dropped}, which {id} holds; revise the recipe of "
                "that source, and add it with --replace"
            )
        notes.append(f"The next build withdraws {dropped}.")
    if named := [table for tables in dependants.values() for table in tables]:
        notes.append(f"These depend on it, and the next build revises them: {', '.join(named)}.")
    return notes


def keep_other_files(folder: Path, replacement: Path) -> None:
    """Copy the files of a source of recipes that its replacement lacks, such as notes."""
    for path in folder.rglob("*"):
        if not path.is_dir() and not (copy := replacement / path.relative_to(folder)).exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, copy, follow_symlinks=False)
