"""One asset for each relation, and the one that publishes them."""

from collections.abc import Sequence
from pathlib import Path

import dagster as dg
import pandas as pd

from mortcat.defs.checks import Checked, check_spec, checked, column_schema, refusals_as_failures
from mortcat.defs.resources import Folders
from mortcat.defs.source_assets import flattened, source_inputs
from mortcat.derive.reconcile import Reconciled
from mortcat.derive.relations import BUILDERS
from mortcat.derive.sources import id_clashes
from mortcat.store.inputs import file_hash, files_of
from mortcat.store.publish import publish
from mortcat_schemas import CONTENT, MortalityTables, Relation


def relation_asset(schema: type[Relation], sources: Sequence[dg.AssetKey]) -> dg.AssetsDefinition:
    key = dg.AssetKey(schema.relation_name())

    @dg.asset(
        key=key,
        ins=source_inputs(sources),
        group_name="relations",
        kinds={"pandas"},
        description=schema.summary(),
        metadata=column_schema(schema),
        check_specs=[check_spec(key, schema)],
    )
    def relation(**inputs: list[Reconciled]) -> Checked:
        everything = flattened(inputs.values())
        frame = BUILDERS[schema](everything)
        problems = id_clashes(everything) if schema is MortalityTables else []
        yield from checked(frame, schema, frame, problems)

    return relation


@dg.asset(
    ins={schema.relation_name(): dg.AssetIn() for schema in CONTENT},
    group_name="publication",
    kinds={"duckdb", "parquet"},
)
def catalog(
    context: dg.AssetExecutionContext, folders: Folders, **relations: pd.DataFrame
) -> dg.MaterializeResult[None]:
    """The published version: Parquet, a DuckDB file and datapackage.json."""
    with refusals_as_failures():
        frames = {schema: relations[schema.relation_name()] for schema in CONTENT}
        inputs = {
            id: {name: file_hash(path) for name, path in files_of(folder)}
            for id, folder in folders.sources().items()
        }
        published = publish(
            Path(folders.catalog), Path(folders.raw), frames, inputs, context.run_id
        )
    return dg.MaterializeResult(metadata=published._asdict())
