"""The `versions` and `changes` of a new version: those of the last intact one, and its own."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import pyarrow

from mortcat.store import layout
from mortcat.store.changes import Revised, Side, compare
from mortcat.store.content import read_parquet
from mortcat.store.inputs import file_hash
from mortcat.store.sql import connect
from mortcat_schemas import Changes, Relation, Versions


def _carried(catalog: Path, previous: int | None, schema: type[Relation]) -> pyarrow.Table:
    if previous is None:
        return schema.to_arrow(schema.from_columns({}))
    folder = layout.version_folder(catalog, previous)
    return read_parquet(layout.relation_file(folder, schema.relation_name()))


def changes_so_far(
    catalog: Path, previous: int | None, number: int, new: Side, revised: Revised
) -> tuple[pyarrow.Table, int | None]:
    """Every change up to version `number`, and how many tables that version changes."""
    earlier = _carried(catalog, previous, Changes)
    if previous is None:
        return earlier, None
    with connect() as db:
        compare(db, Side.published(catalog, previous), new, revised)
        own = db.sql(f"SELECT {number}::INTEGER AS version, * FROM changes").to_arrow_table()
        ((tables,),) = db.execute("SELECT count(DISTINCT table_id) FROM changes").fetchall()
    return pyarrow.concat_tables([earlier, own], promote_options="permissive"), tables


def versions_so_far(
    catalog: Path, previous: int | None, record: Mapping[str, Any]
) -> pyarrow.Table:
    rows = {row["version"]: row for row in _carried(catalog, previous, Versions).to_pylist()}
    for number in layout.version_numbers(catalog):
        if not rows.get(number, {}).get("manifest_sha256"):
            with suppress(layout.DamagedError):
                rows[number] = layout.record_of(layout.read_manifest(catalog, number))
                rows[number]["manifest_sha256"] = file_hash(layout.manifest_file(catalog, number))
    return Versions.to_arrow(Versions.from_records([*(rows[n] for n in sorted(rows)), record]))
