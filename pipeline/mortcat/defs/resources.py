"""Where a run reads and writes, and what its steps share."""

from pathlib import Path

import dagster as dg

from mortcat.build.incremental.kept_rows import KeptRows
from mortcat.build.incremental.workings import Workings
from mortcat.locations import source_folders

#: A run with this tag uses nothing that an earlier one kept.
AFRESH_TAG = "mortcat/afresh"


class Folders(dg.ConfigurableResource):  # type: ignore[type-arg]
    """The user's sources, and the catalogue."""

    raw: str
    catalog: str

    def sources(self) -> dict[str, Path]:
        return source_folders(Path(self.raw))


@dg.resource(required_resource_keys={"folders"})
def rows_of_the_run(context: dg.InitResourceContext) -> KeptRows:
    """No asset has a stored value that could be stale: each is worked out from today's files."""
    folders, run = context.resources.folders, context.run
    afresh = bool(run and run.tags.get(AFRESH_TAG))
    return KeptRows(Workings.of(Path(folders.raw), Path(folders.catalog), afresh))
