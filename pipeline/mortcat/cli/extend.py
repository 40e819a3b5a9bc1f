"""`extend`."""

from dataclasses import dataclass
from typing import Annotated

from typer import Option

import mortcat
from mortcat.cli.options import Catalogue, Format, FormatOption, TableArgument, print_result
from mortcat.cli.options.groups import Group, given, with_groups
from mortcat.cli.options.saving import NameOption, SaveOption, save_result

_METHODS = (
    "ratio, gompertz, cubic, coale_kisker, kannisto, run_off, linear, linear_force, blend, "
    "old_age_cubic or young_age_gm."
)


@dataclass(frozen=True)
class Settings:
    reference: Annotated[
        list[str] | None, Option(help="A table, for ratio, run_off, blend and linear (one or two).")
    ]
    target: Annotated[float | None, Option(help="q at --to-age.")]
    mu: Annotated[float | None, Option(help="μ at the far end of the new ages.")]
    improvement: Annotated[float | None, Option(help="run_off: at the first new age, as 0.4.")]
    a: Annotated[float | None, Option("--a", help="linear: the multiple of the first table.")]
    b: Annotated[float | None, Option("--b", help="linear: the constant, or second multiple.")]
    over: Annotated[int | None, Option(help="blend: its years; kannisto: the ages fitted.")]
    final_slope: Annotated[float | None, Option(help="old_age_cubic: dμ/dt at the end.")]
    constant: Annotated[float | None, Option(help="young_age_gm: the constant term.")]


@with_groups(settings=Group(Settings, "Settings"))
def command(
    *,
    table_id: TableArgument,
    method: Annotated[str, Option(help=_METHODS)],
    to_age: Annotated[int, Option(min=0, max=199, help="The new last, or first, age.")],
    from_age: Annotated[
        int | None, Option(help="The last age to keep. Default: the table's own end.")
    ] = None,
    settings: Settings,
    smooth: Annotated[
        int, Option(min=0, help="Smooth the join: 1 replaces its rate, 2 its neighbours too.")
    ] = 0,
    close: Annotated[bool, Option("--close", help="Add q = 1 after the last age.")] = False,
    save: SaveOption = None,
    name: NameOption = None,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Carry a table's ultimate rates on to older or younger ages.

    Example: mortcat extend SLIC2001-05 --method gompertz --to-age 115 --target 0.9 --close
    """
    extension = mortcat.extend(
        table_id,
        method,
        to_age,
        from_age=from_age,
        smooth=smooth,
        close=close,
        catalogue=catalogue,
        **given(settings),
    )
    save_result(extension, save, name)
    print_result(extension, format)
