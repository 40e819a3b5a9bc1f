"""The versions of a catalogue: what they are, how they differ, and whether they are intact."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from mortcat.errors import MortcatError
from mortcat.jobs.version import Version
from mortcat.results import Rows, UniqueRows
from mortcat.store import layout, queries
from mortcat.store import verify as hashes
from mortcat.store.diff import Diff
from mortcat.store.sharing.fetching import Remote


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Changes(UniqueRows):
    """What differs between two versions: a row for each table, and for a source's other changes."""

    _diff: Diff

    def cells(self, *, rates_only: bool = False, limit: int | None = None) -> Rows:
        """A row for each cell that changed, or only for each rate; at most `limit` of them."""
        return _read(self.title, self._diff.cells(rates_only), limit)

    def stream(self) -> queries.Result:
        """The column names of `cells`, and an iterator that reads its rows as they are used."""
        return self._diff.cells()


def _read(title: str, result: queries.Result, limit: int | None = None) -> Rows:
    rows = [dict(zip(result.columns, row, strict=True)) for row in islice(result.rows, limit)]
    return Rows(title, rows, result.columns)


def diff(place: str | Path, old: int, new: int, table: str | None) -> Changes:
    """What differs from version `old` to `new`, and the input that caused it."""
    catalog = Path(place)
    if address := layout.shared_address(place):
        remote = Remote(address)
        catalog, _ = (remote.relations(number) for number in (old, new))
    found = Diff(catalog, old, new, table and _id_of(place, table, old, new))
    summary = _read(f"Changes from version {old} to {new}", found.summary())
    return Changes(summary.title, summary.rows, summary.names, _diff=found)


def _id_of(place: str | Path, table: str, old: int, new: int) -> str:
    """A name or a mistyped id must not look like a table that has not changed."""
    try:
        with closing(Version(place, old)) as version:
            return str(version.reader.any_listing(table)["table_id"])
    except MortcatError:
        with closing(Version(place, new)) as version:
            return str(version.reader.any_listing(table)["table_id"])


@dataclass(frozen=True, repr=False, kw_only=True)
class Verification(Rows):
    """A row for each file. `notes` name those that are damaged or missing."""

    @property
    def passed(self) -> bool:
        """Whether no file is damaged or missing."""
        return not self.notes

    def __bool__(self) -> bool:
        return self.passed


def verify(place: str | Path, version: int | None) -> Verification:
    """Check the files of every version, or of one, against their hashes."""
    if address := layout.shared_address(place):
        checks = [hashes.Check(*row) for row in Remote(address).faults(version)]
    else:
        checks = hashes.verify(Path(place), version)
    outcomes = Counter(check.status for check in checks)
    count = len({check.version for check in checks} - {None}) - outcomes["pruned"]
    title = f"{outcomes['ok']} files of {count} version(s) match their hashes."
    title += f" {outcomes['pruned']} more version(s) were pruned." if outcomes["pruned"] else ""
    rows = [check._asdict() | {"path": str(check.path)} for check in checks]
    return Verification(title, rows, notes=[f"{c.path}: {c.status}" for c in checks if c.failed])
