"""A version's manifest, as a Frictionless Data Package."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pyarrow

from mortcat.store.layout import DATABASE
from mortcat_schemas import Relation, Sources


def _file(path: Path) -> dict[str, Any]:
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    return {"path": path.name, "bytes": path.stat().st_size, "hash": f"sha256:{digest}"}


def _resource(folder: Path, schema: type[Relation], rows: int) -> dict[str, Any]:
    fields = [
        {
            "name": spec.name,
            "type": spec.frictionless_type,
            "description": spec.description,
            "constraints": {"required": not spec.nullable},
        }
        for spec in schema.specs()
    ]
    key_is_whole = schema.key() and not any(
        spec.nullable for spec in schema.specs() if spec.name in schema.key()
    )
    return {
        "name": schema.relation_name(),
        "description": schema.summary(),
        **_file(folder / f"{schema.relation_name()}.parquet"),
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        "rows": rows,
        "schema": {"fields": fields} | ({"primaryKey": schema.key()} if key_is_whole else {}),
    }


def describe(
    folder: Path, tables: Mapping[type[Relation], pyarrow.Table], record: Mapping[str, Any]
) -> dict[str, Any]:
    """The manifest of the files in `folder`. `record` says which version they are."""
    database = {"name": "catalog", **_file(folder / DATABASE), "format": "duckdb"}
    return {
        "name": "mortcat",
        "title": "A catalogue of mortality tables",
        **record,
        "version": str(record["version"]),
        "sources": [{"title": citation} for citation in tables[Sources]["citation"].to_pylist()],
        "resources": [*(_resource(folder, s, len(t)) for s, t in tables.items()), database],
    }
