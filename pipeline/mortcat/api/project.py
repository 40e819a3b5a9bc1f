"""A folder of sources and the catalogue that is built from it."""

from pathlib import Path

from mortcat.api import jobs
from mortcat.api.calls import method
from mortcat.api.catalogue import Catalogue
from mortcat.errors import MortcatError
from mortcat.locations import default_catalog, default_raw
from mortcat.store import layout


class Project:
    """Your sources, and the catalogue that a build makes of them and the shipped ones.

    By default they are $MORTCAT_RAW or ./raw, and $MORTCAT_CATALOG or ./catalog. Neither folder
    need exist yet. A relative path is taken from the working directory at each call.
    """

    def __init__(self, raw: str | Path | None = None, catalog: str | Path | None = None) -> None:
        self.raw = Path(raw or default_raw())
        self._place = catalog or default_catalog()
        self.catalog = Path(self._place)

    def __repr__(self) -> str:
        return f"Project(raw={str(self.raw)!r}, catalog={str(self._place)!r})"

    def open(self, version: int | None = None) -> Catalogue:
        """The latest version of the catalogue, or an earlier one."""
        catalogue = Catalogue(self._place, version)
        catalogue._raw = self.raw
        return catalogue

    def _own_catalog(self) -> Path:
        """The folder, for a job that writes to it."""
        if layout.shared_address(self._place):
            raise MortcatError(
                "this catalogue is a shared one, which is only read; build in a folder of your "
                "own, and `mortcat push` from there"
            )
        return self.catalog

    add = method(lambda: jobs.add.add)
    extract = method(lambda: jobs.extract.extract)
    save = method(lambda: jobs.save.save)

    build = method(lambda: jobs.build.build)
    diff = method(lambda: jobs.history.diff)
    verify = method(lambda: jobs.history.verify)
    prune = method(lambda: jobs.sharing.prune)
    push = method(lambda: jobs.sharing.push)
    daemon = method(lambda: jobs.serve.daemon)
    ui = method(lambda: jobs.serve.ui)
