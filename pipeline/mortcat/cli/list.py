"""`list`."""

from dataclasses import dataclass
from typing import Annotated, Literal

import typer

from mortcat.cli.options import Catalogue, Format, FormatOption, print_result, say_notes
from mortcat.cli.options.groups import Group, with_groups

_LISTED = (
    *("table_id", "name", "series", "kind", "sex", "select_period", "min_age", "max_age"),
    "evidence",
)


Kind = Literal["base", "double_entry", "calendar_year", "birth_year", "year_of_use", "all"]


@dataclass(frozen=True)
class Options:
    source: Annotated[str | None, typer.Option(help="Such as cmir10.")] = None
    series: Annotated[str | None, typer.Option(help="Such as S1.")] = None
    country: Annotated[str | None, typer.Option(help="Such as India.")] = None
    sex: Annotated[str | None, typer.Option(help="male, female or unisex.")] = None
    weighting: Annotated[str | None, typer.Option(help="lives, amounts or policies.")] = None
    select: Annotated[
        bool | None, typer.Option("--select/--ultimate", help="With or without select rates.")
    ] = None
    age_basis: Annotated[str | None, typer.Option(help="exact, nearest, last or next.")] = None
    smoker_status: Annotated[str | None, typer.Option(help="smoker, non_smoker or composite.")] = (
        None
    )
    base_year: Annotated[int | None, typer.Option(help="Such as 2012.")] = None


@with_groups(options=Group(Options))
def command(
    *,
    text: Annotated[str, typer.Argument(help="Words that the id or name must hold.")] = "",
    kind: Annotated[Kind, typer.Option(help="Which kind of table.")] = "base",
    everything: Annotated[bool, typer.Option("--all", help="Every kind of table.")] = False,
    options: Options,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """List the base tables, or those that match the filters.

    Example: mortcat list pensioners --series S1 --sex female
    """
    tables = catalogue.tables(text, kind=None if everything else kind, **vars(options))
    print_result(tables, format, _LISTED)
    say_notes(*tables.notes)
