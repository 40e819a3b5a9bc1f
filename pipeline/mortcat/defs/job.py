"""The job that builds everything, and how its steps are run."""

import dagster as dg

JOB = "build"

build = dg.define_asset_job(JOB, description="Read every source and publish a version.")

# Dagster's usual choice of executors with the other default, since a step's process takes
# longer to start than most steps take to run.
executor = dg.multi_or_in_process_executor.configured(
    lambda choice: choice,
    name="in_process_by_default",
    config_schema=dg.Field(
        dg.Selector({"in_process": dg.Permissive(), "multiprocess": dg.Permissive()}),  # type: ignore[no-untyped-call]
        default_value={"in_process": {}},
    ),
)
