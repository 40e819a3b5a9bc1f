"""What several commands share: options, the catalogue that they name, and messages."""

import functools
import inspect
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from mortcat.api.catalogue import Catalogue as Catalogue
from mortcat.cli.options.groups import keyword, with_parameters
from mortcat.ids import is_utf8
from mortcat.locations import CATALOG_VARIABLE, RAW_VARIABLE
from mortcat.present.rows import Format as Format
from mortcat.present.rows import one_line, print_records
from mortcat.results import Result, Row

FormatOption = Annotated[Format, typer.Option("--format", help="How to print the rows.")]
VersionOption = Annotated[
    int | None, typer.Option("--version", metavar="N", help="Read version N, not the latest.")
]
TableArgument = Annotated[str, typer.Argument(metavar="TABLE", help="A table's id, or its name.")]

RawOption = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help=f"Your sources. Default: ${RAW_VARIABLE}, or ./raw."),
]
CatalogOption = Annotated[
    str | None,
    typer.Option(
        metavar="DIR|URL", help=f"The catalogue. Default: ${CATALOG_VARIABLE}, or ./catalog."
    ),
]


@contextmanager
def using_folders(raw: Path | None, catalog: str | None) -> Iterator[None]:
    """Set the variables that `locations` reads, so that child processes see the folders too."""
    wanted = {RAW_VARIABLE: raw, CATALOG_VARIABLE: catalog}
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update({name: str(path) for name, path in wanted.items() if path})
    try:
        yield
    finally:
        for name in wanted:
            os.environ.pop(name, None)
        os.environ.update(before)


def with_shared_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add --raw and --catalog to a command, and --version if it takes a `catalogue`.

    That catalogue is opened on first use, since some commands also work on files alone.
    """
    own = dict(inspect.signature(command).parameters)
    added = [keyword("version", VersionOption)] if own.pop("catalogue", None) else []
    added += [keyword("raw", RawOption), keyword("catalog", CatalogOption)]

    @functools.wraps(command)
    def wrapped(raw: Path | None, catalog: str | None, **arguments: Any) -> None:
        for value in arguments.values():
            for text in value if isinstance(value, list) else [value]:
                if isinstance(text, str) and not (is_utf8(text) or Path(text).exists()):
                    raise typer.BadParameter(f"{os.fsencode(text)!r} is not UTF-8 text")
        with using_folders(raw, catalog), ExitStack() as stack:
            if "catalogue" in inspect.signature(command).parameters:
                catalogue = Catalogue._when_needed(arguments.pop("version"))
                arguments["catalogue"] = stack.enter_context(catalogue)
            command(**arguments)

    return with_parameters(wrapped, [*own.values(), *added])


def age_range(text: str) -> range:
    """`65`, `60-70`, or `60-70:5` in steps."""
    span, _, step = text.partition(":")
    first, _, last = span.partition("-")
    try:
        ages = range(int(first), int(last or first) + 1, int(step or 1))
    except ValueError:
        ages = range(0)
    if not ages or ages.step < 1 or ages.stop > 10_000:
        raise typer.BadParameter(f"{text!r} is not like 65, 60-70 or 60-70:5")
    return ages


ShownAgesOption = Annotated[
    range | None,
    typer.Option("--ages", "--age", parser=age_range, metavar="AGES", help="65, or 60-70."),
]


def say(message: str) -> None:
    """A message for the person, apart from the results."""
    typer.echo(message, err=True)


def say_notes(*notes: str) -> None:
    """Messages that may quote a file, each on one line."""
    for note in notes:
        say(one_line(note))


def print_result(
    result: Result,
    format: Format,
    columns: Sequence[str] = (),
    on_screen: Callable[[list[Row]], None] | None = None,
) -> None:
    """Print a result's rows. On the screen it shows only `columns`, or calls `on_screen`."""
    if format is Format.TABLE and on_screen:
        on_screen(result.records())
    else:
        shown = columns if format is Format.TABLE else ()
        print_records(result.records(), format, shown or result.columns)
