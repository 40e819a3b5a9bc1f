"""Users' SQL, which may read any file and write none.

DuckDB has no setting for that: a read-only database still runs `COPY … TO`, and turning off
external access stops reading too. So the queries have a DuckDB instance of their own, which only
sandboxed threads start and use. Where the system has no sandbox, external access is turned off.
"""

import os
import re
import shutil
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import duckdb

from mortcat.errors import MortcatError
from mortcat.ids import is_utf8
from mortcat.store import sandbox
from mortcat.store.held_file import HeldFile
from mortcat.store.paths import plain_file
from mortcat.store.sql import connect, interruptible, literal

if TYPE_CHECKING:
    import pandas

T = TypeVar("T")

TRUST_VARIABLE = "MORTCAT_TRUST_SQL"
_BATCH_ROWS = 10_000

# A switch or a number names no file, so it stays free unless it turns on a writer or lifts a guard.
_FREE_SETTINGS = """
    SELECT name FROM duckdb_settings()
    WHERE CASE WHEN input_type IN ('BOOLEAN', 'BIGINT', 'UBIGINT', 'DOUBLE')
        THEN NOT regexp_matches(name, '^(allow|auto(install|load)|lock|debug)|logging|profil')
        ELSE regexp_matches(name, 'memory|buffer_size|order|collation|^http_proxy')
            OR name IN ('TimeZone', 'Calendar', 'explain_output', 'file_search_path',
                        'max_temp_directory_size', 'preserve_identifier_case') END"""


class Result(NamedTuple):
    columns: Sequence[str]
    rows: Iterator[Sequence[Any]]


class Session:
    """Where a user's statements run, so that a temporary table lasts from one to the next."""

    def __init__(self, database: HeldFile) -> None:
        self._turn, self._queries_run = threading.RLock(), 0
        spill = Path(tempfile.mkdtemp(prefix="mortcat-"))  # private: it may hold policy records
        writable = spill if sandbox.landlock_version() else None
        may_open_files = bool(writable) or os.environ.get(TRUST_VARIABLE) == "1"
        try:
            path = plain_file(database.path(spill))
            self._db = sandbox.run(
                lambda: _open(path, spill, may_open_files), writable, interrupt=lambda: None
            )
        except BaseException:
            shutil.rmtree(spill, ignore_errors=True)
            raise
        self._writable = writable
        self._close = weakref.finalize(self, _close, self._db, spill, writable)

    def close(self) -> None:
        with self._turn:
            self._close()

    def stream(self, sql: str) -> Result:
        """Return the last statement's result. Its rows can be read until another query is run."""
        with self._turn:
            description = self._query(sql, lambda: self._db.description)
            return Result(
                [column[0] for column in description or ()], self._rows(self._queries_run)
            )

    def frame(self, sql: str) -> "pandas.DataFrame":
        """Threads take turns, each until it has its rows."""
        import_module("pandas")  # here, so that any threads that it starts are not sandboxed
        return self._query(sql, self._db.df)

    def _query(self, sql: str, read: Callable[[], T]) -> T:
        def work() -> T:
            if not self._db.extract_statements(sql):
                raise MortcatError("the query is empty")
            self._queries_run += 1
            self._db.execute(sql)
            return read()

        if not is_utf8(sql):
            raise MortcatError("the query is not UTF-8 text")
        return self._run(work)

    def _rows(self, query_number: int) -> Iterator[Sequence[Any]]:
        def next_batch() -> list[Any]:
            if query_number != self._queries_run:
                raise MortcatError(
                    "the rest of this stream cannot be read, because another query was run on "
                    "the same catalogue. Read the stream first, or open the catalogue twice"
                )
            return self._db.fetchmany(_BATCH_ROWS)

        while batch := self._run(next_batch):
            yield from batch
            if len(batch) < _BATCH_ROWS:
                return

    def _run(self, work: Callable[[], T]) -> T:
        """Fetching rows also runs parts of a query, so every use of DuckDB comes through here."""
        with self._turn:
            if not self._close.alive:
                raise MortcatError("this catalogue is closed; open it again")
            try:
                return sandbox.run(work, self._writable, self._db.interrupt)
            except duckdb.Error as error:
                raise MortcatError(_explained(error)) from None
            except OSError as error:
                raise MortcatError(f"the query cannot be run in a sandbox: {error}") from None


def _open(database: Path, spill: Path, may_open_files: bool) -> duckdb.DuckDBPyConnection:
    db = connect(spill)
    db.execute(f"ATTACH {literal(database)} AS catalog (READ_ONLY); USE catalog")
    free = ", ".join(literal(name) for (name,) in db.execute(_FREE_SETTINGS).fetchall())
    db.execute(f"SET allowed_configs = [{free}]; SET python_enable_replacements = false")
    if not may_open_files:
        db.execute("SET allow_persistent_secrets = false; SET enable_external_access = false")
    db.execute("SET lock_configuration = true")
    return db


def _close(db: duckdb.DuckDBPyConnection, spill: Path, writable: Path | None) -> None:
    # The folder may have been cleaned away, and some Pythons start no thread while they exit.
    with suppress(OSError, RuntimeError):
        sandbox.run(db.close, writable, interrupt=lambda: None)
    shutil.rmtree(spill, ignore_errors=True)


def _explained(error: duckdb.Error) -> str:
    """Return DuckDB's message, with the reason if one of the restrictions caused it."""
    message = str(error)
    if locked := re.search(r'option "(\w+)" - the configuration has been locked', message):
        return f"the catalogue is read-only, so the setting {locked[1]} cannot be changed"
    if isinstance(error, duckdb.PermissionException) and not sandbox.landlock_version():
        return (
            f"{message}\nQueries are read-only. This system cannot let a query read files without "
            f"also letting it write them. To allow both, set {TRUST_VARIABLE}=1"
        )
    if "Permission denied" in message:
        return (
            f"{message}\nQueries are read-only: they cannot create, change or remove a file. To "
            "save a result, use --format csv and redirect the output"
        )
    return message


@contextmanager
def _as_refusals(connection: duckdb.DuckDBPyConnection) -> Iterator[None]:
    try:
        with interruptible(connection):
            yield
    except duckdb.Error as error:
        raise MortcatError(str(error)) from None


def fetched(db: duckdb.DuckDBPyConnection) -> Result:
    """The result of one of the program's own statements, read as it is used."""

    def rows() -> Iterator[Sequence[Any]]:
        with _as_refusals(db):
            while batch := db.fetchmany(_BATCH_ROWS):
                yield from batch

    return Result([column[0] for column in db.description or ()], rows())
