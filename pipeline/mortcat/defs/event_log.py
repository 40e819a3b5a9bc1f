"""The event log of `mortcat build`, since Dagster's own takes longer than a small build's work."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any, Self

import dagster as dg
from dagster._core.storage.event_log import SqliteEventLogStorage


class OpenEventLog(SqliteEventLogStorage):
    """Keeps the index open, and the file of each run that it has written to.

    Dagster opens, syncs and closes a file for each event. The files are the same either way, so its
    daemon and web interface read them as usual.
    """

    def __init__(self, base_dir: str, inst_data: Any = None) -> None:
        self._connections: dict[str | None, Any] = {}
        self._runs_written: set[str] = set()
        self._turn = threading.Lock()
        super().__init__(base_dir, inst_data)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> Self:
        return cls(inst_data=inst_data, **config_value)

    def store_event(self, event: dg.EventLogEntry) -> None:
        self._runs_written.add(event.run_id)
        super().store_event(event)

    def run_connection(self, run_id: str | None = None) -> AbstractContextManager[Any]:
        usual = partial(super().run_connection, run_id)
        return self._transaction(run_id, usual) if run_id in self._runs_written else usual()

    def index_connection(self) -> AbstractContextManager[Any]:
        return self._transaction(None, super().index_connection)

    def dispose(self) -> None:
        while self._connections:
            self._connections.popitem()[1].close()
        super().dispose()

    @contextmanager
    def _transaction(
        self, run_id: str | None, usual: Callable[[], AbstractContextManager[Any]]
    ) -> Iterator[Any]:
        with self._turn:
            if run_id not in self._connections:
                with usual() as first:  # which makes the file if there is none
                    engine = first.engine
                connection = self._connections[run_id] = engine.connect()
                # A power cut may then lose the last events, and cannot damage the file.
                connection.exec_driver_sql("PRAGMA synchronous = NORMAL")
                connection.commit()
            with self._connections[run_id].begin():
                yield self._connections[run_id]
