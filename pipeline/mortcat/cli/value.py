"""`value`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import mortcat
from mortcat.cli.options import Catalogue, FormatOption, TableArgument
from mortcat.cli.options.basis import BasisOptions
from mortcat.cli.options.benefit import SecondLifeOptions, TermOptions
from mortcat.cli.options.groups import EachOptionOnce, Group, given, with_groups
from mortcat.cli.options.parsing import axis, flag, frequency, items, refuse
from mortcat.jobs.value.functions import NAMES
from mortcat.jobs.value.terms import SecondLife
from mortcat.present.rows import Format, print_records
from mortcat.present.values import print_values

COMMAND_CLASS = EachOptionOnce

_FUNCTIONS = f"Any of {', '.join(NAMES)}."


@with_groups(
    terms=Group(TermOptions, "The benefit"),
    basis=Group(BasisOptions, "The table: converted, blended, projected, then adjusted"),
    second=Group(SecondLifeOptions, "A second life"),
    second_basis=Group(BasisOptions, "The second life's table: as for the first", "second_"),
)
def command(
    *,
    table_id: TableArgument,
    age: Annotated[
        list[str] | None,
        typer.Option("--age", "--ages", metavar="X", help="Exact age: 65, 65.5, 60-70:5 or all."),
    ] = None,
    birth_date: Annotated[
        str | None, typer.Option(metavar="DATE", help="In place of --age, as 1960-05-17.")
    ] = None,
    valuation_date: Annotated[
        str | None, typer.Option(metavar="DATE", help="The day on which such ages are taken.")
    ] = None,
    interest: Annotated[
        list[str] | None, typer.Option(metavar="I", help="0.05 or 5%, or several: 4%,5%.")
    ] = None,
    curve: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="In place of --interest: the columns term and spot."),
    ] = None,
    duration: Annotated[
        list[str] | None,
        typer.Option(metavar="D", help="Years since selection, from 0. Default: the ultimate."),
    ] = None,
    function: Annotated[
        list[str] | None, typer.Option("--function", "-f", metavar="NAME", help=_FUNCTIONS)
    ] = None,
    variance: Annotated[
        bool, typer.Option("--variance", help="Add the variance of each present value.")
    ] = False,
    cash_flows: Annotated[
        bool, typer.Option("--cash-flows", help="List the expected payments behind the value.")
    ] = False,
    terms: TermOptions,
    basis: BasisOptions,
    second: SecondLifeOptions,
    second_basis: BasisOptions,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Value annuities, assurances and any other function of a table, for one age or a grid.

    Example: mortcat value "PMA80(B=1960)" --age 60-70:5 --interest 4%,5% -f annuity_due
    """
    second_life = _second_life(second, second_basis)
    options = _read({"age": age, "interest": interest, "duration": duration} | given(terms))
    if curve is not None:
        if interest:
            refuse("give --interest or --curve, not both")
        options["interest"] = mortcat.read_curve(curve)
    is_plain = not (function or second_life or given(terms) or curve or variance)
    values = catalogue.value(
        table_id,
        functions=items(function or []),
        basis=basis.read(),
        second=second_life,
        birth_date=birth_date,
        valuation_date=valuation_date,
        commutation=is_plain and format is not Format.TABLE,
        variance=variance,
        cash_flows=cash_flows,
        **options,
    )
    if format is Format.TABLE:
        print_values(values.rows, values.functions, values.notes)
    else:
        print_records(values.rows, format)


def _read(typed: dict[str, Any]) -> dict[str, Any]:
    options = {name: texts for name, texts in typed.items() if texts not in (None, [])}
    for name, texts in options.items():
        if isinstance(texts, list):
            options[name] = axis(texts, name)
        elif name.endswith("frequency"):
            options[name] = frequency(texts, name)
    return options


def _second_life(second: SecondLifeOptions, basis: BasisOptions) -> SecondLife | None:
    if second.second_table is None:
        for name in (*given(second), *(f"second_{name}" for name in given(basis))):
            refuse(f"{flag(name)} needs --second-table")
        return None
    options = {name.removeprefix("second_"): v for name, v in _read(given(second)).items()}
    return SecondLife(**options, basis=basis.read("second_"))
