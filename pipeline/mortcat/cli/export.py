"""`export`."""

from pathlib import Path
from typing import Annotated

import typer

from mortcat.cli.options import Catalogue, TableArgument, say_notes


def command(
    catalogue: Catalogue,
    table_id: TableArgument,
    to: Annotated[
        Path, typer.Option(metavar="FILE", help="A .csv, .parquet, .xlsx, .xml or .xtbml file.")
    ],
) -> None:
    """Write a table to a file, with its citation and version where the format has room.

    Example: mortcat export AM80 --to am80.xlsx
    """
    say_notes(catalogue.export(table_id, to).summary)
