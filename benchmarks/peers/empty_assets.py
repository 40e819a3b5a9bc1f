"""Runs N empty assets, each with one blocking check, on the instance in $DAGSTER_HOME.

As in `mortcat build`, a check runs in its asset's step, and values stay in memory.
"""

import sys

import dagster as dg


def empty_asset(name: str) -> dg.AssetsDefinition:
    @dg.asset(name=name, check_specs=[dg.AssetCheckSpec("check", asset=name, blocking=True)])
    def empty() -> dg.MaterializeResult:
        return dg.MaterializeResult(check_results=[dg.AssetCheckResult(passed=True)])

    return empty


with dg.DagsterInstance.get() as instance:
    result = dg.materialize(
        [empty_asset(f"empty_{number}") for number in range(int(sys.argv[1]))],
        instance=instance,
        resources={"io_manager": dg.mem_io_manager},
        run_config={"loggers": {"console": {"config": {"log_level": "ERROR"}}}},
    )
assets, checks = result.get_asset_materialization_events(), result.get_asset_check_evaluations()
print(f"{len(assets)} assets, {len(checks)} checks")
