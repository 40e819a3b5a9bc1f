"""The errors that mortcat reports to people as a message, with no traceback."""

import errno
import inspect
import warnings
from collections.abc import Iterable
from contextlib import AbstractContextManager
from itertools import groupby


class MortcatError(Exception):
    """A refusal whose text names the place and the cause."""


class UnknownTableError(MortcatError, LookupError):
    """No table has the id that was asked for."""


class OutOfRangeError(MortcatError, ValueError):
    """An age, duration or other argument lies outside what the table or method covers."""


class SourceError(MortcatError):
    """Everything found wrong with the inputs of a build, together."""

    def __init__(self, problems: Iterable[str]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)


class OpenTableWarning(UserWarning):
    """A value rests on the closing rule of a table that ends with q < 1."""


class OptionError(MortcatError, ValueError):
    """Options that do not go together, or one that would have no effect.

    Its text has each keyword in backticks, and the terminal shows those as flags.
    """


class MortcatWarning(UserWarning):
    """A note from a call that has no result to carry it, or that cannot wait for its result."""


class DoubtfulTableWarning(MortcatWarning):
    """A table has a disputed rate, or may be a misfiled copy of another."""


def caution(message: str, kind: type[Warning] = MortcatWarning) -> None:
    """Warn, at the line of the first caller outside mortcat."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("mortcat."):
        frame, level = frame.f_back, level + 1
    warnings.warn(kind(message), stacklevel=level)


def unheeded() -> AbstractContextManager[object]:
    """Return a context without cautions, for work whose cautions the user has had already."""
    return warnings.catch_warnings(action="ignore", category=MortcatWarning)


def missing_extra(what: str, extra: str) -> str:
    """The message for a dependency that few need, and so is not installed with mortcat."""
    return f'{what} needs the extra {extra}; in a clone of mortcat: pip install ".[{extra}]"'


def os_error_in_words(error: OSError) -> str:
    """Return the file and the cause. When a copy runs out of space, the file is its destination.

    >>> os_error_in_words(OSError(errno.ENOSPC, "No space left", "source", None, "destination"))
    'destination: No space left'
    """
    is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    name = error.filename2 if is_full and error.filename2 else error.filename
    return f"{name}: {error.strerror}" if name else str(error)


def ages_in_words(ages: Iterable[int], to: str = " to ") -> str:
    """Return rising ages as a message names them.

    >>> ages_in_words([1, 2, 3, 8])
    'ages 1 to 3, 8'
    """
    listed = list(ages)
    runs = [[age for _, age in run] for _, run in groupby(enumerate(listed), lambda p: p[1] - p[0])]
    spans = (f"{run[0]}{to}{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    return f"{'ages' if len(listed) > 1 else 'age'} {', '.join(spans)}"
