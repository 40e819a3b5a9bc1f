"""A version's self-contained DuckDB file, made from its Parquet files."""

import shutil
import tempfile
from collections.abc import Collection, Iterable
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from mortcat.store.changes import Revised
from mortcat.store.layout import DATABASE
from mortcat.store.paths import plain_file
from mortcat.store.sql import connect, interruptible, literal, of_tables, parquet
from mortcat_schemas import Relation

MACROS = {
    "life_functions": "Whole-life annuities, assurance, net premium and commutation columns at "
    "every age and duration of one table.",
    "table_rates": "The rates, force of mortality, survivors and expectations of life of one "
    "table, such as 'PMA80(B=2005)'.",
}
# Common table expressions that a macro includes by name, as in {paths}.
_FRAGMENTS = ("named_table", "paths", "survivors", "forces")
_READ_BY_MACROS = ("mortality_tables", "rates", "projected_rates", "projection_bases", "versions")


def macro_text(content_hash: str = "") -> str:
    """The statements that make the macros of the version with that hash.

    They run on DuckDB 1.1 and newer, except 1.4.0 and 1.4.1, which lose a stored macro's WITH.
    A macro finds relations where its caller would, so it takes their database as `catalog`.
    """
    folder, statements = files("mortcat.store") / "macros", []
    for macro in MACROS:
        text = (folder / f"{macro}.sql").read_text("utf-8")
        fields = {name: (folder / f"{name}.sql").read_text("utf-8") for name in _FRAGMENTS}
        fields |= {"macro": macro, "content_hash": content_hash}
        for relation in _READ_BY_MACROS:
            fields[relation] = f"(FROM query_table(concat_ws('.', catalog, '{relation}')))"
        for name, value in fields.items():
            text = text.replace(f"{{{name}}}", value)
        statements.append(text)
    return ";\n".join(statements)


class EarlierDatabase(NamedTuple):
    """A database to start from, the relations in it that stand, and those that mostly do."""

    path: Path
    unchanged: Collection[str]
    revised: Revised


def write_database(
    folder: Path, schemas: Iterable[type[Relation]], earlier: EarlierDatabase | None = None
) -> None:
    """Written in the storage format of DuckDB 1.0, so that old clients open it."""
    if "?" not in str(folder.resolve()):
        _write(folder, schemas, folder / DATABASE, earlier)
        return
    with tempfile.TemporaryDirectory() as elsewhere:  # DuckDB would put its log before the `?`
        _write(folder, schemas, Path(elsewhere) / DATABASE, earlier)
        shutil.copyfile(Path(elsewhere) / DATABASE, folder / DATABASE)


def _write(
    folder: Path, schemas: Iterable[type[Relation]], path: Path, earlier: EarlierDatabase | None
) -> None:
    revised = earlier.revised if earlier else {}
    kept = {*earlier.unchanged, *revised} if earlier else set()
    if earlier:
        shutil.copyfile(earlier.path, path)
    with connect() as db, interruptible(db):
        db.execute(f"ATTACH {literal(plain_file(path))} AS version (STORAGE_VERSION 'v1.0.0')")
        db.execute("USE version")
        # By default DuckDB keeps each file that it reads, and several row groups for each thread.
        db.execute("SET enable_external_file_cache = false; SET write_buffer_row_group_count = 1")
        if earlier:  # first, so that the new rows take the space of the old
            drops = [f"DROP MACRO TABLE {macro}" for macro in MACROS]
            held = db.execute("SELECT table_name FROM duckdb_tables()").fetchall()
            drops += [f"DROP TABLE {name}" for (name,) in held if name not in kept]
            db.execute(f"BEGIN; {'; '.join(drops)}; COMMIT; CHECKPOINT version")
        db.execute("BEGIN")
        for name, table_ids in revised.items():
            db.execute(f"DELETE FROM {name} WHERE {of_tables(table_ids)}")
            rows = f"FROM {parquet(folder / f'{name}.parquet')} WHERE {of_tables(table_ids)}"
            db.execute(f"INSERT INTO {name} {rows}")
        for schema in (each for each in schemas if each.relation_name() not in kept):
            name = schema.relation_name()
            db.execute(f"CREATE TABLE {name} AS FROM {parquet(folder / f'{name}.parquet')}")
            comments = {f"TABLE {name}": schema.summary()}
            comments |= {f'COLUMN {name}."{s.name}"': s.description for s in schema.specs()}
            db.execute(";".join(f"COMMENT ON {of} IS {literal(it)}" for of, it in comments.items()))
        ((own,),) = db.execute("SELECT arg_max(content_hash, version) FROM versions").fetchall()
        db.execute(macro_text(own))
        for macro, comment in MACROS.items():
            db.execute(f"COMMENT ON MACRO TABLE {macro} IS {literal(comment)}")
        db.execute("COMMIT")
        db.execute("CHECKPOINT version")
