"""The rows that sources give to each relation, derived before the cross-checks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
import pyarrow
import pyarrow.ipc

from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations import rows_by_source
from mortcat.build.row_cache import data_versions
from mortcat.errors import SourceError
from mortcat_schemas import CONTENT, Relation


def packed(table: pyarrow.Table) -> bytes:
    """Return a table in Arrow's stream format, since the cache holds only plain data."""
    sink, options = pyarrow.BufferOutputStream(), pyarrow.ipc.IpcWriteOptions(compression="lz4")
    with pyarrow.ipc.new_stream(sink, table.schema, options=options) as writer:
        writer.write_table(table)
    return bytes(sink.getvalue())


def unpacked(data: bytes) -> pyarrow.Table:
    return pyarrow.ipc.open_stream(data).read_all()


@dataclass
class DerivedRows:
    """The rows of some sources in each relation. They have passed the relations' pandera models.

    `versions` has each source's data version, and `counts` its number of rows in each relation.
    """

    versions: list[str]
    counts: dict[str, list[int]]
    data: dict[str, pyarrow.Table]

    def table(self, relation: str) -> pyarrow.Table:
        return self.data[relation]

    def __getstate__(self) -> dict[str, Any]:
        """The rows are packed only for the cache, so that a build holds them once."""
        return vars(self) | {"data": {name: packed(rows) for name, rows in self.data.items()}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, data={name: unpacked(it) for name, it in state["data"].items()})


def derive_rows(sources: Sequence[Reconciled], with_required: Sequence[Reconciled]) -> DerivedRows:
    """Return the rows of `sources`, or raise `SourceError` with every failure of a model."""
    versions = data_versions(with_required)
    derived, problems = DerivedRows([versions[source.id] for source in sources], {}, {}), []
    for schema in CONTENT if sources else ():
        name = schema.relation_name()
        try:
            table, derived.counts[name] = rows_by_source(schema, sources, with_required)
        except SourceError as error:
            problems += error.problems
        else:
            derived.data[name] = table
    if problems:
        raise SourceError(problems)
    return derived


class RowAssembler:
    """Gives the rows of the cross-checked `sources`, from the `derived` rows where they still hold.

    A cross-check that bears on a source changes its data version, so its rows are made again.
    """

    def __init__(self, sources: Sequence[Reconciled], derived: Iterable[DerivedRows]) -> None:
        self._derived = [rows for rows in derived if rows.versions]
        places = {
            version: (part, place)
            for part, rows in enumerate(self._derived)
            for place, version in enumerate(rows.versions)
        }
        versions = data_versions(sources)
        self._places = {
            id: places[version] for id, version in versions.items() if version in places
        }

    def __call__(
        self,
        schema: type[Relation],
        sources: Sequence[Reconciled],
        everything: Sequence[Reconciled],
    ) -> tuple[pyarrow.Table, list[int]]:
        name = schema.relation_name()
        rest = [source for source in sources if source.id not in self._places]
        made, counts = rows_by_source(schema, rest, everything)
        if len(rest) == len(sources):
            return made, counts
        places = self._places | {source.id: (-1, n) for n, source in enumerate(rest)}
        wanted = [places[source.id] for source in sources]
        parts = {-1: (made, counts)} | {
            part: (self._derived[part].table(name), self._derived[part].counts[name])
            for part in {part for part, _ in wanted} - {-1}
        }
        starts = {part: np.cumsum([0, *sizes]).tolist() for part, (_, sizes) in parts.items()}
        pieces = []
        # Neighbours are taken as one slice, since many small chunks are slow to write.
        for (part, _), run in groupby(enumerate(wanted), lambda n: (n[1][0], n[1][1] - n[0])):
            numbers = [place for _, (_, place) in run]
            start, end = starts[part][numbers[0]], starts[part][numbers[-1] + 1]
            pieces.append(parts[part][0].slice(start, end - start))
        return pyarrow.concat_tables(pieces), [parts[part][1][place] for part, place in wanted]
