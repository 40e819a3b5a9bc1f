"""`show`."""

from typing import Annotated, Literal

import typer

from mortcat.cli.options import (
    FormatOption,
    ShownAgesOption,
    TableArgument,
    VersionOption,
    open_catalogue,
    print_result,
    say_notes,
)
from mortcat.present.rows import Format
from mortcat.present.tables import print_table

Shown = Literal["qx", "px", "mux", "lx", "dx", "curtate_ex", "complete_ex"]


def command(
    table_id: TableArgument,
    ages: ShownAgesOption = None,
    column: Annotated[Shown, typer.Option(help="What a select table shows.")] = "qx",
    by_entry: Annotated[
        bool, typer.Option("--by-entry", help="A line is an age at entry, not an attained age.")
    ] = False,
    format: FormatOption = Format.TABLE,
    version: VersionOption = None,
) -> None:
    """Print a table. CSV and JSON give its rows as SQL has them.

    Example: mortcat show AM80 --ages 40-45
    """
    with open_catalogue(version) as catalogue:
        table = catalogue.show(table_id, ages=ages, by_entry=by_entry)
    if format is Format.TABLE:
        print_table(table.listing, table.records(), column, by_entry)
    else:
        print_result(table, format)
    say_notes(*table.notes)
