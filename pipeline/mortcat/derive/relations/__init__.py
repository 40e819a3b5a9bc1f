"""The catalogue's relations, as frames, from the reconciled sources."""

from collections.abc import Callable, Sequence

import pandas as pd

import mortcat_schemas as schemas
from mortcat.derive.reconcile import Reconciled
from mortcat.derive.relations import evidence, experience, imported, projected, tables

BUILDERS: dict[type[schemas.Relation], Callable[[Sequence[Reconciled]], pd.DataFrame]] = {
    schemas.MortalityTables: tables.mortality_tables,
    schemas.Rates: tables.rates,
    schemas.ProjectedRates: projected.projected_rates,
    schemas.YearOfUseValues: projected.year_of_use_values,
    schemas.ProjectionBases: projected.projection_bases,
    schemas.Experience: experience.experience,
    schemas.PrintedValues: evidence.printed_values,
    schemas.Errata: evidence.errata,
    schemas.Sources: evidence.sources,
    schemas.Derivations: evidence.derivations,
    schemas.Lineage: evidence.lineage,
    schemas.OtherTables: imported.other_tables,
    schemas.OtherValues: imported.other_values,
    schemas.Warnings: imported.warnings,
}
