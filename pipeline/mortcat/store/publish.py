"""Publishing a version. It is written to one side, and appears by a single rename."""

import json
import shutil
from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import pyarrow.parquet

from mortcat.store import layout
from mortcat.store.content import content_hash
from mortcat.store.database import write_database
from mortcat.store.datapackage import describe
from mortcat_schemas import Relation


class Published(NamedTuple):
    version: int
    content_hash: str
    is_new: bool


def publish(catalog: Path, frames: Mapping[type[Relation], pd.DataFrame]) -> Published:
    """Make the next version, unless the latest has the same content."""
    tables = {schema: schema.to_arrow(frame) for schema, frame in frames.items()}
    digest = content_hash(tables)
    latest = max(layout.version_numbers(catalog), default=0)
    if latest and layout.read_manifest(catalog, latest)["content_hash"] == digest:
        return Published(latest, digest, False)
    staging = catalog / ".staging"
    shutil.rmtree(staging, ignore_errors=True)
    staging.mkdir(parents=True)
    for schema, table in tables.items():
        path = staging / f"{schema.relation_name()}.parquet"
        pyarrow.parquet.write_table(table, path, compression="zstd")
    write_database(staging, tables)
    record = {
        "version": latest + 1,
        "format_version": layout.FORMAT_VERSION,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "content_hash": digest,
    }
    manifest = json.dumps(describe(staging, tables, record), indent=1, ensure_ascii=False)
    (staging / layout.MANIFEST).write_text(manifest + "\n", "utf-8")
    folder = layout.version_folder(catalog, latest + 1)
    folder.parent.mkdir(exist_ok=True)
    staging.rename(folder)
    shutil.copyfile(folder / layout.DATABASE, catalog / ".next.duckdb").replace(
        catalog / layout.DATABASE
    )
    return Published(latest + 1, digest, True)
