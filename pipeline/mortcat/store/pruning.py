"""Removing old versions on purpose. Each leaves its manifest, which later versions vouch for."""

import shutil
from collections.abc import Collection
from pathlib import Path

from filelock import FileLock

from mortcat.errors import MortcatError, OptionError
from mortcat.store import latest, layout
from mortcat.store.verify import highest_number, is_intact


def to_prune(catalog: Path, keep: int, also: Collection[int]) -> list[int]:
    """All but the last `keep` versions, and those named."""
    if keep < 1:
        raise OptionError("`keep` is 1 or more: the latest version always stays")
    for number in (None, *also):
        layout.choose_version(catalog, number)
    numbers = layout.version_numbers(catalog)
    if not is_intact(catalog, last := highest_number(catalog)):
        raise MortcatError(
            f"{catalog}: version {last}, which carries the history, is damaged or missing, so "
            "nothing is pruned; `mortcat build` publishes a whole one"
        )
    return [number for number in numbers[:-keep] if number not in also]


def prune(catalog: Path, numbers: Collection[int]) -> None:
    """One rename removes a version, so a kill leaves each whole or pruned."""
    with FileLock(catalog / layout.PUBLISH_LOCK):
        if latest.version_held(catalog) in numbers:
            latest.catch_up(catalog, layout.version_numbers(catalog)[-1])
        (catalog / layout.PRUNED).mkdir(exist_ok=True)
        for number in set(numbers) & set(layout.version_numbers(catalog)):
            place = layout.pruned_manifest(catalog, number).parent
            shutil.rmtree(place, ignore_errors=True)  # it was pruned once, and put back
            layout.version_folder(catalog, number).rename(place)
        for path in (catalog / layout.PRUNED).glob("*/*"):
            if path.name != layout.MANIFEST and path.is_file():
                path.unlink()
