"""The pandera models of the catalogue: one for each relation, with each column described once."""

from mortcat_schemas.evidence import (
    Corroborations,
    Derivations,
    Disputes,
    Errata,
    Lineage,
    PrintedCells,
    PrintedValues,
    Recipes,
    Sources,
)
from mortcat_schemas.experience import Experience
from mortcat_schemas.history import Changes, Inputs, Versions
from mortcat_schemas.imported import OtherTables, OtherValues, Warnings
from mortcat_schemas.relation import ColumnSpec, Relation
from mortcat_schemas.tables import (
    MortalityTables,
    ProjectedRates,
    ProjectionBases,
    Rates,
    YearOfUseValues,
)

__all__ = [
    "CONTENT",
    "HISTORY",
    "Changes",
    "ColumnSpec",
    "Corroborations",
    "Derivations",
    "Disputes",
    "Errata",
    "Experience",
    "Inputs",
    "Lineage",
    "MortalityTables",
    "OtherTables",
    "OtherValues",
    "PrintedCells",
    "PrintedValues",
    "ProjectedRates",
    "ProjectionBases",
    "Rates",
    "Recipes",
    "Relation",
    "Sources",
    "Versions",
    "Warnings",
    "YearOfUseValues",
]

#: The relations that are made from the sources, and that a version's content hash covers.
CONTENT: tuple[type[Relation], ...] = (
    MortalityTables,
    Rates,
    ProjectedRates,
    YearOfUseValues,
    ProjectionBases,
    Experience,
    PrintedValues,
    Errata,
    Sources,
    Derivations,
    Lineage,
    Disputes,
    Corroborations,
    OtherTables,
    OtherValues,
    Warnings,
    Recipes,
)

#: The relations that say how a version came about. They are made as it is published.
HISTORY: tuple[type[Relation], ...] = (Versions, Inputs, Changes)
