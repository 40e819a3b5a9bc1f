"""Reading a corrected file in the way that the file which it replaces was read."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from mortcat.author.adding import Understood, stored_name, understand
from mortcat.author.register import Register, id_keys
from mortcat.build.imports.identifying import stem_of
from mortcat.errors import SourceError
from mortcat.ids import folded
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.reader import read_as_recorded
from mortcat.ingest.formats.recorded.reading import Reading, TableReading
from mortcat.ingest.formats.tabular.units import unit_in
from mortcat.ingest.source import Description, Folder, Imported
from mortcat.locations import SOURCE_FILE

_STATED_FACTS = ("id", "name", "sex", "country", "age_basis", "base_year")
_TABLE_FACTS = (*_STATED_FACTS, "period", "duration", "weighting", "age_0", "grid")
# What a user may have stated in source.yaml, apart from `imported`.
_DESCRIBING = set(Description.model_fields) - {"imported", "document_sha256"}
# Options that say what the figures mean, and those that say where they are.
_MEANING = (
    *("unit", "quantity", "rows", "ultimate", "exposure", "expand"),
    *("grid_years", "improvement_sign"),
)
_SELECTING = ("sheets", "columns", "age_column", "decimal", "encoding", "hidden", "as_stated")


class _Original(NamedTuple):
    """The source to be replaced. `file` is None if its stored file cannot be read."""

    folder: Folder
    description: Description
    spec: Imported
    file: File | None

    def understood(self, **settings: Any) -> Understood | None:
        """Return the stored file as it is read with these settings, or None if it is refused."""
        facts = self.spec.model_dump(include=set(_STATED_FACTS))
        with suppress(SourceError):
            return understand(self.file, facts | settings) if self.file else None
        return None


def understand_replacement(
    file: File, settings: Mapping[str, Any], register: Register, notes: list[str]
) -> Understood:
    """Like `understand`, but keep what was recorded wherever `settings` do not override it."""
    guess = None
    with suppress(SourceError):
        guess = understand(file, settings)
    if (original := _original(file, settings, guess, register)) is None:
        if settings.get("id") is None:
            notes += _namesake_notes(file, register)
        return guess or understand(file, settings)
    stored, given = original.spec, settings["options"].model_dump(exclude_defaults=True)
    kept = dict(settings) | {
        name: getattr(stored, name) for name in _STATED_FACTS if settings.get(name) is None
    }
    if stored.reading and not settings.get("reading") and not (guess and guess.spec.layout):
        found = _as_recorded(file, kept, given, original, stored.reading, notes)
    else:
        if not settings.get("reading"):
            kept["options"] = stored.options.model_copy(update=given)
        found = guess if guess and kept == settings else understand(file, kept)
    return found._replace(description=_described(found.description, settings, original))


def _original(
    file: File, settings: Mapping[str, Any], guess: Understood | None, register: Register
) -> _Original | None:
    """Find the source by the file's ids or, since a guess may fail, by what its ids start with."""
    keys = id_keys(guess.spec.tables, guess.spec.experiences) if guess else {}
    names = [register.owners[key] for key in keys if key in register.owners]
    names = [name for name in names if name not in register.giving_way]
    if not names and not (guess and guess.spec.layout):
        named = {"file": stored_name(Path(file.path).name), "id": settings.get("id")}
        stem = stem_of(Imported.model_validate(named))
        names = [owner] if (owner := register.owner(stem)) else []
        names += [
            name
            for name, description in register.descriptions.items()
            if description.imported and folded(stem_of(description.imported)) == folded(stem)
        ]
        names = [name for name in names if name not in register.giving_way]
    description = register.descriptions.get(names[0]) if names else None
    if description is None or (spec := description.imported) is None or spec.study:
        return None
    folder, old = Folder(register.folders[names[0]]), None
    with suppress(SourceError):
        data = folder.read_bytes(spec.file)
        is_unedited = folder.hashes[spec.file] == description.document_sha256
        old = File(spec.file, data, was_accepted=is_unedited)
    return _Original(folder, description, spec, old)


def _namesake_notes(file: File, register: Register) -> list[str]:
    """A file's name alone is too weak a reason to replace a source, but is worth a note."""
    name = stored_name(Path(file.path).name)
    return [
        f"{name}: this replaces nothing, so it is read as a new file. To replace the source "
        f"{source}, which has a file of the same name, give --id {spec.id}."
        for source, description in register.descriptions.items()
        if (spec := description.imported) and spec.id and spec.file == name
    ]


def _as_recorded(
    file: File,
    settings: Mapping[str, Any],
    given: Mapping[str, Any],
    original: _Original,
    recorded: Reading,
    notes: list[str],
) -> Understood:
    """Use the options that gave the recorded reading, so that the file gets the same checks.

    If no options give that reading, it was written by hand, and is followed as it stands.
    """
    where = original.folder.where(SOURCE_FILE)
    options, guessed = _reproducing(original, recorded) or (None, recorded)
    try:
        if options is None and not given:
            read_as_recorded(file, recorded, is_edited=True)
            return understand(file, {**settings, "reading": recorded})
        options = _options_of(recorded, *_MEANING, "sheets") if options is None else options
        found = understand(file, {**settings, "options": Options(**{**options, **given})})
    except SourceError as error:
        raise SourceError(
            [
                *error.problems,
                f"{file.path}: --replace keeps the reading in {where}, and this file does not fit "
                "it. Correct the file, or say how to read it with options or --reading",
            ]
        ) from None
    if (reading := found.spec.reading) is None:
        return found
    earlier = {
        folded(str(t.id)): (t, r) for t, r in zip(guessed.tables, recorded.tables, strict=True)
    }
    if not given and not any(folded(str(table.id)) in earlier for table in reading.tables):
        file.refuse(
            f"it gives {', '.join(found.spec.tables + found.spec.experiences)}, and none of the "
            f"ids in {where}. Choose its tables with --column or --sheet, or give another --id"
        )
    tables = []
    for table in reading.tables:
        if pair := earlier.get(folded(str(table.id))):
            _refuse_other_meaning(file, table, pair[1], given, where)
        tables.append(_with_recorded_facts(table, *pair) if pair else table)
    if list(map(_columns, tables)) != list(map(_columns, recorded.tables)):
        notes.append(
            f"{Path(file.path).name}: its columns are not those recorded in {where}, so they were "
            "found again. Units and quantities are as recorded, unless an option changed them."
        )
    if tables == reading.tables:
        return found
    amended = reading.model_copy(update={"tables": tables})
    return understand(file, {**settings, "options": Options(), "reading": amended})


def _meaning(table: TableReading) -> dict[str, Any]:
    """Return what decides the meaning of a table's figures, by the option that states it."""
    is_rates = table.kind != "experience"
    return {
        "unit": table.columns[0].unit if is_rates else None,
        "quantity": table.quantity if is_rates else None,
        "rows": table.select_rows,
        "ultimate": table.ultimate,
        "exposure": table.exposure,
        "expand": table.expand,
        "grid_years": table.grid and table.grid.by.removesuffix("_year"),
        "improvement_sign": table.improvement_sign if table.kind == "improvement" else None,
    }


def _options_of(reading: Reading, *names: str) -> dict[str, Any]:
    """Return those of the named options on which all the tables of a reading agree."""
    ranges = [cells for table in reading.tables for cells in table.ranges]
    stated = [_meaning(table) for table in reading.tables]
    stated += [{"age_column": str(cells.age), "decimal": cells.decimal} for cells in ranges]
    options: dict[str, Any] = {"encoding": reading.encoding, "hidden": True, "as_stated": True}
    options["sheets"] = sorted({cells.sheet for cells in ranges if cells.sheet})
    options["columns"] = list(
        dict.fromkeys(c.heading or str(c.column) for cells in ranges for c in cells.columns)
    )
    for name in set(names) - set(options):
        values = {each[name] for each in stated if each.get(name)}
        options[name] = values.pop() if len(values) == 1 else None
    return {name: options[name] for name in names if options[name]}


def _candidate_options(reading: Reading) -> Iterator[dict[str, Any]]:
    """The fewest first, so that the new file's own headings are used where the old file's were."""
    yield {}
    yield _options_of(reading, *(name for name in _MEANING if name != "quantity"))
    for count in (0, 1, 2, len(_SELECTING) - 1, len(_SELECTING)):
        yield _options_of(reading, *_MEANING, *_SELECTING[:count])


def _reproducing(original: _Original, recorded: Reading) -> tuple[dict[str, Any], Reading] | None:
    """Return the first options that read the stored file as recorded, and the reading they give."""
    wanted = [(table.ranges, _meaning(table)) for table in recorded.tables]
    for options in _candidate_options(recorded):
        found = original.understood(options=Options(**options))
        reading = found.spec.reading if found else None
        if reading and [(table.ranges, _meaning(table)) for table in reading.tables] == wanted:
            return options, reading
    return None


def _refuse_other_meaning(
    file: File, table: TableReading, recorded: TableReading, given: Mapping[str, Any], where: str
) -> None:
    old, new = _meaning(recorded), _meaning(table)
    old_unit, new_unit = (unit_in(each.columns[0].heading or "")[0] for each in (recorded, table))
    if new_unit and new_unit != old_unit:  # a recorded unit would otherwise override the heading
        new["unit"] = new_unit
    for name in _MEANING:
        if old[name] and new[name] and old[name] != new[name] and name not in given:
            flag = f"--{name.replace('_', '-')}"
            file.refuse(
                f"{where} records {recorded.id} with {flag} {old[name]}, but this file reads as "
                f"{flag} {new[name]}. Give {flag} to say which is right"
            )


def _with_recorded_facts(
    table: TableReading, guessed: TableReading, recorded: TableReading
) -> TableReading:
    """Keep each fact that the user edited, or that the new file no longer states."""
    facts = {
        name: getattr(recorded, name)
        for name in _TABLE_FACTS
        if getattr(table, name) is None or getattr(recorded, name) != getattr(guessed, name)
    }
    return table.model_copy(update=facts)


def _columns(table: TableReading) -> list[object]:
    return [(cells.sheet, cells.age, cells.columns) for cells in table.ranges]


def _described(new: Description, settings: Mapping[str, Any], original: _Original) -> Description:
    """Keep each key of source.yaml that the user stated, and that the old file did not supply."""
    old, spec = original.description, original.spec
    if old.model_dump(include=_DESCRIBING) == new.model_dump(include=_DESCRIBING):
        return new
    supplied = original.understood(options=spec.options, reading=spec.reading)
    overridden = {"notes"} | {
        key for key, name in (("citation", "citation"), ("title", "name")) if settings.get(name)
    }
    stated = {
        key: getattr(old, key)
        for key in _DESCRIBING - overridden
        if getattr(old, key) != getattr(supplied.description if supplied else new, key)
    }
    if old.citation.endswith(f", from the file {spec.file}."):  # the default, which names the file
        stated.pop("citation", None)
    return new.model_copy(update=stated)
