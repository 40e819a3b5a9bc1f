"""`extract`."""

from pathlib import Path
from typing import Annotated

import typer

from mortcat.api.project import Project
from mortcat.cli.options import Format, FormatOption, print_result, say_notes


def command(
    document: Annotated[Path, typer.Argument(metavar="DOCUMENT", help="A scanned text.")],
    id: Annotated[
        str | None, typer.Option("--id", help="The source's id. Default: the file's name.")
    ] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Find the tables in a scanned text, and draft a source folder for you to finish.

    Example: mortcat extract report.txt --id report-1990
    """
    drafted = Project().extract(document, id=id)
    print_result(drafted, format)
    say_notes(*drafted.notes)
