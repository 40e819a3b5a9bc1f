"""`extend`."""

from typing import Annotated

import typer

import mortcat
from mortcat.cli.options import (
    FormatOption,
    TableArgument,
    VersionOption,
    given_options,
    open_catalogue,
    print_result,
)
from mortcat.cli.options.saving import NameOption, SaveOption, save_result
from mortcat.present.rows import Format

_METHODS = (
    "ratio, gompertz, cubic, coale_kisker, kannisto, run_off, linear, linear_force, blend, "
    "old_age_cubic or young_age_gm."
)


def _setting(help: str, *flags: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(*flags, help=help, rich_help_panel="Settings")
    return option


def command(
    table_id: TableArgument,
    method: Annotated[str, typer.Option(help=_METHODS)],
    to_age: Annotated[int, typer.Option(min=0, max=199, help="The new last, or first, age.")],
    from_age: Annotated[
        int | None, typer.Option(help="The last age to keep. Default: the table's own end.")
    ] = None,
    reference: Annotated[
        list[str] | None, _setting("A table, for ratio, run_off, blend and linear (one or two).")
    ] = None,
    target: Annotated[float | None, _setting("q at --to-age.")] = None,
    mu: Annotated[float | None, _setting("μ at the far end of the new ages.")] = None,
    improvement: Annotated[float | None, _setting("run_off: at the first new age, as 0.4.")] = None,
    a: Annotated[float | None, _setting("linear: the multiple of the first table.", "--a")] = None,
    b: Annotated[float | None, _setting("linear: the constant, or second multiple.", "--b")] = None,
    over: Annotated[int | None, _setting("blend: its years; kannisto: the ages fitted.")] = None,
    final_slope: Annotated[float | None, _setting("old_age_cubic: dμ/dt at the end.")] = None,
    constant: Annotated[float | None, _setting("young_age_gm: the constant term.")] = None,
    smooth: Annotated[
        int, typer.Option(min=0, help="Smooth the join: 1 replaces its rate, 2 its neighbours too.")
    ] = 0,
    close: Annotated[bool, typer.Option("--close", help="Add q = 1 after the last age.")] = False,
    save: SaveOption = None,
    name: NameOption = None,
    format: FormatOption = Format.TABLE,
    version: VersionOption = None,
) -> None:
    """Carry a table's ultimate rates on to older or younger ages.

    Example: mortcat extend SLIC2001-05 --method gompertz --to-age 115 --target 0.9 --close
    """
    settings = given_options(
        target=target,
        mu=mu,
        improvement=improvement,
        a=a,
        b=b,
        over=over,
        final_slope=final_slope,
        constant=constant,
    )
    with open_catalogue(version) as catalogue:
        extension = mortcat.extend(
            table_id,
            method,
            to_age,
            from_age=from_age,
            reference=[*(reference or ())],
            smooth=smooth,
            close=close,
            catalogue=catalogue,
            **settings,
        )
    save_result(extension, save, name)
    print_result(extension, format)
