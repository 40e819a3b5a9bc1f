"""The catalogue's relations, as frames, from the reconciled sources."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow
import pyarrow.compute

import mortcat_schemas as schemas
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations import evidence, experience, imported, projected, provenance, tables
from mortcat.errors import SourceError

Sources: TypeAlias = Sequence[Reconciled]

_FROM_OWN_SOURCE: dict[type[schemas.Relation], Callable[[Sources], pd.DataFrame]] = {
    schemas.MortalityTables: tables.mortality_tables,
    schemas.ProjectedRates: projected.projected_rates,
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
    if schema in _WITH_OTHERS:
        frame = _WITH_OTHERS[schema](sources, everything)
    else:
        frame = _FROM_OWN_SOURCE[schema](sources)
    if len(frame) and (failures := schema.failures(frame)):
        raise SourceError(failures)
    table = schema.to_arrow(frame)
    if "source_id" in table.column_names:
        column, places = "source_id", {source.id: n for n, source in enumerate(sources)}
    else:
        column, places = "table_id", {id: n for n, s in enumerate(sources) for id in s.table_ids}
    found = pyarrow.compute.index_in(table[column], pyarrow.array(list(places), pyarrow.string()))
    owners = np.array(list(places.values()), dtype=np.int64)[found.to_numpy()]
    if np.any(np.diff(owners) < 0):
        table = table.take(np.argsort(owners, kind="stable"))
    return table, np.bincount(owners, minlength=len(sources)).tolist()
