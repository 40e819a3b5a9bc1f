"""The catalogue's relations, as frames, from the reconciled sources."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow
import pyarrow.compute
from numpy.typing import NDArray

import mortcat_schemas as schemas
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations import evidence, experience, imported, projected, provenance, tables
from mortcat.errors import SourceError

Sources: TypeAlias = Sequence[Reconciled]

_FROM_OWN_SOURCE: dict[type[schemas.Relation], Callable[[Sources], pd.DataFrame]] = {
    schemas.MortalityTables: tables.mortality_tables,
    schemas.YearOfUseValues: projected.year_of_use_values,
    schemas.ProjectionBases: projected.projection_bases,
    schemas.Experience: experience.experience,
    schemas.Errata: provenance.errata,
    schemas.Sources: provenance.sources,
    schemas.Derivations: provenance.derivations,
    schemas.Recipes: provenance.recipes,
    schemas.Lineage: provenance.lineage,
    schemas.OtherTables: imported.other_tables,
    schemas.OtherValues: imported.other_values,
    schemas.Warnings: imported.warnings,
}
# These also look at the tables of other sources, which a source may copy or print.
_WITH_OTHERS: dict[type[schemas.Relation], Callable[[Sources, Sources], pd.DataFrame]] = {
    schemas.Rates: tables.rates,
    schemas.PrintedValues: provenance.printed_values,
    schemas.Disputes: evidence.disputes,
    schemas.Corroborations: evidence.corroborations,
}


def rows_by_source(
    schema: type[schemas.Relation], sources: Sources, everything: Sources
) -> tuple[pyarrow.Table, list[int]]:
    """The rows of some sources in their order, if they pass the model, and how many each has."""
    batches, failures = list[pyarrow.Table](), list[str]()
    for frame in _frames(schema, sources, everything):
        failures += schema.failures(frame) if len(frame) else []
        if not failures:
            batches.append(schema.to_arrow(frame))
    if failures:
        raise SourceError(failures)
    table = pyarrow.concat_tables(batches)
    owners = _owners(table, sources)
    if np.any(owners[1:] < owners[:-1]):
        order = np.argsort(owners, kind="stable")
        table, owners = table.take(order), owners[order]
    starts = np.searchsorted(owners, np.arange(len(sources) + 1, dtype=owners.dtype))
    return table, np.diff(starts).tolist()


def _frames(
    schema: type[schemas.Relation], sources: Sources, everything: Sources
) -> Iterable[pd.DataFrame]:
    if schema is schemas.ProjectedRates:  # its model compares no two tables
        return projected.projected_rates(sources)
    if schema in _WITH_OTHERS:
        return [_WITH_OTHERS[schema](sources, everything)]
    return [_FROM_OWN_SOURCE[schema](sources)]


def _owners(table: pyarrow.Table, sources: Sources) -> NDArray[np.int32]:
    """For each row, the place of its source in `sources`."""
    if "source_id" in table.column_names:
        column, places = "source_id", {source.id: n for n, source in enumerate(sources)}
    else:
        column, places = "table_id", {id: n for n, s in enumerate(sources) for id in s.table_ids}
    ids = pyarrow.array(list(places), pyarrow.string())
    numbers = np.array(list(places.values()), dtype=np.int32)
    found = (pyarrow.compute.index_in(chunk, ids).to_numpy() for chunk in table[column].chunks)
    return np.concatenate([numbers[:0], *(numbers[each] for each in found)])
