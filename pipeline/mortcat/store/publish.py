"""Publishing a version. It is written to one side, and appears by a single rename."""

import json
import shutil
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import pyarrow
import pyarrow.parquet
from filelock import FileLock

from mortcat.errors import MortcatError
from mortcat.release import VERSION
from mortcat.store import datapackage, history, latest, layout
from mortcat.store.changes import Side
from mortcat.store.content import RelationContent, content_hash
from mortcat.store.database import EarlierDatabase, macro_text, write_database
from mortcat.store.inputs import InputHashes, code_hash, digest_of, no_longer_as_read
from mortcat.store.verify import highest_number, is_intact
from mortcat_schemas import Changes, Inputs, MortalityTables, Relation, Sources, Versions


class Published(NamedTuple):
    version: int
    content_hash: str
    is_new: bool


def publish(
    catalog: Path,
    raw: Path,
    relations: Mapping[type[Relation], RelationContent],
    inputs: InputHashes,
    run_id: str | None = None,
) -> Published:
    """Make the next version, unless the latest has the same content and is intact."""
    digest = content_hash({schema: rows.hash for schema, rows in relations.items()}, macro_text())
    staging = catalog / layout.STAGING
    catalog.mkdir(parents=True, exist_ok=True)
    with FileLock(catalog / layout.PUBLISH_LOCK):
        if changed := no_longer_as_read(inputs, raw):
            raise MortcatError(
                f"{raw}: {', '.join(changed[:5])} changed during the build; build again"
            )
        shutil.rmtree(staging, ignore_errors=True)
        try:
            return _publish(catalog, _Content(relations, digest, inputs, run_id))
        except (OSError, duckdb.Error) as error:
            cause = getattr(error, "strerror", None) or str(error)
            raise MortcatError(f"{catalog}: cannot be written: {cause}") from None
        finally:
            shutil.rmtree(staging, ignore_errors=True)


class _Content(NamedTuple):
    relations: Mapping[type[Relation], RelationContent]
    digest: str
    inputs: InputHashes
    run_id: str | None


def _publish(catalog: Path, content: _Content) -> Published:
    last = highest_number(catalog)
    numbers = reversed(layout.version_numbers(catalog))
    previous = next((number for number in numbers if is_intact(catalog, number)), None)
    if previous == last:
        if latest.version_held(catalog) != last:
            latest.catch_up(catalog, last)
        if layout.read_manifest(catalog, last)["content_hash"] == content.digest:
            return Published(last, content.digest, False)
    staging, folder = catalog / layout.STAGING, layout.version_folder(catalog, last + 1)
    _stage(catalog, staging, content, last + 1, previous)
    try:
        latest.prepare(catalog, staging)
        folder.parent.mkdir(exist_ok=True)
        staging.rename(folder)
    except OSError:
        (catalog / layout.NEXT_DATABASE).unlink(missing_ok=True)
        raise
    latest.flush(folder.parent)
    latest.install(catalog)
    return Published(last + 1, content.digest, True)


def _stage(
    catalog: Path, staging: Path, content: _Content, number: int, previous: int | None
) -> None:
    def written(schema: type[Relation], rows: pyarrow.Table | RelationContent) -> dict[str, Any]:
        table, count = (
            (rows.rows, rows.count) if isinstance(rows, RelationContent) else (rows, len(rows))
        )
        _write_parquet(layout.relation_file(staging, schema.relation_name()), schema, table)
        return datapackage.relation_resource(staging, schema, count)

    staging.mkdir()
    record = {
        "version": number,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "content_hash": content.digest,
        "format_version": layout.FORMAT_VERSION,
        "package_version": VERSION,
        "code_sha256": code_hash(),
        "inputs_sha256": digest_of(content.inputs),
        "dagster_run_id": content.run_id,
        "tables": content.relations[MortalityTables].count,
        "previous": previous,
    }
    inputs = Inputs.from_records(
        {"source_id": id, "file": name, "sha256": digest}
        for id, files in sorted(content.inputs.items())
        for name, digest in sorted(files.items())
    )
    with ThreadPoolExecutor(2) as threads:  # Arrow and DuckDB work without Python's lock
        resources = list(threads.map(written, content.relations, content.relations.values()))
        resources.append(written(Inputs, Inputs.to_arrow(inputs)))
        new = Side.of(staging, record | {"resources": resources})
        earlier = _earlier(catalog, previous, new, content)
        revised = earlier.revised if earlier else {}
        compared = threads.submit(history.changes_so_far, catalog, previous, number, new, revised)

        def relations() -> Iterator[type[Relation]]:
            yield from content.relations
            yield Inputs
            changes, record["tables_changed"] = compared.result()
            resources.append(written(Changes, changes))
            resources.append(written(Versions, history.versions_so_far(catalog, previous, record)))
            yield from (Changes, Versions)

        write_database(staging, relations(), earlier)
    citations = content.relations[Sources].table()["citation"].to_pylist()
    manifest = datapackage.describe(staging, record, resources, citations, content.inputs)
    text = json.dumps(manifest, indent=1, ensure_ascii=False) + "\n"
    (staging / layout.MANIFEST).write_bytes(text.encode())
    for path in (*staging.iterdir(), staging):
        latest.flush(path)


def _write_parquet(path: Path, schema: type[Relation], rows: pyarrow.Table | Path) -> None:
    if isinstance(rows, Path):
        shutil.copyfile(rows, path)
        return
    repetitive = [spec.name for spec in schema.specs() if not spec.is_computed]
    with path.open("wb") as file:
        pyarrow.parquet.write_table(rows, file, compression="zstd", use_dictionary=repetitive)


def _earlier(
    catalog: Path, previous: int | None, new: Side, content: _Content
) -> EarlierDatabase | None:
    """The last version's database, if this program made it, and what still stands in it."""
    if previous is None or (old := Side.published(catalog, previous)).code_sha256 != code_hash():
        return None
    same = [name for name, r in new.resources.items() if r["hash"] == old.resources[name]["hash"]]
    revised = {}
    for schema, rows in content.relations.items():
        name = schema.relation_name()
        if rows.revision and f"sha256:{rows.revision.file_hash}" == old.resources[name]["hash"]:
            revised[name] = rows.revision.table_ids
    return EarlierDatabase(old.folder / layout.DATABASE, same, revised)
