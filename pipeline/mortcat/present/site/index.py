"""What every page needs at once: the version, and a line for each table and source."""

from collections.abc import Sequence
from typing import Any

from mortcat.present.site.files import File, data_file, source_stem, table_stem
from mortcat.results import Row
from mortcat.store.reader import Reader

_TABLES = """
    SELECT table_id, name, source_id, series, kind, country, sex, select_period, min_age, max_age,
        parent_id, year
    FROM mortality_tables"""
_OTHERS = "SELECT table_id, name, source_id, 'other' AS kind, sex FROM other_tables"


def file(reader: Reader) -> File:
    query = f"{_TABLES} UNION ALL BY NAME {_OTHERS}" if reader.has("other_tables") else _TABLES
    tables = reader.rows(f"FROM ({query}) ORDER BY table_id")
    sources = reader.rows("SELECT source_id, title, publisher, date FROM sources ORDER BY ALL")
    for row in tables:
        row["stem"] = _unless_same(table_stem(row["table_id"]), row["table_id"])
    for row in sources:
        row["stem"] = _unless_same(source_stem(row["source_id"]), row["source_id"])
    versions = reader.rows(
        """SELECT version, created::VARCHAR AS created, content_hash, package_version, tables,
               previous, tables_changed
           FROM versions ORDER BY version DESC"""
    )
    return data_file(
        "index", {"versions": versions, "tables": _packed(tables), "sources": _packed(sources)}
    )


def _unless_same(stem: str, id: str) -> str | None:
    return None if stem == id else stem


def _packed(rows: Sequence[Row]) -> dict[str, Any]:
    """The columns' names once, and not in each of thousands of rows."""
    return {"names": list(rows[0]) if rows else [], "rows": [list(row.values()) for row in rows]}
