"""`value`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from mortcat.cli.options import FormatOption, TableArgument, VersionOption, open_reader
from mortcat.cli.value.basis import Basis, Maker
from mortcat.cli.value.benefit import SecondLife, Status, Terms
from mortcat.cli.value.cases import MOST_CASES, Case, cases, rates, read_axes
from mortcat.cli.value.functions import NAMES, TAKES, choose
from mortcat.cli.value.groups import Group, given, with_groups
from mortcat.cli.value.parsing import flag, is_figure, refuse
from mortcat.present.rows import Format, print_records
from mortcat.present.values import print_values

if TYPE_CHECKING:
    from mortcat.api.table import Table


@with_groups(
    terms=Group(Terms, "The benefit"),
    basis=Group(Basis, "The table: converted, blended, projected, then adjusted"),
    second=Group(SecondLife, "A second life"),
    second_basis=Group(Basis, "The second life's table: as for the first", "second_"),
)
def value(
    *,
    table_id: TableArgument,
    age: Annotated[
        list[str],
        typer.Option("--age", "--ages", metavar="X", help="Attained age: 65, 60-70:5 or all."),
    ],
    interest: Annotated[
        list[str] | None, typer.Option(metavar="I", help="0.05 or 5%, or several: 4%,5%.")
    ] = None,
    duration: Annotated[
        list[str] | None,
        typer.Option(metavar="D", help="Years since selection, from 0. Default: the ultimate."),
    ] = None,
    function: Annotated[
        list[str] | None,
        typer.Option("--function", "-f", metavar="NAME", help=f"Any of {', '.join(NAMES)}."),
    ] = None,
    terms: Terms,
    basis: Basis,
    second: SecondLife,
    second_basis: Basis,
    format: FormatOption = Format.TABLE,
    version: VersionOption = None,
) -> None:
    """Value annuities, assurances and any other function of a table, for one age or a grid.

    Example: mortcat value "PMA80(B=1960)" --age 60-70:5 --interest 4%,5% -f annuity_due
    """
    from mortcat.api.catalogue import Catalogue
    from mortcat.cli.value.working import commutation_if_any

    status = _status(second, second_basis)
    functions = choose(function or [], terms, bool(interest), status)
    axes, settings = read_axes(age, duration, second, terms), _settings(terms, status, functions)
    interests: Sequence[float | None] = rates(interest, "interest") if interest else [None]
    as_the_macro = format is not Format.TABLE and not (function or status or given(terms))
    records: list[Case] = []
    with open_reader(version) as reader, Catalogue(reader.path) as catalogue:
        makers = [Maker(reader, catalogue, table_id, basis)]
        if second.second_table is not None:
            makers.append(Maker(reader, catalogue, second.second_table, second_basis, "second_"))
        for rate in interests:
            tables = [maker.table(rate) for maker in makers]
            grid = cases(axes, tables, MOST_CASES // len(interests))
            grid = grid if rate is None else [case | {"interest": rate} for case in grid]
            more = commutation_if_any(tables[0], grid) if as_the_macro else {}
            records += _records(tables, grid, settings, functions, more)
    records.sort(key=lambda record: (record["age"], record["duration"]))
    if format is Format.TABLE:
        print_values(records, functions, _notes(makers))
    else:
        print_records(records, format)


def _status(second: SecondLife, basis: Basis) -> Status | None:
    if second.second_table is None:
        for name in (*given(second), *(f"second_{name}" for name in given(basis))):
            refuse(f"{flag(name)} needs --second-table")
        return None
    if bool(second.second_age) == bool(second.age_difference):
        refuse("--second-table needs either --second-age or --age-difference")
    return second.status or Status.JOINT_LIFE


def _settings(terms: Terms, status: Status | None, functions: list[str]) -> Case:
    """What is the same in every row, with the defaults spelt out."""
    settings: Case = {"status": status.value} if status else {}
    if terms.frequency is not None:
        settings |= {"frequency": terms.frequency, "method": str(terms.method or "uniform")}
    if (terms.term or terms.until_age) and any("benefit" in TAKES[name] for name in functions):
        settings["benefit"] = str(terms.benefit or "term")
    if terms.years:
        settings["assumption"] = str(terms.assumption or "uniform")
    return settings


def _records(
    tables: list["Table"],
    grid: list[Case],
    settings: Case,
    functions: list[str],
    more: dict[str, Sequence[float | None]],
) -> list[Case]:
    from mortcat.cli.value.working import closing_rule, work_out

    columns = {**{name: work_out(name, tables, grid, settings) for name in functions}, **more}
    rule, period = closing_rule(tables), tables[0].select_period
    return [
        {"table_id": tables[0].id, "age": case["age"], "duration": case["duration"]}
        | {"is_ultimate": case["duration"] >= period}
        | (_second_life(tables[1], case) if len(tables) == 2 else {})
        | case
        | settings
        | {name: values[row] for name, values in columns.items()}
        | {"closing_rule": rule}
        for row, case in enumerate(grid)
    ]


def _second_life(table: "Table", case: Case) -> Case:
    return {
        "second_table_id": table.id,
        "second_age": case["second_age"],
        "second_duration": case["second_duration"],
        "second_is_ultimate": case["second_duration"] >= table.select_period,
    }


def _notes(makers: list[Maker]) -> list[str]:
    """A projected table's id does not say how it was projected."""
    return [
        f"{maker.table_id} is projected from {maker.basis.base_year} by {_in_words(scale)}."
        for maker in makers
        if (scale := maker.basis.improvement)
    ]


def _in_words(scale: str) -> str:
    if scale == "80":
        return 'the "80" factors'
    return f"{scale} a year" if is_figure(scale) else f"the scale {scale}"
