"""DuckDB takes longer to start than most queries take, so a finished job leaves it for the next."""

import os
from collections import deque
from contextlib import suppress

import duckdb

from mortcat.store.sql import connect

_idle: deque[duckdb.DuckDBPyConnection] = deque(maxlen=2)  # a build uses two at once


class Engine:
    """A DuckDB that nobody else is using, with no file attached.

    Work on `db` may attach files and make temporary tables. Any that changes a setting, or runs a
    user's SQL, must turn off `is_reusable`.
    """

    def __init__(self) -> None:
        try:
            self._root = _idle.pop()
        except IndexError:
            self._root = connect()
        self.db = self._root.cursor()
        self.is_reusable = True
        self.is_open = True

    def __enter__(self) -> duckdb.DuckDBPyConnection:
        return self.db

    def __exit__(self, error: type[BaseException] | None, *_: object) -> None:
        self.is_reusable &= error is None
        self.close()

    def close(self) -> None:
        """Every file is let go, and every cursor of `db` is closed with it."""
        if not self.is_open:
            return
        self.db.close()
        self.is_open = False
        with suppress(duckdb.Error):
            if self.is_reusable:
                attached = "SELECT database_name FROM duckdb_databases() WHERE path IS NOT NULL"
                for (name,) in self._root.execute(attached).fetchall():
                    self._root.execute(f"DETACH {name}")
                _idle.append(self._root)
                return
        self._root.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_idle.clear)  # a child would have the engine without its threads
