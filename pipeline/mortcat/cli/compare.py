"""`compare`."""

from typing import Annotated

import typer

from mortcat.cli.options import (
    FormatOption,
    ShownAgesOption,
    VersionOption,
    open_catalogue,
    print_result,
    say_notes,
)
from mortcat.present.comparisons import print_pairs
from mortcat.present.rows import Format


def command(
    a: Annotated[str, typer.Argument(metavar="A", help="The id of the standard.")],
    b: Annotated[str, typer.Argument(metavar="B", help="The id of the table to set beside it.")],
    ages: ShownAgesOption = None,
    format: FormatOption = Format.TABLE,
    version: VersionOption = None,
) -> None:
    """Set two tables' rates side by side, with the difference B - A and the ratio B / A.

    Example: mortcat compare PMA80C10 S1PMA --ages 60-100:10
    """
    with open_catalogue(version) as catalogue:
        comparison = catalogue.compare(a, b, ages=ages)
    if format is Format.TABLE:
        print_pairs(comparison.a.id, comparison.b.id, comparison.records())
    else:
        print_result(comparison, format)
    say_notes(*comparison.notes)
