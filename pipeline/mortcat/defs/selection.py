"""Which assets `mortcat build` may leave out, so that none is stale afterwards."""

from collections.abc import Mapping

import dagster as dg

from mortcat.defs.plan import INGESTED, STAGES
from mortcat.defs.source_assets import files_version, upstream_of
from mortcat.defs.stages import Stages
from mortcat.store.inputs import code_hash


def unchanged_assets(stages: Stages, instance: dg.DagsterInstance) -> set[dg.AssetKey]:
    """Return the assets of the sources that are cached, and that Dagster would not call stale."""
    plan, state = stages.plan, stages.state
    versions: dict[dg.AssetKey, str] = {}
    unchanged: set[dg.AssetKey] = set()
    for id in plan.sources:
        source = None if id in state.cache.changed else state.sources.load_cached(id)
        if source is None or not state.cache.has(state.derived_key([source])):
            continue
        keys = {stage: plan.source_key(id, stage) for stage in STAGES}
        versions |= dict.fromkeys(keys.values(), state.version_of([source]))
        versions[keys[INGESTED]] = files_version(stages, id)
        if all(
            _is_current(instance, key, upstream_of(plan, id, stage), versions)
            for stage, key in keys.items()
        ):
            unchanged.update(keys.values())
    return unchanged


def _is_current(
    instance: dg.DagsterInstance,
    key: dg.AssetKey,
    upstream: list[dg.AssetKey],
    versions: Mapping[dg.AssetKey, str],
) -> bool:
    """Return whether the asset has no record, or one with these versions from a kept run."""
    event = instance.get_latest_materialization_event(key)
    if event is None or event.asset_materialization is None:
        return True
    expected = {
        "dagster/code_version": code_hash(),
        "dagster/data_version": versions[key],
        **{f"dagster/input_data_version/{k.to_user_string()}": versions.get(k) for k in upstream},
    }
    tags = event.asset_materialization.tags or {}
    return expected.items() <= tags.items() and instance.get_run_by_id(event.run_id) is not None
