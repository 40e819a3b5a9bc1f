"""The asset that pushes after a version is published, if the definitions have a destination."""

from functools import partial

import dagster as dg

from mortcat.defs.plan import Plan
from mortcat.defs.relation_assets import CATALOG
from mortcat.defs.steps import Asset, Outcome, Work, step
from mortcat.store.publish import Published
from mortcat.store.sharing.pushing import push


def push_asset(plan: Plan, destination: str) -> dg.AssetsDefinition:
    asset = Asset(
        plan.key("pushed"),
        "The published versions, copied to where others read them.",
        partial(_pushed, destination),
        ("is_current", "The destination has every version."),
    )
    upstream = {plan.key(CATALOG): Published}
    return step(plan, "push", [asset], upstream, "published", plan.catalog_io_manager)


def _pushed(destination: str, work: Work) -> Outcome:
    plan = work.stages.plan  # which has `raw` and `catalog`
    found = push(plan.catalog, destination)
    version, copied = found[-1].version, sum(each.bytes_copied for each in found)
    return Outcome(version, str(version), {"version": version, "bytes_copied": copied})
