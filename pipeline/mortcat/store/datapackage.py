"""A version's manifest, as a Frictionless Data Package."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from mortcat.store.inputs import InputHashes, file_hash
from mortcat.store.layout import DATABASE, relation_file
from mortcat_schemas import CONTENT, Relation


def _file(path: Path) -> dict[str, Any]:
    return {"path": path.name, "bytes": path.stat().st_size, "hash": f"sha256:{file_hash(path)}"}


def relation_resource(folder: Path, schema: type[Relation], rows: int) -> dict[str, Any]:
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
        **_file(relation_file(folder, schema.relation_name())),
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        "rows": rows,
        "key": schema.key(),
        "is_content": schema in CONTENT,
        "schema": {"fields": fields} | ({"primaryKey": schema.key()} if key_is_whole else {}),
    }


def describe(
    folder: Path,
    record: Mapping[str, Any],
    relations: Sequence[Mapping[str, Any]],
    citations: Sequence[str],
    inputs: InputHashes,
) -> dict[str, Any]:
    """The manifest of the files in `folder`. `record` is the version's row of `versions`."""
    database = {"name": "catalog", **_file(folder / DATABASE), "format": "duckdb"}
    return {
        "name": "mortcat",
        "title": "A catalogue of mortality tables",
        **record,
        "version": str(record["version"]),
        "sources": [{"title": citation} for citation in citations],
        "resources": [*relations, database],
        "inputs": inputs,
    }
