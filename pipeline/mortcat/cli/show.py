"""`show`."""

from typing import Annotated, Literal

import typer

from mortcat.cli.options import (
    Catalogue,
    Format,
    FormatOption,
    ShownAgesOption,
    TableArgument,
    print_result,
    say_notes,
)
from mortcat.present.tables import print_table

Shown = Literal["qx", "px", "mux", "lx", "dx", "curtate_ex", "complete_ex"]


def command(
    catalogue: Catalogue,
    table_id: TableArgument,
    ages: ShownAgesOption = None,
    column: Annotated[Shown, typer.Option(help="What a select table shows.")] = "qx",
    by_entry: Annotated[
        bool, typer.Option("--by-entry", help="A line is an age at entry, not an attained age.")
    ] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Print a table or an improvement scale. CSV and JSON give its rows as SQL has them.

    Example: mortcat show AM80 --ages 40-45
    """
    table = catalogue.show(table_id, ages=ages, by_entry=by_entry)
    print_result(table, format, (), lambda rows: print_table(table.listing, rows, column, by_entry))
    say_notes(*table.notes)
