"""Long relations are made and hashed in parts, whose size must not show in the result."""

import hashlib
import struct
from types import SimpleNamespace

import numpy as np
import pyarrow
import pytest

from mortcat.build.relations import grids, rows_by_source
from mortcat.errors import SourceError
from mortcat.store import content
from mortcat.tables import YearTable
from mortcat_schemas import ProjectedRates


def source(**rates):
    """A source whose tables each have one rate, at three ages in two years."""
    tables = [
        YearTable(id=id, min_age=60, first_year=2000, listed=np.full((2, 1, 3), q))
        for id, q in rates.items()
    ]
    return SimpleNamespace(tables=[], double_entries=tables, table_ids=list(rates))


@pytest.mark.parametrize("size", [1, 7, 1000])
def test_batches_keep_the_rows_in_order(monkeypatch, size):
    monkeypatch.setattr(grids, "ROWS_IN_A_BATCH", size)
    sources = [source(B=0.1, A=0.2), source(), source(C=0.3), source()]
    table, counts = rows_by_source(ProjectedRates, sources, sources)
    assert counts == [12, 0, 6, 0]
    assert table["table_id"].to_pylist() == [*"BBBBBBAAAAAACCCCCC"]
    assert table["qx"].to_pylist() == [0.1] * 6 + [0.2] * 6 + [0.3] * 6


def test_every_batch_is_validated(monkeypatch):
    monkeypatch.setattr(grids, "ROWS_IN_A_BATCH", 1)
    sources = [source(A=1.5), source(B=0.1), source(C=-0.1)]
    with pytest.raises(SourceError) as caught:
        rows_by_source(ProjectedRates, sources, sources)
    first, second = caught.value.problems
    assert "table_id A, age 60" in first
    assert "table_id C, age 60" in second


@pytest.mark.parametrize("size", [1, 2, 1000])
def test_the_hash_does_not_depend_on_blocks_or_chunks(monkeypatch, size):
    monkeypatch.setattr(content, "_ROWS_IN_A_BLOCK", size)
    ids_only = SimpleNamespace(specs=lambda: ProjectedRates.specs()[:1])
    table = pyarrow.table({"table_id": pyarrow.chunked_array([["B", None], [], ["A", "B", "A"]])})
    expected = b"table_id:5\n" + bytes([0, 1, 0, 0, 0]) + b"1:B1:A" + struct.pack("<4i", 0, 1, 0, 1)
    assert content.relation_hash(ids_only, table) == hashlib.sha256(expected).hexdigest()
