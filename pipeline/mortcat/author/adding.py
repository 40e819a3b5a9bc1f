"""Storing users' files under raw/, unchanged, each with a source.yaml that says how to read it."""

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from mortcat.author.drafts import folder_name, yaml_text
from mortcat.author.register import Register, id_keys
from mortcat.author.replacing import carry_over, refuse_dropping
from mortcat.build.imports.identifying import identified
from mortcat.build.imports.tables import grid_id, grids_in
from mortcat.declared import Declared
from mortcat.errors import SourceError
from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.reader import read_as_recorded, read_contents
from mortcat.ingest.formats.recorded.reading import Reading
from mortcat.ingest.source import ERRATA_FILE, Description, Folder, Imported
from mortcat.locations import SOURCE_FILE

SUFFIXES = {".csv", ".tsv", ".txt", ".dat", ".xml", ".xtbml", ".parquet"}
SUFFIXES |= {".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".pdf"}


def files_under(folder: Path) -> tuple[list[Path], list[Path]]:
    """The files that may hold tables, and the rest. Hidden files and Excel's locks are neither."""
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not any(part.startswith((".", "~$", "__")) for part in path.relative_to(folder).parts)
    ]
    wanted = [path for path in files if path.suffix.lower() in SUFFIXES]
    return wanted, sorted(set(files) - set(wanted))


@dataclass
class Addition:
    """One file, understood. `outcome` is added, replaced or unchanged, or `to be` so."""

    path: Path
    contents: Contents
    spec: Imported
    source_id: str
    outcome: str


def stored_name(name: str) -> str:
    """Nothing in a file's name can hide it, leave its folder, or take the place of source.yaml."""
    path = Path(re.sub(r"[^\w.()+\- ]+", "-", name).strip(". -") or "table")
    name = path.stem[:80] + path.suffix[:10]
    reserved = r".*\.yaml|tables|(con|prn|aux|nul|com\d|lpt\d)(\..*)?"
    return f"file-{name}.data" if re.fullmatch(reserved, name, re.IGNORECASE) else name


class Understood(NamedTuple):
    """A file's parts under their ids, and the source.yaml that will give the same again."""

    contents: Contents
    description: Description
    spec: Imported


def understand(file: File, settings: Mapping[str, Any]) -> Understood:
    """`settings` are keys of `imported`, and optionally the `citation`."""
    path, stated = Path(file.path), dict(settings)
    citation = stated.pop("citation", None)
    spec = Imported(file=stored_name(path.name), **stated)
    read = (
        read_as_recorded(file, spec.reading) if spec.reading else read_contents(file, spec.options)
    )
    contents = identified(read, spec, file)
    tables = [str(part.own_id) for part in (*contents.tables, *contents.others)]
    noted: dict[str, Any] = {
        "tables": [*tables, *grids_in(contents, spec)],
        "experiences": [str(part.own_id) for part in contents.counts],
    }
    if contents.reading:
        noted |= {"reading": _with_ids(contents.reading, contents, spec), "options": Options()}
    else:
        noted["layout"] = contents.format
    spec = spec.model_copy(update=noted)
    description = Description(
        title=spec.name or contents.title,
        citation=citation or contents.citation or f"{contents.title}, from the file {spec.file}.",
        publisher=contents.publisher,
        document_sha256=hashlib.sha256(file.data).hexdigest(),
        notes=contents.notes,
        imported=spec,
    )
    return Understood(contents, description, spec)


def _with_ids(reading: Reading, contents: Contents, spec: Imported) -> Reading:
    """Also with the type of an exposure, which an option may have given."""
    rates = iter(part for part in contents.tables if not part.expanded_from)
    others, counts, tables = iter(contents.others), iter(contents.counts), []
    for table in reading.tables:
        changes: dict[str, Any]
        if table.kind == "experience":
            changes = {"id": (part := next(counts)).own_id, "exposure": part.exposure_type}
        elif table.kind == "improvement" or table.bands:
            changes = {"id": next(others).own_id}
        else:
            changes = {"id": (own := next(rates)).own_id}
            if table.grid and own.grid_year:
                changes["grid"] = table.grid.model_copy(
                    update={"id": grid_id(own.grid_year, spec), "label": ""}
                )
        tables.append(table.model_copy(update=changes))
    return reading.model_copy(update={"tables": tables})


def stage(
    file: File,
    found: Understood,
    errata: bytes | None,
    register: Register,
    staging: Path | None,
    replace: bool,
) -> Addition:
    """If the file is new, write its source folder into `staging`. None makes a dry run."""
    path, (contents, description, spec) = Path(file.path), found
    keys = id_keys(spec.tables, spec.experiences)
    taken = {register.owners[key]: id for key, id in keys.items() if key in register.owners}
    taken = {owner: id for owner, id in taken.items() if owner not in register.giving_way}
    name, stored = next(iter(taken), ""), None
    if not taken:
        ids = [*spec.tables, *spec.experiences]
        name = register.free_name(folder_name(spec.id or (ids[0] if len(ids) == 1 else path.stem)))
    elif _is_stored(register, name, spec, file, errata) and not (
        replace and register.is_earlier(name)
    ):
        return Addition(path, contents, spec, name, "unchanged")
    else:
        stored = register.descriptions[name].imported if name in register.descriptions else None
        if not (replace and stored and len(taken) == 1):
            other = ", or --replace to take its place" if stored and not replace else ""
            file.refuse(f"the id {taken[name]} is taken by the source {name}; give --id{other}")
        refuse_dropping(register.folders[name], stored, file, spec.tables, spec.experiences)
        del register.descriptions[name]  # so that no second file replaces it
    register.owners |= dict.fromkeys(keys, name)
    if staging is None:
        return Addition(path, contents, spec, name, f"to be {'replaced' if taken else 'added'}")
    (staging / name).mkdir()
    (staging / name / spec.file).write_bytes(file.data)
    (staging / name / SOURCE_FILE).write_text(as_yaml(description), "utf-8", newline="\n")
    if errata is not None:
        (staging / name / ERRATA_FILE).write_bytes(errata)
    if stored:
        carry_over(register.folders[name], stored, staging / name)
    return Addition(path, contents, spec, name, "replaced" if taken else "added")


def as_yaml(declared: Declared) -> str:
    return yaml_text(_with_lists(declared.model_dump(exclude_defaults=True)))


def _with_lists(value: Any) -> Any:
    """Each a new one, so that YAML writes no anchor for one that is shared."""
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, list | tuple) else value


def _is_stored(
    register: Register, name: str, spec: Imported, file: File, errata: bytes | None
) -> bool:
    stored = register.descriptions[name].imported if name in register.descriptions else None
    if stored is None:
        return False
    if stored.is_earlier:  # it has no reading to compare, and its grids had no id
        unnoted = {"reading", "layout", "tables", *["options"] * (spec.reading is not None)}
        is_same = stored.model_dump(exclude=unnoted) == spec.model_dump(exclude=unnoted)
        is_same &= set(stored.tables) <= set(spec.tables)
    else:
        is_same = stored == spec
    with suppress(SourceError):
        folder = Folder(register.folders[name])
        has_errata = errata is None or folder.read_bytes(ERRATA_FILE) == errata
        return is_same and has_errata and folder.read_bytes(stored.file) == file.data
    return False
