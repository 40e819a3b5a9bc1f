"""Each relation, from the last version's rows for the sources that have not changed."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow

from mortcat.build.incremental.cache import Cache
from mortcat.build.incremental.workings import Workings
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations import rows_by_source
from mortcat.store import layout
from mortcat.store.content import RelationContent, Revision
from mortcat.store.inputs import code_hash, digest_of, hash_if_readable
from mortcat.store.publish import Published, publish
from mortcat_schemas import CONTENT, OtherValues, ProjectedRates, Rates, Relation, YearOfUseValues

_ENTRY = "rows"
# These are worth revising table by table. The others are loaded whole, and so keep their order.
_LONG = (Rates, ProjectedRates, YearOfUseValues, OtherValues)


@dataclass
class RelationRows:
    """`counts` has the number of rows of each source, in order, under the source's data version."""

    content: RelationContent
    counts: dict[str, int]

    @property
    def is_unchanged(self) -> bool:
        return isinstance(self.content.rows, Path)


def data_versions(sources: Sequence[Reconciled]) -> dict[str, str]:
    """For each source, a digest of all that its rows depend on.

    That is its files, what other tables say of its own, and the same of those that it requires.
    """
    by_id, versions = {source.id: source for source in sources}, dict[str, str]()

    def version(source: Reconciled) -> str:
        if source.id not in versions:
            required = [version(by_id[id]) for id in source.publication.description.requires]
            own = [source.id, source.publication.folder.hashes, source.duplicates]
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


class KeptRows:
    """The relations of a build. Like the stages of `Workings`, each raises its faults."""

    def __init__(self, workings: Workings) -> None:
        self.workings, self.catalog = workings, workings.catalog
        self._made: dict[type[Relation], RelationRows] = {}

    @cached_property
    def versions(self) -> dict[str, str]:
        return data_versions(self.workings.cross_checked.sources)

    @cached_property
    def last(self) -> Mapping[str, Any]:
        """What the last build of this program noted of each relation whose file is as it was."""
        entry = Cache(self.catalog).load(_ENTRY)
        if not entry or entry["code"] != code_hash():
            return {}
        folder = layout.version_folder(self.catalog, entry["version"])
        return {
            name: facts | {"path": folder / f"{name}.parquet"}
            for name, facts in entry["relations"].items()
            if hash_if_readable(folder / f"{name}.parquet") == facts["file"]
        }

    def of(self, schema: type[Relation]) -> RelationRows:
        if schema not in self._made:
            self._made[schema] = self._joined(schema)
        return self._made[schema]

    def publish(self, run_id: str | None = None) -> Published:
        """Publish the rows, note where they are, and forget every source that has gone."""
        workings, relations = self.workings, {schema: self.of(schema) for schema in CONTENT}
        contents = {schema: rows.content for schema, rows in relations.items()}
        published = publish(self.catalog, workings.raw, contents, workings.inputs, run_id)
        folder, noted = layout.version_folder(self.catalog, published.version), {}
        for schema, rows in relations.items():
            name = schema.relation_name()
            file = hash_if_readable(folder / f"{name}.parquet") or ""
            noted[name] = {"counts": rows.counts, "hash": rows.content.hash, "file": file}
        cache = Cache(self.catalog)
        cache.save(_ENTRY, {"code": code_hash(), "version": published.version, "relations": noted})
        cache.keep_only({_ENTRY, *workings.files.entries.values()})
        return published

    def _joined(self, schema: type[Relation]) -> RelationRows:
        last = self.last.get(schema.relation_name())
        kept: dict[str, int] = last["counts"] if last else {}
        sources = self.workings.cross_checked.sources
        keys = self.versions.values()
        new = [source for source, key in zip(sources, keys, strict=True) if key not in kept]
        made, sizes = rows_by_source(schema, new, sources)
        fresh = {self.versions[source.id]: size for source, size in zip(new, sizes, strict=True)}
        counts = {key: fresh[key] if key in fresh else kept[key] for key in keys}
        if not last:
            return RelationRows(RelationContent.of(schema, made), counts)
        content = RelationContent(last["path"], sum(kept.values()), last["hash"])
        if not len(made) and sum(counts.values()) == content.count:
            return RelationRows(content, counts)
        pieces = _pieces(content.table(), kept) | _pieces(made, fresh)
        joined = _concatenated([pieces[key] for key, count in counts.items() if count], made)
        gone = _concatenated([pieces[key] for key in kept if key not in counts], made)
        revision = None
        if schema in _LONG and len(made) + len(gone) < len(joined):
            ids = {id for rows in (made, gone) for id in rows["table_id"].unique().to_pylist()}
            revision = Revision(last["file"], sorted(ids))
        return RelationRows(RelationContent.of(schema, joined, revision), counts)


_Piece = tuple[pyarrow.Table, int, int]


def _pieces(table: pyarrow.Table, counts: Mapping[str, int]) -> dict[str, _Piece]:
    ends = np.cumsum(list(counts.values())).tolist()
    return {key: (table, end - counts[key], end) for key, end in zip(counts, ends, strict=True)}


def _concatenated(pieces: list[_Piece], like: pyarrow.Table) -> pyarrow.Table:
    """Neighbours are taken together, since thousands of small chunks are slow to write."""
    runs: list[_Piece] = [(like, 0, 0)]
    for table, start, end in pieces:
        if runs[-1][0] is table and runs[-1][2] == start:
            start = runs.pop()[1]
        runs.append((table, start, end))
    return pyarrow.concat_tables([table.slice(start, end - start) for table, start, end in runs])
