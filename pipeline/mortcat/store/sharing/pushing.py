"""Copying the versions that a destination lacks, and then its index."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from mortcat.errors import MortcatError
from mortcat.store import layout
from mortcat.store.inputs import file_hash, stream_hash
from mortcat.store.sharing import index
from mortcat.store.sharing.index import Entry
from mortcat.store.sharing.places import ConflictError, Destination, Folder, MissingError, place_at
from mortcat.store.verify import check_version, recorded_manifests

_MOST_RACES = 20


class Pushed(NamedTuple):
    """`outcome` is pushed, repaired, or present for a version that was there already."""

    version: int
    outcome: str
    files_copied: int = 0
    bytes_copied: int = 0


def push(catalog: Path, address: str, repair: bool = False) -> list[Pushed]:
    """A row for each version that the destination then has."""
    place = place_at(address)
    if not isinstance(place, Destination):
        raise MortcatError(f"{place}: a web server is only read; push to the folder that it serves")
    layout.choose_version(catalog, None)
    if isinstance(place, Folder):
        _refuse_catalogue(place.path, catalog)
    own = {number: _entry(catalog, number) for number in layout.version_numbers(catalog)}
    history = {n: entry.manifest_sha256 for n, entry in own.items()} | recorded_manifests(catalog)
    with place.turn():
        held, _ = _index(place, history)
        found = {number: Pushed(number, "present") for number in held}
        for number in (n for n in own if repair or n not in held):
            sizes = _copy(catalog, place, own[number], history)
            if number not in held:
                _list(place, own[number], history)
            outcome = "pushed" if number not in held else "repaired" if sizes else "present"
            found[number] = Pushed(number, outcome, len(sizes), sum(sizes))
    return sorted(found.values())


def _refuse_catalogue(folder: Path, catalog: Path) -> None:
    if folder.resolve().is_relative_to(catalog.resolve()) or layout.version_numbers(folder):
        raise MortcatError(f"{folder}: builds publish here, so it cannot also be pushed to")


def _entry(catalog: Path, number: int) -> Entry:
    manifest = layout.read_manifest(catalog, number)
    digest = file_hash(layout.manifest_file(catalog, number))
    return Entry(number, digest, manifest["content_hash"], manifest["created"])


def _index(place: Destination, history: dict[int, str]) -> tuple[dict[int, Entry], str | None]:
    """Its versions must be ours. It may have later ones, if it has our latest too."""
    data, mark = place.state(layout.INDEX)
    held = {} if data is None else index.parse(data, f"{place}/{layout.INDEX}")
    for number, entry in held.items():
        if number in history and history[number] != entry.manifest_sha256:
            raise MortcatError(
                f"{place}: it has another history: its version {number} is not this catalogue's. "
                "Push somewhere else; nothing there is changed"
            )
    if max(held, default=0) > (last := max(history)) and last not in held:
        raise MortcatError(
            f"{place}: it is at version {max(held)} and lacks this catalogue's latest, {last}, so "
            "it may have another history. Push somewhere else; nothing there is changed"
        )
    return held, mark


def _copy(catalog: Path, place: Destination, entry: Entry, history: dict[int, str]) -> list[int]:
    """Each file that is not there with its hash. The result is their sizes."""
    checks = list(check_version(catalog, entry.version))
    for check in checks:
        is_rewritten = check is checks[0] and history[entry.version] != entry.manifest_sha256
        if check.failed or is_rewritten:
            status = "damaged" if is_rewritten else check.status
            raise MortcatError(f"{check.path}: {status}, so version {entry.version} is not pushed")
    sizes = []
    for path in (check.path for check in reversed(checks)):  # the manifest last
        name = f"{entry.folder}/{path.name}"
        if _hash_at(place, name) != file_hash(path):
            place.put(name, path)
            sizes.append(path.stat().st_size)
    return sizes


def _hash_at(place: Destination, name: str) -> str | None:
    with suppress(MissingError), place.reading(name) as stream:
        return stream_hash(stream)
    return None


def _list(place: Destination, entry: Entry, history: dict[int, str]) -> None:
    for _ in range(_MOST_RACES):
        held, mark = _index(place, history)
        try:
            if entry.version not in held:
                place.swap(layout.INDEX, index.as_bytes(held | {entry.version: entry}), mark)
        except ConflictError:
            continue
        return
    raise MortcatError(f"{place}: other pushes keep changing the index; push again")
