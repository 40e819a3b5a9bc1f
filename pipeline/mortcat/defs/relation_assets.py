"""The assets that join the sources: the cross-checks, each relation, and the catalogue."""

from functools import partial

import dagster as dg

from mortcat.build.crosschecks import CrossChecked
from mortcat.build.derived_rows import DerivedRows
from mortcat.build.row_cache import RelationRows, data_versions
from mortcat.build.state import files_read
from mortcat.defs.column_lineage import FROM_SOURCES, GATHERED, catalog_lineage, column_lineage
from mortcat.defs.plan import DERIVED, VALIDATED, Plan
from mortcat.defs.steps import Asset, Outcome, Work, column_schema, step
from mortcat.errors import SourceError
from mortcat.store.inputs import digest_of
from mortcat.store.layout import version_folder
from mortcat.store.verify import check_version
from mortcat_schemas import CONTENT, PrintedValues, Relation

CATALOG = "catalog"
PUBLISH_STEP = "publish"
CROSS_CHECKED = "all", "cross_checked"


def cross_check_asset(plan: Plan) -> dg.AssetsDefinition:
    asset = Asset(
        plan.key(*CROSS_CHECKED),
        "Every source, with what identities and copies say of its rates.",
        _cross_check,
        ("is_consistent", "No two tables have the same id, and each identity can be evaluated."),
        column_schema(PrintedValues),
    )
    upstream = {plan.source_key(source, VALIDATED): list for source in (*plan.sources, None)}
    return step(plan, "cross_check", [asset], upstream, "all_sources")


def _cross_check(work: Work) -> Outcome:
    sources = [source for group in work.inputs.values() for source in group]
    result = work.stages.state.cross_check(sources)
    counts = {
        "identities": sum(not check.is_copy for check in result.checks),
        "copies": sum(check.is_copy for check in result.checks),
        "equations": sum(check.cells.size for check in result.checks),
        "misses": sum(int((~check.agrees).sum()) for check in result.checks),
    }
    version = digest_of([data_versions(result.sources), files_read(result)])
    return Outcome(result, version, counts | column_lineage(GATHERED, list(work.inputs)))


def relation_assets(plan: Plan) -> dg.AssetsDefinition:
    """Return an asset for each relation. They are one step, since they have the same inputs."""
    assets = [
        Asset(
            plan.key(schema.relation_name()),
            schema.summary(),
            partial(_relation, schema),
            ("matches_schema", f"The rows pass the {schema.__name__} model."),
            column_schema(schema),
            frozenset({"pandas"}),
        )
        for schema in CONTENT
    ]
    derived = {plan.source_key(source, DERIVED): DerivedRows for source in (*plan.sources, None)}
    upstream = {plan.key(*CROSS_CHECKED): CrossChecked, **derived}
    return step(plan, "relations", assets, upstream, "relations")


def _relation(schema: type[Relation], work: Work) -> Outcome:
    checked = work.stages.plan.key(*CROSS_CHECKED)
    if "relations" not in work.memo:
        derived = [value for key, value in work.inputs.items() if key != checked]
        work.memo["relations"] = work.stages.state.relations(work.inputs[checked], derived)
    rows = work.memo["relations"].of(schema)
    lineage = column_lineage(FROM_SOURCES.get(schema, {}), [checked])
    return Outcome(rows, rows.content.hash, {"dagster/row_count": rows.content.count, **lineage})


def catalog_asset(plan: Plan) -> dg.AssetsDefinition:
    asset = Asset(
        plan.key(CATALOG),
        "The published version: Parquet, a DuckDB file and datapackage.json.",
        _publish,
        ("is_intact", "The version is published, and each file read back has its hash."),
        kinds=frozenset({"duckdb", "parquet"}),
    )
    relations = {plan.key(schema.relation_name()): RelationRows for schema in CONTENT}
    upstream = {plan.key(*CROSS_CHECKED): CrossChecked, **relations}
    return step(plan, PUBLISH_STEP, [asset], upstream, "published", plan.catalog_io_manager)


def _publish(work: Work) -> Outcome:
    plan = work.stages.plan
    keys = {schema: plan.key(schema.relation_name()) for schema in CONTENT}
    rows = {schema: work.inputs[key] for schema, key in keys.items()}
    checked = work.inputs[plan.key(*CROSS_CHECKED)]
    published = work.stages.state.publish_rows(checked, rows, work.run_id)
    checks = check_version(plan.catalog, published.version)
    if faults := [f"{c.path}: {c.status} {c.detail}".strip() for c in checks if c.failed]:
        raise SourceError(faults)
    folder = dg.MetadataValue.path(version_folder(plan.catalog, published.version))
    facts = {**published._asdict(), "folder": folder, **catalog_lineage(keys)}
    return Outcome(published, published.content_hash, facts)
