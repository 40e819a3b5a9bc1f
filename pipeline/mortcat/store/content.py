"""The content hash: it depends on the data alone."""

import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np
import pyarrow
import pyarrow.compute
import pyarrow.parquet

from mortcat.store.inputs import digest_of
from mortcat_schemas import ColumnSpec, Relation

# Computed doubles are hashed to 24 of their 52 bits, since logarithms differ by machine in the
# last one or two. The rates that they are computed from are hashed whole.
_BITS_DROPPED = np.uint64(28)
_ROWS_IN_A_BLOCK = 2**17


class Revision(NamedTuple):
    """Rows that are those of the published file with this SHA-256, but for a few tables' rows."""

    file_hash: str
    table_ids: Sequence[str]


@dataclass(frozen=True)
class RelationContent:
    """A relation's rows, or a published file that has them, with their number and their hash."""

    rows: pyarrow.Table | Path
    count: int
    hash: str
    revision: Revision | None = None

    @classmethod
    def of(
        cls, schema: type[Relation], table: pyarrow.Table, revision: Revision | None = None
    ) -> Self:
        return cls(table, len(table), relation_hash(schema, table), revision)

    def table(self) -> pyarrow.Table:
        return read_parquet(self.rows) if isinstance(self.rows, Path) else self.rows


def read_parquet(path: Path) -> pyarrow.Table:
    with path.open("rb") as file:
        return pyarrow.parquet.read_table(file)


def relation_hash(schema: type[Relation], table: pyarrow.Table) -> str:
    digest = hashlib.sha256()
    for spec in schema.specs():
        digest.update(f"{spec.name}:{len(table)}\n".encode())
        for part in _canonical(table[spec.name], spec):
            digest.update(part)
    return digest.hexdigest()


def content_hash(hashes: Mapping[type[Relation], str], macros: str) -> str:
    """Macros count, but for comments and spacing, since a correction to one must be published."""
    statements = re.sub(r"--.*", "", macros).split()
    return digest_of([{s.relation_name(): digest for s, digest in hashes.items()}, statements])


def _canonical(column: pyarrow.ChunkedArray, spec: ColumnSpec) -> Iterator[bytes]:
    """Bytes that do not depend on how Arrow happens to hold the column."""
    for block in _blocks(column):
        yield block.is_null().to_numpy(zero_copy_only=False).tobytes()
    if spec.dtype == "str":
        words = column.unique().drop_null()  # in order of first appearance
        for word in words.to_pylist():
            yield f"{len(word)}:{word}".encode()
    for block in _blocks(column):
        values = block.drop_null()
        if spec.dtype == "str":
            yield pyarrow.compute.index_in(values, words).to_numpy().astype("<i4").tobytes()
        elif spec.dtype == "float64":
            bits = (values.to_numpy() + 0.0).view(np.uint64)  # adding 0 turns -0 into 0
            if spec.is_computed:
                bits = (bits + (np.uint64(1) << (_BITS_DROPPED - np.uint64(1)))) >> _BITS_DROPPED
            yield bits.astype("<u8").tobytes()
        else:
            yield values.to_numpy(zero_copy_only=False).astype("<i4").tobytes()


def _blocks(column: pyarrow.ChunkedArray) -> Iterator[pyarrow.Array]:
    """The column in parts, so that a long one is never copied whole."""
    for start in range(0, len(column), _ROWS_IN_A_BLOCK):
        yield column.slice(start, _ROWS_IN_A_BLOCK).combine_chunks()
