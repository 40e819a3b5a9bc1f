"""Starting a build. Dagster is imported only if the sources or the code have changed."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from mortcat.build.cache import BuildCache
from mortcat.build.outcome import BuildOutcome, load_outcome, save_outcome
from mortcat.build.read_ahead import ReadAhead
from mortcat.errors import MortcatError
from mortcat.locations import source_folders
from mortcat.store.layout import version_numbers


def build_if_changed(
    raw: Path, catalog: Path, force: bool, progress: Callable[[str, int], None]
) -> BuildOutcome:
    """Return the cached outcome if it is still valid, and otherwise run the build."""
    raw, catalog = raw.absolute(), catalog.absolute()
    cache = BuildCache(catalog, source_folders(raw), clear=force)
    if not force and (cached := load_outcome(cache)):
        return cached
    versions = version_numbers(catalog)
    try:
        with closing(ReadAhead(cache)) as ahead:
            ahead.start()
            from mortcat.defs.runner import run_build  # takes seconds, while `ahead` works

            outcome = run_build(raw, cache, ahead, progress)
    except MortcatError as error:
        if version_numbers(catalog) == versions:
            error.add_note("The build stopped, and no version is published.")
        raise
    if BuildCache(catalog, source_folders(raw)).hashes == cache.hashes:  # no edit during the build
        save_outcome(cache, outcome)
    return outcome
