"""`export`."""

from pathlib import Path
from typing import Annotated

import typer

from mortcat.cli.options import Catalogue, TableArgument, age_range, say_notes
from mortcat.jobs.options import Layout


def _year_range(text: str) -> range:
    if text.endswith("-"):
        raise typer.BadParameter(f"{text!r} has no last year; write one, as in 2026-2060")
    try:
        return age_range(text)
    except typer.BadParameter:
        raise typer.BadParameter(f"{text!r} is not like 2026, 2026-2060 or 2026-2060:5") from None


def command(
    catalogue: Catalogue,
    table_id: TableArgument,
    to: Annotated[
        Path, typer.Option(metavar="FILE", help="A .csv, .parquet, .xlsx, .xml or .xtbml file.")
    ],
    years: Annotated[
        range | None,
        typer.Option(
            "--years",
            parser=_year_range,
            metavar="YEARS",
            help="Write a projected table or a scale by age in these years, as 2026-2060.",
        ),
    ] = None,
    layout: Annotated[
        Layout | None,
        typer.Option(help="long (the default) has a row for each rate; grid has years across."),
    ] = None,
) -> None:
    """Write a table or a scale to a file, with its citation and version where the format has room.

    Example: mortcat export AM80 --to am80.xlsx
    """
    written = catalogue.export(table_id, to, years=years, layout=layout)
    say_notes(written.summary, *written.notes)
