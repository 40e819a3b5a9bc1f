"""`site`."""

from pathlib import Path
from typing import Annotated

import typer

from mortcat.cli.options import Catalogue, say, say_notes


def command(
    catalogue: Catalogue,
    to: Annotated[
        Path, typer.Option(metavar="DIR", help="A new or empty folder, or an earlier site.")
    ],
) -> None:
    """Write a site of one version, to browse from disk with no network.

    Example: mortcat site --to site
    """
    say(f"Writing the site of version {catalogue.version}…")
    say_notes(catalogue.site(to).summary)
