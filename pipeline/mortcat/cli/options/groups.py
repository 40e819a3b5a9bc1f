"""Options gathered in dataclasses, so that a group is declared once and passed on together."""

import copy
import functools
import inspect
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import MISSING, fields
from typing import Annotated, Any, NamedTuple, TypeAlias, get_args

from typer.core import TyperCommand

from mortcat.cli.options.parsing import refuse

Command: TypeAlias = Callable[..., None]


def keyword(name: str, annotation: Any, default: Any = None) -> inspect.Parameter:
    kind = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, kind, default=default, annotation=annotation)


def with_parameters(wrapper: Command, parameters: Sequence[inspect.Parameter]) -> Command:
    """Give a command's wrapper the signature from which Typer makes its options."""
    wrapper.__dict__["__signature__"] = inspect.Signature(parameters)
    wrapper.__annotations__ = {each.name: each.annotation for each in parameters}
    return wrapper


class Group(NamedTuple):
    kind: Any
    panel: str | None = None
    prefix: str = ""

    def parameters(self) -> list[inspect.Parameter]:
        made = []
        for field in fields(self.kind):
            kind, option = get_args(field.type)
            option = copy.copy(option)
            option.rich_help_panel = self.panel or option.rich_help_panel
            if self.prefix:
                option.help = None
            default = None if field.default is MISSING else field.default
            made.append(keyword(self.prefix + field.name, Annotated[kind, option], default))
        return made

    def take(self, arguments: dict[str, Any]) -> Any:
        return self.kind(**{f.name: arguments.pop(self.prefix + f.name) for f in fields(self.kind)})


def with_groups(**groups: Group) -> Callable[[Command], Command]:
    """Each named parameter of the command becomes a group of options."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def wrapped(**arguments: Any) -> None:
            taken = {name: group.take(arguments) for name, group in groups.items()}
            command(**taken, **arguments)

        parameters = [
            each.replace(kind=inspect.Parameter.KEYWORD_ONLY)
            for name, own in inspect.signature(command).parameters.items()
            for each in (groups[name].parameters() if name in groups else [own])
        ]
        return with_parameters(wrapped, parameters)

    return decorate


def given(group: Any) -> dict[str, Any]:
    """Return the group's options that were typed."""
    return {name: value for name, value in vars(group).items() if value not in (None, [])}


class EachOptionOnce(TyperCommand):
    """Of an option that takes one value and is typed twice, the first would be ignored."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        *_, typed = self.make_parser(ctx).parse_args(list(args))
        for option, count in Counter(typed).items():
            if count > 1 and not option.multiple:
                refuse(f"{option.opts[0]} takes one value, and is given {count} times")
        return super().parse_args(ctx, args)
