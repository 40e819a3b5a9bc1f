"""The stages of one build, each worked out once, from the sources' files as they are now."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Self

from mortcat.build.crosschecks import CrossChecked, cross_check
from mortcat.build.incremental.kept_sources import KeptSources
from mortcat.build.incremental.read_ahead import ReadAhead
from mortcat.build.incremental.source_files import SourceFiles
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.sources import id_clashes, without_displaced_grids
from mortcat.errors import SourceError
from mortcat.locations import source_folders


class Workings:
    """A stage raises `SourceError` for a fault in it or before it, so none is passed over."""

    def __init__(self, raw: Path, files: SourceFiles, ahead: ReadAhead | None = None) -> None:
        self.raw, self.catalog, self.files, self.folders = raw, files.catalog, files, files.folders
        self.sources, self.ahead = KeptSources(files), ahead or ReadAhead(files, wanted=False)

    @classmethod
    def of(cls, raw: Path, catalog: Path, afresh: bool = False) -> Self:
        return cls(raw, SourceFiles(source_folders(raw), catalog, afresh))

    def reconciled(self, ids: Iterable[str]) -> list[Reconciled]:
        wanted = sorted(ids)
        sources, problems = self.sources.gather(reversed(wanted))
        if problems:
            raise SourceError(self.sources.gather(wanted)[1])  # again, for their order
        return sources[::-1]

    @cached_property
    def everything(self) -> list[Reconciled]:
        sources = without_displaced_grids(self.reconciled(self.folders))
        self.ahead.close()
        if clashes := id_clashes(sources):
            raise SourceError(clashes)
        return sources

    @cached_property
    def cross_checked(self) -> CrossChecked:
        result = cross_check(self.everything)
        if result.problems:
            raise SourceError(result.problems)
        return result

    @property
    def inputs(self) -> dict[str, dict[str, str]]:
        """The hash of each file that was read."""
        inputs = {source.id: dict(source.publication.folder.hashes) for source in self.everything}
        for folder in self.cross_checked.read:
            inputs[folder.id] |= folder.hashes
        return inputs
