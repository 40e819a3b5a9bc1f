"""`explain`."""

import shutil
from typing import Annotated

import typer

from mortcat.cli.options import (
    Catalogue,
    Format,
    FormatOption,
    TableArgument,
    print_result,
    say_notes,
)

_NARROWEST, _WIDEST = 60, 110


def command(
    catalogue: Catalogue,
    table_id: TableArgument,
    age: Annotated[int, typer.Option(metavar="X", help="The attained age.")],
    duration: Annotated[
        int | None,
        typer.Option(metavar="D", help="Years since selection, from 0. Default: the ultimate."),
    ] = None,
    year: Annotated[
        int | None, typer.Option(metavar="Y", help="The calendar year, for a double-entry table.")
    ] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Trace one rate through its projection and formulae to the printed line.

    Example: mortcat explain PML80B35 --age 80
    """
    explanation = catalogue.explain(table_id, age, duration=duration, year=year)
    if format is Format.TABLE:
        width = shutil.get_terminal_size((_WIDEST, 0)).columns
        print(explanation.text(min(max(width, _NARROWEST), _WIDEST)))
    else:
        print_result(explanation, format)
    say_notes(*explanation.notes)
