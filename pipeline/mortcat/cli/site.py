"""`site`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from mortcat.cli.options import VersionOption, open_reader, say
from mortcat.errors import MortcatError
from mortcat.locations import default_catalog, default_raw, shipped
from mortcat.present.rows import one_line


def site(
    to: Annotated[
        Path, typer.Option(metavar="DIR", help="A new or empty folder, or an earlier site.")
    ],
    version: VersionOption = None,
) -> None:
    """Write a site of one version, to browse from disk with no network.

    Example: mortcat site --to site
    """
    from mortcat.present.site import write_site

    for folder, what in (
        (default_catalog() / "versions", "the catalogue's versions, which never change"),
        (default_raw(), "the sources, where a build would take it for one"),
        (shipped("raw"), "the shipped sources"),
    ):
        if Path(os.path.realpath(to)).is_relative_to(os.path.realpath(folder)):
            raise MortcatError(f"{to}: this is among {what}")
    with open_reader(version) as reader:
        say(f"Writing the site of version {reader.version}…")
        written = write_site(reader, to)
    size = f"{written.files:,} files, {written.size / 1e6:,.1f} MB"
    say(one_line(f"Wrote {size}. Open {to / 'index.html'} in a browser."))
