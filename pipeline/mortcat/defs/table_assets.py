"""An asset for each table that another project depends on."""

from collections.abc import Iterator
from functools import partial

import dagster as dg

from mortcat.defs.plan import Plan
from mortcat.defs.relation_assets import CATALOG
from mortcat.defs.steps import Asset, Outcome, Work, step
from mortcat.defs.table_rates import rates_digest, table_rates
from mortcat.store.publish import Published
from mortcat.store.reader import Reader


def table_assets(plan: Plan) -> Iterator[dg.AssetsDefinition]:
    """Yield a step for each table, so that a wrong id fails no other table."""
    for number, id in enumerate(plan.tables, 1):
        asset = Asset(
            plan.key("tables", id),
            f"The rates of {id}. The data version changes only when they do.",
            partial(_table, id),
            kinds=frozenset({"pandas"}),
        )
        upstream = {plan.key(CATALOG): Published}
        yield step(
            plan, f"table_{number}_{id}", [asset], upstream, "tables", plan.catalog_io_manager
        )


def _table(id: str, work: Work) -> Outcome:
    (published,) = work.inputs.values()
    with Reader(work.stages.plan.catalog, published.version) as reader:
        frame = table_rates(reader, id)
    columns = [dg.TableColumn(str(name), str(kind)) for name, kind in frame.dtypes.items()]
    facts = {
        "dagster/row_count": len(frame),
        "dagster/column_schema": dg.TableSchema(columns),
        "catalog_version": published.version,
    }
    return Outcome(frame, rates_digest(frame), facts)
