"""`push`."""

from typing import Annotated

import typer

from mortcat.api.project import Project
from mortcat.cli.options import Format, FormatOption, print_result, say_notes


def command(
    destination: Annotated[
        str, typer.Argument(metavar="DEST", help="A folder, or s3://BUCKET/PATH.")
    ],
    repair: Annotated[
        bool, typer.Option("--repair", help="Read back what DEST has, and mend damaged files.")
    ] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Copy the versions that DEST lacks, for others to read with --catalog.

    Example: mortcat push shared
    """
    pushed = Project().push(destination, repair=repair)
    print_result(pushed, format)
    say_notes(pushed.title, *pushed.notes)
