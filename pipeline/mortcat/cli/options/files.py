"""The flags that settle how a user's file is read, for every command that reads one."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any, Literal

import typer

from mortcat.cli.options.groups import keyword, with_parameters

#: The flags that were given, as the fields of `ingest.formats.files.Options`.
ReadingOptions = dict[str, Any]

PartOption = Annotated[
    str | None,
    typer.Option(metavar="LABEL", help="Which part of a file that holds several, such as male."),
]


def _flag(kind: Any, help: str, *names: str) -> Any:
    return Annotated[kind | None, typer.Option(*names, help=help, rich_help_panel="Reading a file")]


_FLAGS = {
    "unit": _flag(
        Literal["probability", "percent", "per_mille", "per_10000", "per_100000"],
        "The unit of the rates, if the heading does not say.",
    ),
    "rows": _flag(Literal["issue", "attained"], "Which ages the rows of a select table are."),
    "ultimate": _flag(Literal["last"], "Take a select table's last duration as the ultimate."),
    "quantity": _flag(
        Literal["q", "l", "m", "mu", "p", "improvement"], "What the figures are, or which to use."
    ),
    "columns": _flag(list[str], "Read only the column with this heading.", "--column"),
    "sheets": _flag(list[str], "Read only this sheet.", "--sheet"),
    "decimal": _flag(Literal["point", "comma"], "The decimal mark."),
    "encoding": _flag(str, "The text's encoding, such as cp1250."),
    "exposure": _flag(Literal["initial", "central"], "What the exposure is."),
    "age_column": _flag(str, "The column of ages: its heading, letter or number."),
    "grid_years": _flag(Literal["calendar", "birth"], "What the years of a grid are."),
    "improvement_sign": _flag(
        Literal["positive", "negative"], "How a scale writes a fall in mortality."
    ),
    "expand": _flag(
        Literal["smooth", "constant_force"], "Also give rates in bands by single ages, so."
    ),
    "as_stated": _flag(bool, "Take a reading that looks implausible.", "--as-stated"),
    "hidden": _flag(bool, "Read hidden sheets and columns too.", "--hidden"),
}


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """The command with these flags, which it receives together as `reading_options`."""

    @functools.wraps(command)
    def wrapped(**arguments: Any) -> None:
        given = {name: value for name in _FLAGS if (value := arguments.pop(name))}
        command(**arguments, reading_options=given)

    own = [p for p in inspect.signature(command).parameters.values() if p.name != "reading_options"]
    return with_parameters(wrapped, [*own, *(keyword(*flag) for flag in _FLAGS.items())])
