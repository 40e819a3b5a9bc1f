"""The asset that pushes after a version is published, where $MORTCAT_PUSH names a destination."""

from functools import partial
from pathlib import Path

import dagster as dg

from mortcat.defs.checks import Events, Outcome, blocking_check, checked
from mortcat.defs.relation_assets import CATALOG
from mortcat.defs.resources import Folders
from mortcat.store.sharing.pushing import push

PUSHED = dg.AssetKey("pushed")


def push_asset(destination: str) -> dg.AssetsDefinition:
    @dg.multi_asset(
        specs=[
            dg.AssetSpec(
                PUSHED,
                deps=[CATALOG],
                description="The published versions, copied to where others read them.",
                group_name="published",
            )
        ],
        check_specs=[blocking_check(PUSHED, "The destination has every version.", "is_current")],
        can_subset=True,
    )
    def pushed(context: dg.AssetExecutionContext, folders: Folders) -> Events:
        yield from checked(context, PUSHED, partial(_pushed, Path(folders.catalog), destination))

    return pushed


def _pushed(catalog: Path, destination: str) -> Outcome:
    found = push(catalog, destination)
    copied = sum(each.bytes_copied for each in found)
    return Outcome(str(found[-1].version), {"version": found[-1].version, "bytes_copied": copied})
