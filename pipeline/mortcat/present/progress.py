"""A progress bar on a terminal, and a line for each step in a log."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count


@contextmanager
def step_progress(title: str) -> Iterator[Callable[[str, int], None]]:
    """Gives a function to call with each finished step's name, and the number of steps in all."""
    if not sys.stderr.isatty():
        done = count(1)
        yield lambda name, total: print(f"[{next(done)}/{total}] {name}", file=sys.stderr)
        return
    from rich import progress as rich
    from rich.console import Console

    console = Console(stderr=True, markup=False, highlight=False)
    counts = rich.BarColumn(), rich.MofNCompleteColumn(), rich.TimeElapsedColumn()
    columns = rich.SpinnerColumn(), title, *counts, "{task.description}"
    with rich.Progress(*columns, console=console, transient=True) as progress:
        task = progress.add_task("", total=None)
        yield lambda name, total: progress.update(task, advance=1, total=total, description=name)
