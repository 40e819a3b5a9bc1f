"""Where a run reads and writes, and what its steps share."""

from pathlib import Path

import dagster as dg

from mortcat.build.cache import BuildCache
from mortcat.build.state import BuildState
from mortcat.locations import source_folders

#: A run with this tag clears the build cache first.
AFRESH_TAG = "mortcat/afresh"


class Folders(dg.ConfigurableResource):  # type: ignore[type-arg]
    """The user's sources, and the catalogue."""

    raw: str
    catalog: str

    def sources(self) -> dict[str, Path]:
        return source_folders(Path(self.raw))


@dg.resource(required_resource_keys={"folders"})
def build_state(context: dg.InitResourceContext) -> BuildState:
    """The stages of the build, computed from the current files so that no asset can be stale."""
    folders, run = context.resources.folders, context.run
    clear = bool(run and run.tags.get(AFRESH_TAG))
    cache = BuildCache(Path(folders.catalog), folders.sources(), clear)
    return BuildState(Path(folders.raw), cache)
