"""The rows of each relation. Those of an unchanged source are taken from the latest version.

The rows themselves stay in the version's Parquet files. The build cache holds an index of each
file, which says how many rows each source has in it.
"""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
import pyarrow

from mortcat.build.cache import BuildCache, cache_key
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations import rows_by_source
from mortcat.store import layout
from mortcat.store.content import RelationContent, Revision
from mortcat.store.inputs import digest_of, hash_if_readable
from mortcat_schemas import OtherValues, ProjectedRates, Rates, Relation, YearOfUseValues

# These are worth revising table by table. The others are loaded whole, and so keep their order.
_LONG = (Rates, ProjectedRates, YearOfUseValues, OtherValues)

#: A function with the arguments and the result of `rows_by_source`.
RowMaker: TypeAlias = Callable[
    [type[Relation], Sequence[Reconciled], Sequence[Reconciled]], tuple[pyarrow.Table, list[int]]
]


@dataclass
class RelationRows:
    """A relation's content, and each source's number of rows, in order, by its data version."""

    content: RelationContent
    counts: dict[str, int]

    @property
    def is_unchanged(self) -> bool:
        return isinstance(self.content.rows, Path)


def data_versions(sources: Sequence[Reconciled]) -> dict[str, str]:
    """Return, for each source, a digest of everything that its rows depend on.

    That is its files, the cross-checks of its tables, and the same for the sources it requires.
    """
    by_id, versions = {source.id: source for source in sources}, dict[str, str]()

    def version(source: Reconciled) -> str:
        if source.id not in versions:
            required = [version(by_id[id]) for id in source.publication.description.requires]
            own: list[object] = [source.id, source.publication.folder.hashes]
            own += [source.duplicates, source.left_out]
            own.append([table.id for table in source.double_entries])
            versions[source.id] = digest_of([*own, _checks_digest(source), required])
        return versions[source.id]

    return {source.id: version(source) for source in sources}


def _checks_digest(source: Reconciled) -> str:
    digest = hashlib.sha256()
    for table in source.tables:
        for check in table.checks:
            digest.update(repr((table.id, check.kind, check.name, check.against)).encode())
            digest.update(check.expected.q.tobytes() + np.asarray(check.tolerance).tobytes())
    return digest.hexdigest()


class _Index(NamedTuple):
    """The cache entry for one Parquet file."""

    counts: dict[str, int]
    content_hash: str


class _File(NamedTuple):
    path: Path
    hash: str
    key: str


def _published_file(cache: BuildCache, schema: type[Relation], version: int = 0) -> _File:
    """Return a relation's Parquet file in a version, which by default is the latest."""
    version = version or max(layout.version_numbers(cache.catalog), default=0)
    name = schema.relation_name()
    path = layout.relation_file(layout.version_folder(cache.catalog, version), name)
    digest = hash_if_readable(path) or ""
    return _File(path, digest, cache_key(f"rows {name}", digest))


def save_index(cache: BuildCache, schema: type[Relation], rows: RelationRows, version: int) -> str:
    """Cache the index of the relation's file in a published version, and return its key."""
    file = _published_file(cache, schema, version)
    if file.hash:  # or else the file cannot be read
        cache.save(file.key, _Index(rows.counts, rows.content.hash))
    return file.key


class RowCache:
    """The relations of the cross-checked `sources`. Each is computed when it is first needed."""

    def __init__(
        self, cache: BuildCache, sources: Sequence[Reconciled], make: RowMaker = rows_by_source
    ) -> None:
        self.versions = data_versions(sources)
        self._cache, self._sources, self._make = cache, sources, make
        self._computed: dict[type[Relation], RelationRows] = {}

    def of(self, schema: type[Relation]) -> RelationRows:
        if schema not in self._computed:
            self._computed[schema] = self._compute(schema)
        return self._computed[schema]

    def _compute(self, schema: type[Relation]) -> RelationRows:
        file = _published_file(self._cache, schema)
        index = self._cache.load(file.key, _Index)
        cached = index.counts if index else {}
        new = [source for source in self._sources if self.versions[source.id] not in cached]
        made, sizes = self._make(schema, new, self._sources)
        fresh = {self.versions[source.id]: size for source, size in zip(new, sizes, strict=True)}
        known = cached | fresh
        counts = {key: known[key] for key in self.versions.values()}
        if not index:
            return RelationRows(RelationContent.of(schema, made), counts)
        content = RelationContent(file.path, sum(cached.values()), index.content_hash)
        if not len(made) and sum(counts.values()) == content.count:
            return RelationRows(content, counts)
        pieces = _pieces(content.table(), cached) | _pieces(made, fresh)
        joined = _concatenated([pieces[key] for key, count in counts.items() if count], made)
        gone = _concatenated([pieces[key] for key in cached if key not in counts], made)
        revision = None
        if schema in _LONG and len(made) + len(gone) < len(joined):
            ids = {id for rows in (made, gone) for id in rows["table_id"].unique().to_pylist()}
            revision = Revision(file.hash, sorted(ids))
        return RelationRows(RelationContent.of(schema, joined, revision), counts)


_Piece = tuple[pyarrow.Table, int, int]


def _pieces(table: pyarrow.Table, counts: Mapping[str, int]) -> dict[str, _Piece]:
    ends = np.cumsum(list(counts.values())).tolist()
    return {key: (table, end - counts[key], end) for key, end in zip(counts, ends, strict=True)}


def _concatenated(pieces: list[_Piece], like: pyarrow.Table) -> pyarrow.Table:
    """Join the pieces. Adjacent ones are merged, since many small chunks are slow to write."""
    runs: list[_Piece] = [(like, 0, 0)]
    for table, start, end in pieces:
        if runs[-1][0] is table and runs[-1][2] == start:
            start = runs.pop()[1]
        runs.append((table, start, end))
    return pyarrow.concat_tables([table.slice(start, end - start) for table, start, end in runs])
