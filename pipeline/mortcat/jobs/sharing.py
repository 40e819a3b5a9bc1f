"""Sharing a catalogue's versions, and bounding how many it keeps."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from mortcat.errors import MortcatError
from mortcat.results import Rows
from mortcat.store import layout, pruning
from mortcat.store.sharing import places, pushing


def push(raw: Path, catalog: Path, address: str, repair: bool) -> Rows:
    """Copy the versions that a folder or an `s3://` address lacks, and last its index."""
    place = places.place_at(address)
    if isinstance(place, places.Folder) and place.path.resolve().is_relative_to(raw.resolve()):
        raise MortcatError(f"{place}: builds read their sources here, so push somewhere else")
    pushed = pushing.push(catalog, address, repair)
    count = Counter(each.outcome for each in pushed)
    mended = f" Repaired {count['repaired']}." * repair
    title = (
        f"Pushed {count['pushed']} version(s) to {place}, which has version {pushed[-1].version}."
    )
    absent = set(range(1, layout.choose_version(catalog, None))) - {p.version for p in pushed}
    notes = [
        f"Version {number} is lost from {catalog}, so it is not pushed; see `mortcat verify`."
        for number in sorted(absent)
        if not layout.pruned_manifest(catalog, number).exists()
    ]
    return Rows(title + mended, [each._asdict() for each in pushed], notes=notes)


def prune(
    catalog: Path, keep: int, named: list[int], confirm: Callable[[Rows], bool] | None
) -> Rows:
    """Remove all but the last `keep` versions and those `named`, if `confirm` agrees."""
    numbers = pruning.to_prune(catalog, keep, named)
    folders = {number: layout.version_folder(catalog, number) for number in numbers}
    rows = [
        {
            "version": number,
            "bytes": sum(p.stat().st_size for p in folder.iterdir()),
            "path": str(folder),
        }
        for number, folder in folders.items()
    ]
    size = sum(row["bytes"] for row in rows) / 10**6  # type: ignore[misc]
    plan = Rows(f"{len(rows)} version(s) of {size:,.1f} MB", rows, ("version", "bytes", "path"))
    if numbers and confirm and not confirm(plan):
        return replace(plan, heading="Nothing is pruned.", rows=[])
    pruning.prune(catalog, numbers)
    return replace(plan, heading=f"Pruned {plan.title}.")
