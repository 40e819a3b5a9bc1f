"""A folder of sources and the catalogue that is built from it."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

from mortcat.api.catalogue import Catalogue
from mortcat.api.unwrapping import model_of
from mortcat.jobs.calls import refusing, several
from mortcat.jobs.options import ReadingOptions
from mortcat.jobs.version import Version, own_catalog
from mortcat.locations import default_catalog, default_raw
from mortcat.results import Result, Rows

if TYPE_CHECKING:
    from mortcat.actuarial.adjustments import AgeBasis
    from mortcat.api.table import Table
    from mortcat.ingest.formats.contents import Sex
    from mortcat.jobs.add import Added
    from mortcat.jobs.build import Build
    from mortcat.jobs.history import Changes, Verification
    from mortcat.jobs.inputs import PathOrFrame
    from mortcat.jobs.save import Saved


class Project:
    """Your sources, and the catalogue that a build makes of them and the shipped ones.

    Neither folder need exist yet. A relative path is taken from the working directory at each call.

    Args:
        raw: The folder of your sources; by default $MORTCAT_RAW, or ./raw.
        catalog: The catalogue's folder or address; by default $MORTCAT_CATALOG, or ./catalog.

    >>> project = mortcat.Project()
    """

    def __init__(self, raw: str | Path | None = None, catalog: str | Path | None = None) -> None:
        self.raw = Path(raw or default_raw())
        self._place = catalog or default_catalog()
        self.catalog = Path(self._place)

    def __repr__(self) -> str:
        return f"Project(raw={str(self.raw)!r}, catalog={str(self._place)!r})"

    def open(self, version: int | None = None) -> Catalogue:
        """Open the latest version of the catalogue, or the earlier one numbered `version`.

        >>> project.open(1).version
        1
        """
        catalogue = Catalogue(self._place, version)
        catalogue._version.raw = self.raw
        return catalogue

    @refusing
    def add(
        self,
        source: "PathOrFrame | None" = None,
        *,
        collection: Literal["soa"] | None = None,
        id: str | None = None,
        name: str | None = None,
        sex: "Sex | None" = None,
        country: str | None = None,
        age_basis: "AgeBasis | None" = None,
        base_year: int | None = None,
        citation: str | None = None,
        reading: str | Path | Mapping[str, Any] | None = None,
        errata: str | Path | None = None,
        replace: bool = False,
        skip_refused: bool = False,
        dry_run: bool = False,
        **options: Unpack[ReadingOptions],
    ) -> "Added":
        """Store tables under raw/ for the next build, beside a record of how they were read.

        Args:
            source: A file, a folder of files, a frame, or a recipe as a YAML file. Or give
                `collection="soa"`.
            id: The table's id. Like `name`, `sex`, `country`, `age_basis`, `base_year` and
                `citation`, it is by default what the file says.
            reading: How to read the file, as a YAML file or a dictionary, in place of a guess.
            errata: A YAML file of corrections.
            replace: Take the place of an added file with the same id.
            skip_refused: Add the other files if some are refused.
            dry_run: Store nothing.
            options: What the file leaves open, such as `unit="per_mille"`.

        >>> added = project.add({"age": [60, 61, 62], "qx": [0.011, 0.012, 0.014]}, id="MINE")
        """
        from mortcat.jobs.add import add
        from mortcat.jobs.add_recipe import add_recipe, is_recipe
        from mortcat.jobs.inputs import as_path

        facts = {"id": id, "name": name, "sex": sex, "country": country, "age_basis": age_basis}
        stated = {**facts, "base_year": base_year, "citation": citation}
        how = {"replace": replace, "skip_refused": skip_refused, "dry_run": dry_run}
        if (path := as_path(source)) and is_recipe(path):
            others = {"collection": collection, "reading": reading, "errata": errata, **options}
            return add_recipe(
                Version(self.catalog, raw=self.raw), path, stated | others, replace, dry_run
            )
        return add(self.raw, source, collection, stated, options, reading, errata, **how)

    @refusing
    def extract(self, document: str | Path, *, id: str | None = None) -> Rows:
        """Find the tables in a scanned text, and draft a source folder for you to finish.

        Args:
            document: The text file.
            id: The new source's id; by default the file's name.

        >>> project.extract("report.txt", id="report")  # doctest: +SKIP
        """
        from mortcat.jobs.extract import extract

        return extract(self.raw, document, id)

    @refusing
    def save(
        self, result: "Result | Table", id: str, *, name: str | None = None, replace: bool = False
    ) -> "Saved":
        """Write a result's recipe under raw/, so that the next build makes it again.

        Args:
            result: A basis, a study, a fit, an extension or a scale, or such a result's table.
                Any unsaved result that it was made from is kept with it, and is not published.
            id: The id to publish it under. `name` describes it.
            replace: Revise a saved basis or scale with that id.

        >>> project.save(mortcat.derive_basis("S1PMA", multiplier=0.95), "OURS").id
        'OURS'
        """
        from mortcat.jobs.save import save

        saveable = result if hasattr(result, "_draft") else model_of(result)
        return save(self.raw, saveable, id, name, replace)

    @refusing
    def build(
        self, *, force: bool = False, progress: Callable[[str, int], None] | None = None
    ) -> "Build":
        """Read every source, check it, and publish a version if the content is new.

        Args:
            force: Redo everything, and not only what has changed.
            progress: It is called with the name of each finished step, and the number of steps.

        >>> project.build().version == project.open().version
        True
        """
        from mortcat.jobs.build import build

        return build(self.raw, own_catalog(self._place), force, progress)

    @refusing
    def diff(self, old: int, new: int, *, table: str | None = None) -> "Changes":
        """Return what differs from version `old` to `new`, and why, in every table or one `table`.

        >>> project.diff(1, 2).to_dict()["table_id"][0]
        'OUR-SCALE'
        """
        from mortcat.jobs.history import diff

        return diff(self._place, old, new, table)

    @refusing
    def verify(self, version: int | None = None) -> "Verification":
        """Check the files of every version, or of one `version`, against their hashes.

        >>> project.verify(1).passed
        True
        """
        from mortcat.jobs.history import verify

        return verify(self._place, version)

    @refusing
    def prune(
        self,
        keep: int,
        *,
        keep_version: int | Sequence[int] | None = None,
        confirm: Callable[[Rows], bool] | None = None,
    ) -> Rows:
        """Remove old versions. The history of changes stays whole.

        Args:
            keep: How many of the latest versions stay, beside any that `keep_version` names.
            confirm: It is shown what would go, and nothing does unless it returns True.

        >>> project.prune(keep=10).title
        'Pruned 0 version(s) of 0.0 MB.'
        """
        from mortcat.jobs.sharing import prune

        named: list[Any] = several(keep_version)
        return prune(own_catalog(self._place), keep, named, confirm)

    @refusing
    def push(self, destination: str | Path, *, repair: bool = False) -> Rows:
        """Copy the versions that a destination lacks. `mortcat.open` then reads from there.

        Args:
            destination: A folder or an `s3://` address.
            repair: Also read back its versions, and copy again each damaged or missing file.

        >>> project.push("team").to_dict()["outcome"][0]
        'pushed'
        """
        from mortcat.jobs.sharing import push

        return push(self.raw, own_catalog(self._place), str(destination), repair)

    @refusing
    def daemon(self, *, push: str | Path | None = None) -> None:
        """Build whenever raw/ changes, and every night, until interrupted.

        Args:
            push: Each run ends by pushing to this destination; by default $MORTCAT_PUSH.

        >>> project.daemon(push="team")  # doctest: +SKIP
        """
        from mortcat.jobs.serve import serve

        serve(self.raw, own_catalog(self._place), push, "dagster-daemon", "run")

    @refusing
    def ui(
        self, *, port: int = 3000, host: str = "127.0.0.1", push: str | Path | None = None
    ) -> None:
        """Serve Dagster's web interface at `host` and `port`, with a `daemon(push=push)`.

        >>> project.ui(port=3001)  # doctest: +SKIP
        """
        from mortcat.jobs.serve import serve

        serve(
            self.raw,
            own_catalog(self._place),
            push,
            "dagster",
            "dev",
            "--host",
            host,
            "--port",
            str(port),
        )
