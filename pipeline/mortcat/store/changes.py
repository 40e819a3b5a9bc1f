"""The exact differences between two versions, cell by cell, from their Parquet files."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import duckdb

from mortcat.store import layout
from mortcat.store.causes import add_causes
from mortcat.store.sql import literal, of_tables, parquet

# Relations that list things. What comes or goes whole is one change, not one for each of its cells.
_LISTS = {"mortality_tables": "table_id", "other_tables": "table_id", "sources": "source_id"}
_PLACE = ("table_id", "source_id", "age", "duration")
# A scale's rates are matched by age and year, since one more age or year moves their positions.
_OTHER_VALUES = """(
    SELECT * EXCLUDE (is_rate) REPLACE (
            if(is_rate, NULL, position) AS position,
            if(is_rate, NULL, key_1) AS key_1,
            if(is_rate, NULL, key_2) AS key_2),
        if(is_rate, key_1, NULL)::INT AS age, if(is_rate, key_2, NULL)::INT AS year
    FROM (
        SELECT v.*,
            t.kind = 'improvement_scale' AND axis_1 = 'age' AND coalesce(axis_2, 'year') = 'year'
            AND key_1 = try_cast(key_1 AS INT) AND key_2 IS NOT DISTINCT FROM try_cast(key_2 AS INT)
            AND count(*) OVER (PARTITION BY table_id, key_1, key_2) = 1 AS is_rate
        FROM {values} v JOIN {tables} t USING (table_id)))"""


class Side(NamedTuple):
    """A version's folder, its content relations as the manifest has them, and its program."""

    folder: Path
    resources: Mapping[str, Any]
    package_version: str
    code_sha256: str

    @classmethod
    def of(cls, folder: Path, manifest: Mapping[str, Any]) -> "Side":
        resources = {r["name"]: r for r in manifest["resources"] if r.get("is_content")}
        return cls(folder, resources, manifest["package_version"], manifest["code_sha256"])

    @classmethod
    def published(cls, catalog: Path, number: int) -> "Side":
        return cls.of(layout.version_folder(catalog, number), layout.read_manifest(catalog, number))

    def file(self, relation: str) -> str:
        return parquet(layout.relation_file(self.folder, relation))

    def cells(self, relation: str) -> str:
        """The relation as it is compared: `other_values` gains a scale's `age` and `year`."""
        if relation != "other_values":
            return self.file(relation)
        return _OTHER_VALUES.format(values=self.file(relation), tables=self.file("other_tables"))

    def types(self, relation: str) -> dict[str, str]:
        return {f["name"]: f["type"] for f in self.resources[relation]["schema"]["fields"]}


#: For some relations, the only tables whose rows can differ between two versions.
Revised: TypeAlias = Mapping[str, Sequence[str]]


def compare(
    db: duckdb.DuckDBPyConnection, old: Side, new: Side, revised: Revised | None = None
) -> None:
    """Make the temporary table `changes`, with the columns of that relation but for `version`."""
    db.execute("SET enable_external_file_cache = false")  # it would hold both versions' files
    db.execute(
        """CREATE TEMP TABLE found (relation VARCHAR, change VARCHAR, table_id VARCHAR,
           source_id VARCHAR, age INTEGER, duration INTEGER, row_key VARCHAR, column_name VARCHAR,
           old_value DOUBLE, new_value DOUBLE, old_text VARCHAR, new_text VARCHAR)"""
    )
    for query in _queries(old, new, revised or {}):
        db.execute(f"INSERT INTO found BY NAME {query}")
    files = {
        name: [side.file(name) for side in (old, new) if name in ("inputs", *side.resources)]
        for name in ("inputs", *old.resources, *new.resources)
    }
    add_causes(db, files, _program_change(old, new))


def _program_change(old: Side, new: Side) -> str | None:
    if old.code_sha256 == new.code_sha256:
        return None
    before, after = (f"{side.package_version} ({side.code_sha256[:8]})" for side in (old, new))
    return f"mortcat {before} to {after}"


def _queries(old: Side, new: Side, revised: Revised) -> Iterator[str]:
    for change, here, there in (("added", new, old), ("removed", old, new)):
        for name in here.resources:
            whole = f"SELECT {literal(name)} AS relation, '{change}' AS change"
            if name not in there.resources:
                yield whole
                continue
            for column in here.types(name).keys() - there.types(name).keys():
                yield f"{whole}, {literal(column)} AS column_name"
            if key := _LISTS.get(name):
                ids = ", ".join({key, "source_id"})
                only_here = f"{here.file(name)} a ANTI JOIN {there.file(name)} b USING ({key})"
                yield f"{whole}, {ids} FROM {only_here}"
    for name in new.resources.keys() & old.resources.keys():
        if new.resources[name]["hash"] != old.resources[name]["hash"]:
            yield _cells(old, new, name, of_tables(revised[name]) if name in revised else "true")


def _cells(old: Side, new: Side, name: str, among: str) -> str:
    types = {column: kind for column, kind in new.types(name).items() if column in old.types(name)}
    key = [column for column in new.resources[name]["key"] if column in types]
    values = [column for column in types if column not in key]
    if name == "other_values":
        key += ["age", "year"]
    kept = [among] + [
        f"NOT EXISTS (FROM found f WHERE f.relation = '{listed}' AND f.column_name IS NULL "
        f"AND f.{id} = side.{id})"
        for listed, id in _LISTS.items()
        if id in types
    ]
    before, after = (
        f"(SELECT *, true AS is_there FROM {side.cells(name)} side WHERE {' AND '.join(kept)})"
        for side in (old, new)
    )
    same_key = " AND ".join(f'o."{c}" IS NOT DISTINCT FROM n."{c}"' for c in key)
    differs = " OR ".join(f'o."{c}" IS DISTINCT FROM n."{c}"' for c in ("is_there", *values))
    rest = [f"""'{c}=' || coalesce(n."{c}", o."{c}")""" for c in key if c not in _PLACE]
    cells = [_cell(column, types[column]) for column in values] or [_cell(None, "string")]
    return f"""
        SELECT * FROM (
            SELECT {literal(name)} AS relation,
                CASE WHEN o.is_there IS NULL THEN 'added'
                     WHEN n.is_there IS NULL THEN 'removed' ELSE 'changed' END AS change,
                {"".join(f"coalesce(n.{c}, o.{c}) AS {c}, " for c in _PLACE if c in key + values)}
                nullif(concat_ws(', ', {", ".join(rest) or "NULL"}), '') AS row_key,
                unnest([{", ".join(cells)}], recursive := true)
            FROM {before} o FULL JOIN {after} n ON {same_key}
            WHERE {differs}
        )
        WHERE old_value IS DISTINCT FROM new_value OR old_text IS DISTINCT FROM new_text
            OR column_name IS NULL"""


def _cell(column: str | None, kind: str) -> str:
    """One column of a pair of rows, as a struct. A row that is all key has no column."""
    numeric = kind in ("integer", "number")
    fields = [f"column_name: {literal(column) if column else 'NULL'}::VARCHAR"]
    for when, side in (("old", "o"), ("new", "n")):
        value = f'{side}."{column}"' if column else "NULL"
        fields.append(f"{when}_value: {value if numeric else 'NULL'}::DOUBLE")
        fields.append(f"{when}_text: {'NULL' if numeric else value}::VARCHAR")
    return "{" + ", ".join(fields) + "}"
