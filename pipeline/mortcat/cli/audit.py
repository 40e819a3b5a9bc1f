"""`audit`."""

from pathlib import Path
from typing import Annotated

import typer

from mortcat.cli.options import Catalogue, Format, FormatOption, print_result, say_notes
from mortcat.cli.options.files import READING, PartOption, ReadingOptions
from mortcat.cli.options.groups import given, with_groups
from mortcat.present.comparisons import print_findings


@with_groups(reading_options=READING)
def command(
    catalogue: Catalogue,
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A file, or a folder of them.")],
    reading_options: ReadingOptions,
    against: Annotated[
        str | None,
        typer.Option(metavar="TABLE", help="Default: the table with the file's SOA identity."),
    ] = None,
    part: PartOption = None,
    decimals: Annotated[
        int | None,
        typer.Option(min=0, max=20, metavar="N", help="Round both sides to N places first."),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="A cell that only one side has is a difference too.")
    ] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Check a copy of a table cell by cell, and exit with 1 if any differs.

    Example: mortcat audit theirs.xlsx --against AM80
    """
    audit = catalogue.audit(
        path, against=against, part=part, decimals=decimals, strict=strict, **given(reading_options)
    )
    print_result(audit, format, on_screen=print_findings)
    say_notes(*audit.notes)
    if not audit.passed:
        raise typer.Exit(1)
