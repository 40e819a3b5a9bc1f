"""`list`."""

from typing import Annotated, Literal

import typer

from mortcat.cli.options import FormatOption, VersionOption, open_catalogue, print_result, say_notes
from mortcat.present.rows import Format

_LISTED = (
    *("table_id", "name", "series", "kind", "sex", "select_period", "min_age", "max_age"),
    "evidence",
)


Kind = Literal["base", "double_entry", "calendar_year", "birth_year", "year_of_use", "all"]


def command(
    text: Annotated[str, typer.Argument(help="Words that the id or name must hold.")] = "",
    kind: Annotated[Kind, typer.Option(help="Which kind of table.")] = "base",
    everything: Annotated[bool, typer.Option("--all", help="Every kind of table.")] = False,
    source: Annotated[str | None, typer.Option(help="Such as cmir10.")] = None,
    series: Annotated[str | None, typer.Option(help="Such as S1.")] = None,
    country: Annotated[str | None, typer.Option(help="Such as India.")] = None,
    sex: Annotated[str | None, typer.Option(help="male, female or unisex.")] = None,
    weighting: Annotated[str | None, typer.Option(help="lives, amounts or policies.")] = None,
    select: Annotated[
        bool | None, typer.Option("--select/--ultimate", help="With or without select rates.")
    ] = None,
    age_basis: Annotated[str | None, typer.Option(help="exact, nearest, last or next.")] = None,
    smoker_status: Annotated[
        str | None, typer.Option(help="smoker, non_smoker or composite.")
    ] = None,
    base_year: Annotated[int | None, typer.Option(help="Such as 2012.")] = None,
    format: FormatOption = Format.TABLE,
    version: VersionOption = None,
) -> None:
    """List the base tables, or those that match the filters.

    Example: mortcat list pensioners --series S1 --sex female
    """
    with open_catalogue(version) as catalogue:
        tables = catalogue.tables(
            text,
            kind=None if everything else kind,
            source=source,
            series=series,
            country=country,
            sex=sex,
            weighting=weighting,
            select=select,
            age_basis=age_basis,
            smoker_status=smoker_status,
            base_year=base_year,
        )
    print_result(tables, format, _LISTED)
    say_notes(*tables.notes)
