"""The `mortcat` program: its commands, and how a refusal ends."""

import io
import os
import re
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup

from mortcat.cli import options
from mortcat.errors import MortcatError, MortcatWarning, OptionError, SourceError, os_error_in_words
from mortcat.present.rows import one_line
from mortcat.release import VERSION

_PROBLEMS_SHOWN = 200

# By their panel in --help. Each is the function `command` of the module of that name.
_PANELS = {
    "Build": ["build", "ui", "daemon"],
    "Read": ["list", "show", "value", "sql", "explain", "plot"],
    "History": ["versions", "diff", "verify", "prune", "push"],
    "Bring in": ["add", "extract"],
    "Make tables": ["derive", "study", "ae", "graduate", "extend", "project", "converge"],
    "Hand on and check": ["export", "site", "compare", "audit"],
}
_PANEL_OF = {name: panel for panel, names in _PANELS.items() for name in names}


class _Commands(Mapping[str, Any]):
    """A command's module is loaded only when it is run or described."""

    def __getitem__(self, name: str) -> Any:
        return _load(name, _PANEL_OF[name])

    def __iter__(self) -> Iterator[str]:
        return iter(_PANEL_OF)

    def __len__(self) -> int:
        return len(_PANEL_OF)


@cache
def _load(name: str, panel: str) -> Any:
    module = import_module(f"mortcat.cli.{name}")
    alone = typer.Typer(add_completion=False)
    declare = alone.command(name, cls=getattr(module, "COMMAND_CLASS", None), rich_help_panel=panel)
    declare(_at_the_terminal()(options.with_shared_options(module.command)))
    return typer.main.get_command(alone)


@contextmanager
def _at_the_terminal() -> Iterator[None]:
    """The API's warnings become plain messages, and the keywords in its refusals become flags."""
    show_others, say_once = warnings.showwarning, cache(options.say_notes)

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, MortcatWarning):
            say_once(str(message))
        else:
            show_others(message, category, *place, **more)

    with warnings.catch_warnings(action="always", category=MortcatWarning):
        warnings.showwarning = show
        try:
            yield
        except OptionError as error:
            flags = re.sub(r"`(\w+)`", lambda word: "--" + word[1].replace("_", "-"), str(error))
            raise typer.BadParameter(flags) from None
        except MortcatError as error:
            options.say_notes(*getattr(error, "__notes__", ()))
            raise


class _Program(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        settings["commands"] = _Commands()
        super().__init__(**settings)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if args == ["--version"]:  # only alone: after a command it is the catalogue's
            print(f"mortcat {VERSION}")
            raise typer.Exit(0)
        return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise typer.Exit(1) from None  # a check that was cut short has not passed
        except SourceError as error:
            lines = [one_line(problem) for problem in error.problems[:_PROBLEMS_SHOWN]]
            if more := len(error.problems) - len(lines):
                lines.append(f"and {more:,} more")
        except MortcatError as error:
            lines = [str(error)]
        except OSError as error:
            lines = [os_error_in_words(error)]
        for line in lines:
            options.say(f"error: {line}")
        raise typer.Exit(1)


app = typer.Typer(cls=_Program, no_args_is_help=True, pretty_exceptions_enable=False)


@app.callback()
def _mortcat(
    context: typer.Context, raw: options.RawOption = None, catalog: options.CatalogOption = None
) -> None:
    """A versioned catalogue of mortality tables. Each rate says where it came from, and what has
    checked it, if anything has.
    """
    context.with_resource(options.using_folders(raw, catalog))


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # μ, also through a Windows pipe
    app(prog_name="mortcat")
