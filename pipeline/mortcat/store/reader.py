"""Reading one version through DuckDB. Nothing here loads NumPy or pandas."""

import difflib
import threading
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Self

import duckdb

from mortcat.cuts import IN_WORDS, Cut, CutOf, cut_listing, parse_cut
from mortcat.errors import MortcatError, UnknownTableError
from mortcat.ids import folded
from mortcat.results import Row
from mortcat.store import layout, names
from mortcat.store.held_file import HeldFile
from mortcat.store.paths import plain_file
from mortcat.store.queries import Result, Session
from mortcat.store.sql import connect, interruptible, literal, of_tables

if TYPE_CHECKING:
    import pandas


_A_COLLECTION = 1000  # tables; with fewer, some of its files were added one by one
_SOURCES_BEHIND = """
    FROM sources
    WHERE source_id = $1 OR source_id IN (
        SELECT source_id FROM derivations WHERE {tables}
        UNION ALL SELECT source_id FROM {scales} WHERE {tables}
    )
    ORDER BY source_id != $1, source_id"""


class Reader:
    """One version, open for reading. `catalog` is a catalogue's folder, or a DuckDB file of one."""

    def __init__(self, catalog: Path, version: int | None = None) -> None:
        self.path = _database(catalog, version)
        self._session: Session | None = None
        self._turn = threading.Lock()
        self._known: dict[str, list[Row]] = {}
        self._db, self._is_open = connect(), True
        try:
            file = literal(plain_file(self.path))
            self._db.execute(f"ATTACH {file} AS catalog (READ_ONLY)")
            self._file = HeldFile(self.path)  # for users' SQL, which opens it again
        except (duckdb.Error, UnicodeError, OSError) as error:
            raise MortcatError(f"{self.path}: cannot be opened: {error}") from None
        (own,) = self.rows("FROM versions ORDER BY version DESC LIMIT 1")
        layout.refuse_newer(own["format_version"], self.path)
        self.version: int = own["version"]
        self.content_hash: str = own["content_hash"]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """A query that another thread is running ends first."""
        with self._turn:
            if self._session:
                self._session.close()
            self._db.close()
            self._file.close()
            self._is_open = False

    def _refuse_closed(self) -> None:
        if not self._is_open:
            raise MortcatError(f"{self.path}: this catalogue is closed; open it again")

    def _cursor(self) -> duckdb.DuckDBPyConnection:
        """A new connection, for a caller that holds the turn."""
        self._refuse_closed()
        cursor = self._db.cursor()
        cursor.execute("USE catalog")
        return cursor

    def rows(self, query: str, *parameters: object) -> list[Row]:
        """The result of one of the program's own queries."""
        try:
            with self._turn, self._cursor() as cursor, interruptible(cursor):
                cursor.execute(query, parameters)
                names = [column[0] for column in cursor.description]
                return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]
        except duckdb.Error as error:
            raise MortcatError(f"{self.path}: cannot be read: {error}") from None

    def known(self, query: str) -> list[Row]:
        """The same for a small result that is often wanted. It is shared, so do not change it."""
        if query not in self._known:
            self._known[query] = self.rows(query)
        return self._known[query]

    def listing(self, table_id: str) -> Row:
        """A table's row of `mortality_tables`, by its id or else its name."""
        found = self.any_listing(table_id)
        if "reason" in found:
            raise UnknownTableError(
                f"{found['table_id']} is not a one-year mortality table: {found['reason']}. "
                "`mortcat show` prints it, from the relations other_tables and other_values"
            )
        return found

    def any_listing(self, table_id: str, sex: str | None = None, what: str = "table") -> Row:
        """The same, or its row of `other_tables`. A miss suggests the nearest ids.

        `sex` chooses among the tables that one name fits. `what` is for the error.
        """
        if not isinstance(table_id, str):
            raise UnknownTableError(
                f"this takes the id of a published table, not a {type(table_id).__name__}"
            )
        with_id = "WHERE lower(replace(table_id, ' ', '')) = $1"
        if found := self.rows(f"FROM mortality_tables {with_id}", folded(table_id)):
            return found[0]
        others = self.rows("FROM other_tables") if self.has("other_tables") else []
        if found := [row for row in others if folded(row["table_id"]) == folded(table_id)]:
            return found[0]
        if self.has("recipes") and self.rows(f"FROM recipes {with_id}", folded(table_id)):
            raise UnknownTableError(f"{table_id} is not published: its recipe has `publish: false`")
        if cut := parse_cut(table_id):
            return self._any_year(self.listing(cut.table_id), cut.kind, cut.year)
        tables = self.rows("FROM mortality_tables WHERE kind IN ('base', 'double_entry')")
        if named := names.fitting(table_id, [*tables, *others]):
            return dict(
                names.one_of(table_id, [r for r in named if sex and r["sex"] == sex] or named)
            )
        if found := [row for row in others if row["source_id"] == folded(table_id)]:
            return dict(names.one_of(table_id, found))
        hint = self._nearest(table_id, others)
        has_collection = sum(row["table_id"].startswith("SOA-") for row in tables) > _A_COLLECTION
        if names.is_in_soa_collection(table_id) and not has_collection:
            hint = (
                "it may be in the Society of Actuaries' collection, which `mortcat add "
                "--collection soa` and then `mortcat build` bring in"
            ) + f". Or {hint}" * hint.endswith("?")
        raise UnknownTableError(f"no {what} has the id {table_id}; {hint}")

    def stored_rows(self, listing: Row) -> list[Row]:
        """Return a table's rows of the relation that holds its kind, in order."""
        query = f"FROM {relation_of(listing)} WHERE table_id = ? ORDER BY ALL"
        return self.rows(query, listing["table_id"])

    def has(self, relation: str) -> bool:
        """Whether the version has a relation. Those made by earlier releases lack some."""
        with self._turn, self._cursor() as cursor, suppress(duckdb.CatalogException):
            cursor.execute(f"FROM {relation} LIMIT 0")  # far quicker than listing them all
            return True
        return False

    def columns(self, relation: str) -> list[str]:
        """The names of a relation's columns. Versions made by earlier releases lack some."""
        return [row["column_name"] for row in self.known(f"DESCRIBE {relation}")]

    def _any_year(self, family: Row, kind: Cut, year: int) -> Row:
        """The listing of a C, B or U table, made up if that year is not published."""
        cut, name = CutOf(family["table_id"], kind, year), IN_WORDS[kind]
        if family["kind"] != "double_entry":
            raise UnknownTableError(
                f"{cut.table_id} is not a double-entry table, so it has no {name} table"
            )
        query = "FROM mortality_tables WHERE parent_id = ? AND kind = ? AND year = ?"
        if published := self.rows(query, cut.table_id, kind, year):
            return published[0]
        cut.check(
            family["base_year"], family.get("last_year"), family["min_age"], family["max_age"]
        )
        return cut_listing(family, kind, year)

    def _nearest(self, table_id: str, others: list[Row]) -> str:
        known = [*self.rows("SELECT table_id, kind FROM mortality_tables"), *others]
        wanted = folded(table_id)

        def closeness(row: Row) -> float:
            ratio = difflib.SequenceMatcher(None, wanted, folded(row["table_id"])).ratio()
            return ratio + (0.1 if row["kind"] == "base" else 0)

        best = [
            row for row in sorted(known, key=closeness, reverse=True)[:4] if closeness(row) > 0.6
        ]
        if not best:
            return "`mortcat list` shows what there is"
        return f"did you mean {', '.join(row['table_id'] for row in best)}?"

    def ancestry(self, table_id: str) -> set[str]:
        """A table, and all that it is made from."""
        found, newest = set[str](), {table_id}
        while newest:
            found |= newest
            rows = self.known(f"SELECT parent_id FROM lineage WHERE {of_tables(sorted(newest))}")
            newest = {row["parent_id"] for row in rows} - found
        return found

    def sources_behind(self, listing: Row) -> list[Row]:
        """A table's own source, then those that it draws on."""
        start = listing.get("parent_id") or listing["table_id"]  # a year need not be published
        scales = "other_tables" if self.has("other_tables") else "derivations"
        query = _SOURCES_BEHIND.format(scales=scales, tables=of_tables(self.ancestry(start)))
        return self.rows(query, listing["source_id"])

    def credit(self, listing: Row) -> Row:
        """The citations and terms of the sources behind a table, and its own publisher."""
        sources = self.sources_behind(listing)
        return {
            name: " ".join(dict.fromkeys(row[name] for row in sources if row[name])) or None
            for name in ("citation", "terms")
        } | {"publisher": sources[0]["publisher"]}

    def experience(self, experience_id: str) -> list[Row]:
        """The rows of one experience and its twin by lives or amounts, or of all that start so."""
        listed = self.rows("SELECT DISTINCT experience_id, source_id, weighting FROM experience")
        if chosen := names.experiences_named(experience_id, listed):
            return self.rows("FROM experience WHERE list_contains(?, experience_id)", chosen)
        known = [row["experience_id"] for row in listed]
        nearest = difflib.get_close_matches(experience_id.upper(), known, 4, 0.3)
        hint = f"; did you mean {', '.join(nearest)}?" if nearest else ""
        raise MortcatError(f"{experience_id} is neither a file nor the id of an experience{hint}")

    def execute(self, sql: str) -> Result:
        """Run a user's SQL. Its rows must be read before any thread runs more."""
        return self._users_session().stream(sql)

    def frame(self, sql: str) -> "pandas.DataFrame":
        """The result of a user's SQL. Any number of threads may call this."""
        return self._users_session().frame(sql)

    def _users_session(self) -> Session:
        with self._turn:
            self._refuse_closed()
            if self._session is None:
                try:
                    self._session = Session(self._file)
                except (duckdb.Error, OSError) as error:
                    raise MortcatError(f"{self.path}: cannot be read: {error}") from None
            return self._session


def relation_of(listing: Row) -> str:
    """Return the name of the relation that holds a table's figures."""
    relations = {"double_entry": "projected_rates", "year_of_use": "year_of_use_values"}
    return relations.get(listing["kind"], "rates")


def is_scale_by_age(listing: Row) -> bool:
    """Return whether a listing is of an improvement scale by age, or by age and year."""
    axes = [listing.get(f"axis_{n}") for n in (1, 2, 3)]
    usual = (["age", None, None], ["age", "year", None])
    return listing["kind"] == "improvement_scale" and axes in usual


def _database(catalog: Path, version: int | None) -> Path:
    alone = catalog if catalog.is_file() else catalog / layout.DATABASE
    if version is None and alone.is_file() and not layout.version_numbers(catalog):
        return alone
    number = layout.choose_version(catalog, version)
    layout.read_manifest(catalog, number)
    return layout.version_folder(catalog, number) / layout.DATABASE
