"""What every public call has in common: how it fails, and what it takes."""

import functools
import operator
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import ParamSpec, TypeAlias, TypeVar

from mortcat.errors import MortcatError, OptionError, os_error_in_words

P = ParamSpec("P")
R = TypeVar("R")

#: One age, or several, as `range(60, 71)`.
Ages: TypeAlias = int | Iterable[int]


def refusing(call: Callable[P, R]) -> Callable[P, R]:
    """The call, with a failure of the file system raised as a `MortcatError`."""

    @functools.wraps(call)
    def wrapped(*arguments: P.args, **options: P.kwargs) -> R:
        try:
            return call(*arguments, **options)
        except BrokenPipeError:
            raise
        except OSError as error:
            cause = os_error_in_words(error)
            raise MortcatError(cause) from error

    return wrapped


@contextmanager
def noting() -> Iterator[list[str]]:
    """A list for the notes of a result. If the call fails instead, its error carries them."""
    notes: list[str] = []
    try:
        yield notes
    except MortcatError as error:
        for note in notes:
            error.add_note(note)
        raise


def age_list(ages: Ages, option: str = "ages") -> list[int]:
    try:
        listed = [operator.index(age) for age in (ages if isinstance(ages, Iterable) else [ages])]
    except TypeError:
        listed = []
    if not listed:
        like = "years, as range(2026, 2061)" if option == "years" else "ages, as range(60, 71)"
        raise OptionError(f"`{option}` takes whole {like}, not {ages!r}")
    return listed


def age_span(ages: Ages | None, option: str = "ages") -> range | None:
    """Ages that follow each other. A pair is not read as the two ends."""
    if ages is None:
        return None
    listed = age_list(ages, option)
    if len(span := range(listed[0], listed[-1] + 1)) != len(listed) or listed != list(span):
        unit = "year" if option == "years" else "age"
        raise OptionError(f"`{option}` takes no step here: it is every {unit} of a range")
    return span


def several(value: R | list[R] | tuple[R, ...] | None) -> list[R]:
    """An option that takes one value, or a list of them."""
    if isinstance(value, list | tuple):
        return list(value)
    return [] if value is None else [value]
