"""Where a run reads and writes."""

from pathlib import Path

import dagster as dg

from mortcat.locations import source_folders


class Folders(dg.ConfigurableResource):  # type: ignore[type-arg]
    """The user's sources, and the catalogue."""

    raw: str
    catalog: str

    def sources(self) -> dict[str, Path]:
        return source_folders(Path(self.raw))
