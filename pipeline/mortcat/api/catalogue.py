"""One version of the catalogue, open in Python."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

from mortcat.api import jobs
from mortcat.api.calls import method, refusing
from mortcat.errors import MortcatError
from mortcat.locations import default_catalog, default_raw
from mortcat.store import layout
from mortcat.store.reader import Reader, Result, fetched

if TYPE_CHECKING:
    import pandas


class Catalogue:
    """One version of a catalogue. It stays on that version, whatever is published meanwhile."""

    def __init__(self, path: str | Path = "catalog", version: int | None = None) -> None:
        self._choose(path, version)
        self._reader  # noqa: B018 - opening it now fixes the version

    @classmethod
    def _when_needed(cls, version: int | None = None) -> Self:
        """The default catalogue, for a job that may turn out to need none."""
        catalogue = cls.__new__(cls)
        catalogue._choose(default_catalog(), version)
        return catalogue

    def _choose(self, path: str | Path, version: int | None) -> None:
        self.path, self._wanted, self._raw = Path(path), version, default_raw()
        self._address = layout.shared_address(path)

    @cached_property
    @refusing
    def _reader(self) -> Reader:
        if self._address:
            return Reader(jobs.fetching.Remote(self._address).database(self._wanted))
        return Reader(self.path, self._wanted)

    def _exists(self) -> bool:
        alone = self.path.is_file() or (self.path / layout.DATABASE).is_file()
        return alone or bool(self._address or layout.version_numbers(self.path))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Catalogue version {self.version} at {self._reader.path}>"

    def close(self) -> None:
        """Tables that were taken from it go on working."""
        if "_reader" in vars(self):
            self._reader.close()

    @property
    def version(self) -> int:
        """The number of the version."""
        return self._reader.version

    @property
    def content_hash(self) -> str:
        """The SHA-256 of the version's content."""
        return self._reader.content_hash

    def table_ids(self, kind: str | None = "base") -> list[str]:
        """The ids of one kind of table, or with None of all."""
        kinds = [
            row["kind"] for row in self._reader.rows("SELECT DISTINCT kind FROM mortality_tables")
        ]
        if kind is not None and kind not in kinds:
            raise MortcatError(
                f"no table is of the kind {kind}; there are {', '.join(sorted(kinds))}"
            )
        query = "SELECT table_id FROM mortality_tables WHERE kind = coalesce(?, kind)"
        return [row["table_id"] for row in self._reader.rows(query, kind)]

    def sql(self, query: str) -> "pandas.DataFrame":
        """The result of a query, which can change no file. Temporary tables last until `close`."""
        return self._reader.frame(query)

    def stream(self, query: str) -> Result:
        """A query's column names, and an iterator that reads its rows as they are used."""
        return fetched(self._reader.execute(query))

    table = method(lambda: jobs.tables.table)
    projected = method(lambda: jobs.tables.projected)
    scale = method(lambda: jobs.tables.scale)

    tables = method(lambda: jobs.show.tables)
    show = method(lambda: jobs.show.show)
    explain = method(lambda: jobs.explain.explain)
    plot = method(lambda: jobs.plot.plot)
    value = method(lambda: jobs.valuation.value)

    compare = method(lambda: jobs.compare.compare)
    audit = method(lambda: jobs.audit.audit)
    export = method(lambda: jobs.export.export)
    site = method(lambda: jobs.site.site)

    versions = method(lambda: jobs.history.versions)


def open(path: str | Path = "catalog", version: int | None = None) -> Catalogue:
    """The latest version of a catalogue, or an earlier one.

    `path` may also be a DuckDB file, or the folder or URL that versions were pushed to.
    """
    return Catalogue(path, version)
