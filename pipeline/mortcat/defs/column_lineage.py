"""Which upstream columns each column is worked out from.

What comes from a source's YAML alone, such as a name or a recipe's step, has no upstream column.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import dagster as dg

import mortcat_schemas as schemas

Parents: TypeAlias = Mapping[str, Sequence[str]]

_KEY = "dagster/column_lineage"
_PLACE = ("table_id", "quantity", "age", "duration", "interest", "qualifier")
_RATE = ("value", "derived_value")  # the printed rate, or the recipe's where none is legible


def _carried(schema: type[schemas.Relation]) -> dict[str, Sequence[str]]:
    return {spec.name: [spec.name] for spec in schema.specs()}


#: The columns of a reconciled source, from those of its printed cells.
FROM_CELLS: Parents = _carried(schemas.PrintedCells) | {
    "printed_value": ["printed_text"],
    "derived_value": _PLACE,
    "value": ["printed_text", *_PLACE],
    "verdict": ["printed_text", *_PLACE],
    "erratum_id": ["printed_table", "line", "column_number"],
}

#: The columns of all the sources together, from those of each.
GATHERED: Parents = _carried(schemas.PrintedValues)

#: The columns of each relation, from those of the reconciled sources.
FROM_SOURCES: Mapping[type[schemas.Relation], Parents] = {
    schemas.MortalityTables: {"is_closed": _RATE},
    schemas.Rates: dict.fromkeys(
        ["qx", "px", "mux", "lx", "dx", "curtate_ex", "complete_ex"], _RATE
    )
    | {"evidence": ["verdict"]},
    schemas.Disputes: dict.fromkeys(["qx", "expected_qx"], _RATE),
    schemas.ProjectedRates: {"qx": _RATE},
    schemas.YearOfUseValues: dict.fromkeys(["annuity_due", "annuity_immediate"], _RATE),
    schemas.ProjectionBases: {"base_qx": _RATE},
    schemas.Experience: {
        **{name: [name] for name in ("source_id", "printed_table", "line", "age")},
        **dict.fromkeys(["experience_id", "to_age"], ("qualifier",)),
        **dict.fromkeys(["exposure", "deaths", "expected_deaths"], ("value",)),
    },
    schemas.PrintedValues: GATHERED,
}


def column_lineage(parents: Parents, assets: Sequence[dg.AssetKey]) -> dict[str, Any]:
    """Metadata for an asset that takes the same columns from each of `assets`."""
    deps = {
        column: [dg.TableColumnDep(asset, name) for asset in assets for name in names]
        for column, names in parents.items()
    }
    if not deps:
        return {}
    return {_KEY: dg.TableColumnLineage(deps), "columns_from": _as_table(parents, assets)}


def _as_table(parents: Parents, assets: Sequence[dg.AssetKey]) -> dg.MetadataValue[str]:
    """The same for a reader, since Dagster's open-source interface hides column lineage."""
    upstream = ", ".join(f"`{asset.to_user_string()}`" for asset in assets)
    rows = [f"| `{column}` | `{'`, `'.join(names)}` |" for column, names in parents.items()]
    return dg.MetadataValue.md("\n".join([f"| Column | From {upstream} |", "| - | - |", *rows]))


def catalog_lineage(relations: Mapping[type[schemas.Relation], dg.AssetKey]) -> dict[str, Any]:
    """The catalogue's columns, as `relation.column`, each a copy of its relation's."""
    specs = {
        f"{schema.relation_name()}.{spec.name}": (key, spec)
        for schema, key in relations.items()
        for spec in schema.specs()
    }
    columns = [dg.TableColumn(name, spec.sql_type) for name, (_, spec) in specs.items()]
    deps = {name: [dg.TableColumnDep(key, spec.name)] for name, (key, spec) in specs.items()}
    return {"dagster/column_schema": dg.TableSchema(columns), _KEY: dg.TableColumnLineage(deps)}
