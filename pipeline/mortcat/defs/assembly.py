"""Putting the assets, the job, the automation and the resources of a plan together."""

import dagster as dg

from mortcat.defs.automation import nightly_schedule, raw_sensor
from mortcat.defs.io_managers import io_managers
from mortcat.defs.plan import Plan
from mortcat.defs.push_asset import push_asset
from mortcat.defs.relation_assets import catalog_asset, cross_check_asset, relation_assets
from mortcat.defs.source_assets import source_assets
from mortcat.defs.stages import stages_resource
from mortcat.defs.table_assets import table_assets


def assemble(plan: Plan, stages: dg.ResourceDefinition | None = None) -> dg.Definitions:
    """Return the plan's definitions. `stages` replaces the resource that the steps share."""
    assets = [each for source in (*plan.sources, None) for each in source_assets(plan, source)]
    assets += [cross_check_asset(plan), relation_assets(plan), catalog_asset(plan)]
    assets += [push_asset(plan, plan.push_to)] if plan.push_to else []
    checked = [key for each in assets for key in each.keys]
    assets += table_assets(plan)
    job = dg.define_asset_job(
        plan.job,
        selection=dg.AssetSelection.assets(*assets),
        description="Read every source and publish a version.",
    )
    return dg.Definitions(
        assets=assets,
        jobs=[job],
        schedules=[nightly_schedule(plan, checked)],
        sensors=[raw_sensor(plan, checked)],
        resources={plan.stages_resource: stages or stages_resource(plan), **io_managers(plan)},
    )
