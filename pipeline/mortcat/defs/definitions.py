"""The entry point of `dagster dev` and `mortcat ui`."""

from pathlib import Path

import dagster as dg

from mortcat.defs.assembly import assemble
from mortcat.defs.plan import own_plan
from mortcat.defs.settings import current_settings

# Dagster's usual choice of executors with the other default, since a step's process takes
# longer to start than most steps take to run.
_EXECUTOR = dg.multi_or_in_process_executor.configured(
    lambda choice: choice,
    name="in_process_by_default",
    config_schema=dg.Field(
        dg.Selector({"in_process": dg.Permissive(), "multiprocess": dg.Permissive()}),  # type: ignore[no-untyped-call]
        default_value={"in_process": {}},
    ),
)


def make_definitions(raw: Path, catalog: Path, push_to: str | None = None) -> dg.Definitions:
    """Return mortcat's own code location: no prefix, an executor, and automation that is on."""
    ours = assemble(own_plan(raw, catalog, push_to))
    return dg.Definitions.merge(ours, dg.Definitions(executor=_EXECUTOR))


@dg.definitions
def defs() -> dg.Definitions:
    return make_definitions(*current_settings())
