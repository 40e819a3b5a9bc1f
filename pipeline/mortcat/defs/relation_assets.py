"""One asset for each relation, all in one step, and the one that publishes them."""

from functools import partial

import dagster as dg

from mortcat.build.state import BuildState
from mortcat.defs.checks import Events, Outcome, blocking_check, checked, column_schema
from mortcat.defs.column_lineage import FROM_SOURCES, catalog_lineage, column_lineage
from mortcat.defs.source_assets import CROSS_CHECKED
from mortcat.errors import SourceError
from mortcat.store.inputs import code_hash
from mortcat.store.layout import version_folder
from mortcat.store.verify import check_version
from mortcat_schemas import CONTENT, Relation

CATALOG = dg.AssetKey("catalog")
RELATIONS = {dg.AssetKey(schema.relation_name()): schema for schema in CONTENT}


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            key,
            deps=[CROSS_CHECKED],
            description=schema.summary(),
            group_name="relations",
            kinds={"pandas"},
            metadata=column_schema(schema),
            code_version=code_hash(),
        )
        for key, schema in RELATIONS.items()
    ],
    check_specs=[
        blocking_check(key, f"The rows pass the {schema.__name__} model.")
        for key, schema in RELATIONS.items()
    ],
    can_subset=True,
)
def relations(context: dg.AssetExecutionContext, state: dg.ResourceParam[BuildState]) -> Events:
    for key, schema in RELATIONS.items():
        yield from checked(context, key, partial(_relation, state, schema))


def _relation(state: BuildState, schema: type[Relation]) -> Outcome:
    content = state.rows.of(schema).content
    lineage = column_lineage(FROM_SOURCES.get(schema, {}), [CROSS_CHECKED])
    return Outcome(
        content.hash, {"dagster/row_count": content.count, **column_schema(schema), **lineage}
    )


@dg.multi_asset(
    specs=[
        dg.AssetSpec(
            CATALOG,
            deps=RELATIONS,
            description="The published version: Parquet, a DuckDB file and datapackage.json.",
            group_name="published",
            kinds={"duckdb", "parquet"},
            code_version=code_hash(),
        )
    ],
    check_specs=[
        blocking_check(
            CATALOG, "The version is published, and each file read back has its hash.", "is_intact"
        )
    ],
    can_subset=True,
)
def catalog(context: dg.AssetExecutionContext, state: dg.ResourceParam[BuildState]) -> Events:
    yield from checked(context, CATALOG, partial(_published, state, context.run.run_id))


def _published(state: BuildState, run_id: str) -> Outcome:
    published = state.publish(run_id)
    checks = check_version(state.cache.catalog, published.version)
    if faults := [f"{c.path}: {c.status} {c.detail}".strip() for c in checks if c.failed]:
        raise SourceError(faults)
    folder = dg.MetadataValue.path(version_folder(state.cache.catalog, published.version))
    facts = {**published._asdict(), "folder": folder, **catalog_lineage(CONTENT)}
    return Outcome(published.content_hash, facts)
