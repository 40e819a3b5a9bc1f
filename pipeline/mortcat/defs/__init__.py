"""The Dagster code location. It only wires the plain functions of the other packages together."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import dagster


def build_definitions(
    raw: str | Path = "raw",
    catalog: str | Path = "catalog",
    key_prefix: str | Sequence[str] = "mortality",
    tables: Sequence[str] = (),
    *,
    sources: Sequence[str] = (),
    push: str | None = None,
) -> "dagster.Definitions":
    """Return mortcat's assets, job, schedule and sensor, to merge into your own Dagster project.

    They set no executor, and the schedule and the sensor start turned off.

    Args:
        raw: The folder of your sources.
        catalog: The folder that versions are published in.
        key_prefix: The start of every asset key, and of the name of every other definition.
        tables: Each of these ids gets an asset `<key_prefix>/tables/<id>`, which loads as a
            DataFrame. Its data version changes only when the table's rates do.
        sources: Folders in `raw` that get their own assets, as each shipped source does.
        push: Each build ends by pushing to this destination.

    >>> ours = build_definitions(key_prefix="mortality", tables=["S1PMA"])
    >>> [job.name for job in ours.jobs]
    ['mortality_build']
    """
    from mortcat.defs.assembly import assemble  # Dagster takes a second to import
    from mortcat.defs.plan import embedded_plan

    return assemble(embedded_plan(Path(raw), catalog, key_prefix, tables, sources, push))
