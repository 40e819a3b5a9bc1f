"""Users' SQL, which may read any file and write none.

DuckDB has no setting for that: a read-only database still runs `COPY … TO`, and turning off
external access stops reading too. So there are two guards. DuckDB itself locks every setting that
could name a file, and the statements that write one are refused before they run.
"""

import re
import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import duckdb

from mortcat.errors import MortcatError
from mortcat.ids import is_utf8
from mortcat.store.sql import interruptible

if TYPE_CHECKING:
    import pandas

# A switch or a number names no file, so it stays free unless it turns on a writer or lifts a guard.
_FREE_SETTINGS = """
    SELECT name FROM duckdb_settings()
    WHERE CASE WHEN input_type IN ('BOOLEAN', 'BIGINT', 'UBIGINT', 'DOUBLE')
        THEN NOT regexp_matches(name, '^(allow|auto(install|load)|lock|debug)|logging|profil')
        ELSE regexp_matches(name, 'memory|buffer_size|order|collation|^http_proxy')
            OR name IN ('TimeZone', 'Calendar', 'explain_output', 'file_search_path',
                        'max_temp_directory_size', 'preserve_identifier_case') END"""

# What these make or drop is temporary, since the catalogue is attached for reading only.
_HARMLESS_KINDS = {"SELECT", "SET", "VARIABLE_SET", "TRANSACTION", "CALL", "DROP"}
_QUERY_STARTS = {"(", "select", "from", "with", "values", "describe", "summarize", "set"}
_QUERY_STARTS |= {"pivot", "pivot_wider", "unpivot", "pivot_longer"}
_MODIFIERS = {"or", "replace", "local", "temp", "temporary", "unique", "recursive"}
_TEMPORARY_OBJECTS = {"table", "view", "macro", "function", "type", "sequence", "index", "secret"}
_READING_PRAGMA = re.compile(
    r"table_info|show\w*|storage_info|metadata_info|database_(list|size)|collations|functions"
    r"|version|platform|user_agent|extension_versions|(en|dis)able_(print_)?progress_bar"
)
# They run statements that cannot be seen beforehand, or change how statements are read.
_HIDING_FUNCTION = re.compile(
    r"json_execute_serialized_sql|(add|remove)_grammar_extension"
    r"|(create|destroy|register|deregister)_external_resource(_type)?"
)
# DuckDB's parser takes these for spaces, and its tokenizer does not.
_WIDE_SPACES = re.compile("[\u00a0\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]")


class Result(NamedTuple):
    columns: Sequence[str]
    rows: Iterator[Sequence[Any]]


class Session:
    """Where a user's statements run, so that a temporary table lasts from one to the next."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection, self._turn = connection, threading.RLock()
        spill = tempfile.mkdtemp(prefix="mortcat-")  # private: a query may hold policy records
        self._remove_spill = weakref.finalize(self, shutil.rmtree, spill, ignore_errors=True)
        with _as_refusals(connection):
            free = [name for (name,) in connection.execute(_FREE_SETTINGS).fetchall()]
            connection.execute("SET temp_directory = ?", [spill])
            connection.execute("SET allowed_configs = ?", [free])
            connection.execute("SET lock_configuration = true")

    def close(self) -> None:
        with self._turn:
            self._connection.close()
        self._remove_spill()

    def execute(self, sql: str) -> duckdb.DuckDBPyConnection:
        """The connection, holding the last statement's result until the next is run."""
        with self._turn, _as_refusals(self._connection):
            statements = self._connection.extract_statements(_as_unicode(sql))
            if not statements:
                raise MortcatError("the query is empty")
            _refuse_hidden_writing(_words(sql))
            for statement in statements:
                self._refuse_writing(statement)
            return self._connection.execute(sql)

    def frame(self, sql: str) -> "pandas.DataFrame":
        """Threads take turns, each until it has its rows."""
        with self._turn, _as_refusals(self._connection):
            return self.execute(sql).df()

    def _refuse_writing(self, statement: duckdb.Statement) -> None:
        kind, words = statement.type.name, _words(statement.query)
        if kind == "EXPLAIN":
            self._refuse_writing(self._connection.extract_statements(_explained(words))[0])
        elif not _is_harmless(kind, [word.lower() for word in words]):
            raise MortcatError(f"the catalogue is read-only, so {words[0].upper()} is refused")


def _is_harmless(kind: str, words: list[str]) -> bool:
    match words:
        case ["create", *rest]:
            made = next((word for word in rest if word not in _MODIFIERS), "")
            return made in _TEMPORARY_OBJECTS and not (made == "secret" and "in" in rest)
        case ["drop", *rest]:
            return "secret" not in rest
        case ["pragma", name, *_] if kind == "PRAGMA":
            return bool(_READING_PRAGMA.fullmatch(name))
        case [first, *_] if kind == "MULTI":  # a PIVOT, which first finds its own columns
            return first in _QUERY_STARTS
    return kind in _HARMLESS_KINDS


def _explained(words: list[str]) -> str:
    """The statement after EXPLAIN and its options."""
    rest = words[1:]
    if rest[0].lower() in ("analyze", "analyse"):
        rest = rest[1:]
    if rest[0] == "(" and rest[1].lower() not in _QUERY_STARTS:
        rest = rest[rest.index(")") + 1 :]
    return " ".join(rest)


def _refuse_hidden_writing(words: list[str]) -> None:
    """Look for what writes from inside a query: COPY in a WITH clause, and SQL given as text."""
    padded = ["", *words, "", "", ""]
    for index, word in enumerate(words, 1):
        before, after = padded[index - 1], padded[index + 1]
        name = word.strip('"').lower()
        if word.lower() == "copy" and before == "(" and re.match(r"""[\w("'$]""", after):
            raise MortcatError(
                'the catalogue is read-only, so COPY is refused; write a column of that name "copy"'
            )
        if after == "(" and _HIDING_FUNCTION.fullmatch(name):
            raise MortcatError(f"the catalogue is read-only, so {name} is refused")
        if after == "(" and name == "query" and not _names_a_subquery(padded, index):
            text, end = padded[index + 2 : index + 4]
            if end != ")" or not re.fullmatch(r"'([^']|'')*'", text):
                raise MortcatError(
                    "the catalogue is read-only, so query() takes only a plain 'string', which can "
                    "be checked before it runs"
                )
            _refuse_hidden_writing(_words(text[1:-1].replace("''", "'")))


def _names_a_subquery(words: list[str], index: int) -> bool:
    """As in `WITH query(a, b) AS` and `(…) AS query(a, b)`."""
    return words[index - 1].lower() in ("as", "with", "recursive")


def _words(sql: str) -> list[str]:
    """The tokens as DuckDB divides them, without comments."""
    text = _WIDE_SPACES.sub(" ", sql)
    data = text.encode()
    tokens = [*duckdb.tokenize(text), (len(data), None)]
    words = (
        data[start:end].decode().strip()
        for (start, kind), (end, _) in pairwise(tokens)
        if kind != duckdb.token_type.comment
    )
    return [word for word in words if word]


def _as_unicode(sql: str) -> str:
    if not is_utf8(sql):
        raise MortcatError("the query is not UTF-8 text")
    return sql


@contextmanager
def _as_refusals(connection: duckdb.DuckDBPyConnection) -> Iterator[None]:
    try:
        with interruptible(connection):
            yield
    except duckdb.Error as error:
        if locked := re.search(r'option "(\w+)" - the configuration has been locked', str(error)):
            message = f"the catalogue is read-only, so the setting {locked[1]} cannot be changed"
            raise MortcatError(message) from None
        raise MortcatError(str(error)) from None


def fetched(db: duckdb.DuckDBPyConnection) -> Result:
    """The result of the last statement, read as it is used."""

    def rows() -> Iterator[Sequence[Any]]:
        with _as_refusals(db):
            while batch := db.fetchmany(10_000):
                yield from batch

    return Result([column[0] for column in db.description or ()], rows())
