"""A pricing team's Dagster project, which takes one table from mortcat."""

from pathlib import Path

import dagster as dg
import pandas as pd

from mortcat.defs import build_definitions

HERE = Path(__file__).parent
TABLE = "S1PMA"
INTEREST = 0.04


@dg.asset(ins={"rates": dg.AssetIn(["mortality", "tables", TABLE])}, group_name="pricing")
def annuity_factors(rates: pd.DataFrame) -> dg.Output[pd.DataFrame]:
    """The present value of a whole-life annuity due of 1 a year, at each age."""
    factors, at_next_age = {}, 0.0
    for age, qx in rates.sort_values("age", ascending=False)[["age", "qx"]].to_numpy():
        at_next_age = factors[int(age)] = 1 + (1 - qx) * at_next_age / (1 + INTEREST)
    frame = pd.DataFrame(sorted(factors.items()), columns=["age", "annuity_due"])
    return dg.Output(frame, metadata={"at_65": float(factors[65])})


pricing = dg.define_asset_job("pricing", [annuity_factors])


@dg.asset_sensor(asset_key=dg.AssetKey(["mortality", "tables", TABLE]), job=pricing)
def rates_changed(
    context: dg.SensorEvaluationContext, event: dg.EventLogEntry
) -> dg.RunRequest | dg.SkipReason:
    """Reprices once for each change of the table's data version."""
    table = event.asset_materialization
    priced = context.instance.get_latest_materialization_event(annuity_factors.key)
    used = f"dagster/input_data_version/{table.asset_key.to_user_string()}"
    if priced and priced.asset_materialization.tags.get(used) == table.tags["dagster/data_version"]:
        return dg.SkipReason("The rates are the same.")
    return dg.RunRequest()


# Dagster allows only one Definitions object at the top of a module, so the parts have no names.
defs = dg.Definitions.merge(
    build_definitions(
        raw=HERE / "raw", catalog=HERE / "catalog", key_prefix="mortality", tables=[TABLE]
    ),
    dg.Definitions(
        assets=[annuity_factors],
        jobs=[pricing],
        sensors=[rates_changed],
        executor=dg.in_process_executor,  # a process for each step takes longer than the steps
    ),
)
