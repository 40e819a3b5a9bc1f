"""The entry point of `dagster dev` and `mortcat ui`."""

import os
from pathlib import Path
from typing import Any

import dagster as dg

from mortcat.build.sources import publications_in
from mortcat.defs import automation, job
from mortcat.defs.push_asset import push_asset
from mortcat.defs.relation_assets import catalog as catalog_asset
from mortcat.defs.relation_assets import relations
from mortcat.defs.resources import Folders, build_state
from mortcat.defs.source_assets import source_assets
from mortcat.locations import PUSH_VARIABLE, default_catalog, default_raw, shipped


def make_definitions(
    raw: Path, catalog: Path, push_to: str | None = None, **resources: Any
) -> dg.Definitions:
    assets = [source_assets(publications_in(shipped("raw"))), relations, catalog_asset]
    assets += [push_asset(push_to)] if push_to else []
    place = Folders(raw=str(raw.absolute()), catalog=str(catalog.absolute()))
    return dg.Definitions(
        assets=assets,
        jobs=[job.build],
        schedules=[automation.nightly],
        sensors=[automation.raw_changed],
        executor=job.executor,
        resources={"folders": place, "state": build_state, **resources},
    )


@dg.definitions
def defs() -> dg.Definitions:
    return make_definitions(default_raw(), Path(default_catalog()), os.environ.get(PUSH_VARIABLE))
