"""The outcome of a build, cached so that a build with the same files and code need not run."""

from dataclasses import dataclass, replace

from mortcat.build.cache import BuildCache
from mortcat.store import layout
from mortcat.store.latest import version_held
from mortcat.store.verify import is_intact


@dataclass(frozen=True)
class BuildOutcome:
    """The current version, and the counts of printed values by verdict and of imported files."""

    version: int
    content_hash: str
    verdicts: dict[str, int]
    is_new: bool = False
    files_read: int = 0
    files_unchanged: int = 0
    left_out: tuple[str, ...] = ()  # a note for each source that gave way to another


def save_outcome(cache: BuildCache, outcome: BuildOutcome) -> None:
    """Cache what a repeat of this build should report: the same version, and no work done."""
    repeated = replace(outcome, is_new=False, files_read=0, files_unchanged=0)
    cache.save(cache.outcome_key, repeated)


def load_outcome(cache: BuildCache) -> BuildOutcome | None:
    """Return the cached outcome, provided that its version is still the latest and is intact."""
    catalog, outcome = cache.catalog, cache.load(cache.outcome_key, BuildOutcome)
    if outcome is None or layout.version_numbers(catalog)[-1:] != [outcome.version]:
        return None
    is_current = (
        version_held(catalog) == outcome.version
        and layout.read_manifest(catalog, outcome.version)["content_hash"] == outcome.content_hash
        and is_intact(catalog, outcome.version)
    )
    return outcome if is_current else None
