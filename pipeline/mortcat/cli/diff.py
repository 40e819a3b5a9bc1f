"""`diff`."""

from typing import Annotated

import typer

from mortcat.api.project import Project
from mortcat.cli.options import FormatOption, print_result, say
from mortcat.present.rows import Format, print_records, print_rows

_RATE = ("table_id", "age", "duration", "row_key", "old_value", "new_value")
_RATES_SHOWN = 40


def command(
    old: Annotated[int, typer.Argument(metavar="A", help="The version to compare from.")],
    new: Annotated[int, typer.Argument(metavar="B", help="The version to compare to.")],
    table: Annotated[str | None, typer.Option(help="Only this table or scale.")] = None,
    summary: Annotated[
        bool | None,
        typer.Option("--summary/--cells", help="One row for each table, or for each cell."),
    ] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Show exactly what differs between two versions, and the input that caused it.

    The screen has the summary and the first rates. CSV and JSON have every cell.

    Example: mortcat diff 1 2 --table AM80 --cells
    """
    changes = Project().diff(old, new, table=table)
    if summary is False or (summary is None and format is not Format.TABLE):
        print_rows(*changes.stream(), format)
        return
    if not changes.records() and format is Format.TABLE:
        print(f"Nothing differs between versions {old} and {new}.")
        return
    print_result(changes, format)
    if summary:
        return
    if rates := changes.cells(rates_only=True, limit=_RATES_SHOWN + 1).records():
        print()
        print_records(rates[:_RATES_SHOWN], format, _RATE)
    say(("More rates differ. " if len(rates) > _RATES_SHOWN else "") + "--cells lists every cell.")
