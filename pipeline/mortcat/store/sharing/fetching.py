"""Reading a shared place through a cache, which holds only files that matched their hashes."""

import hashlib
import json
import os
import re
import tempfile
import warnings
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from mortcat.errors import MortcatError, MortcatWarning
from mortcat.locations import cache_folder
from mortcat.store import layout
from mortcat.store.inputs import hash_if_readable
from mortcat.store.sharing import index
from mortcat.store.sharing.index import Entry
from mortcat.store.sharing.places import (
    MissingError,
    MissingOrDeniedError,
    UnreachableError,
    place_at,
)

_OWN_NAME = re.compile(r"[a-z_]+\.(parquet|duckdb)")


class Remote:
    """`cache` is laid out as a catalogue is, with as much of each version as was needed."""

    def __init__(self, address: str) -> None:
        self.place = place_at(address if "://" in address else str(Path(address).resolve()))
        key = f"{self.place} {self.place.endpoint}"
        self.cache = cache_folder() / hashlib.sha256(os.fsencode(key)).hexdigest()[:24]

    def database(self, version: int | None) -> Path:
        """The DuckDB file of a version, or of the latest."""
        entry = self._entry(version)
        return self._fetch(entry, [layout.DATABASE]) / layout.DATABASE

    def relations(self, version: int) -> Path:
        """The cache, once it has the Parquet files of a version."""
        entry = self._entry(version)
        self._fetch(entry, [name for name in self._files(entry) if name != layout.DATABASE])
        return self.cache

    def faults(self, version: int | None) -> Iterable[tuple[int, str, str, str]]:
        """Each file as the place has it now: its version, its address, a status and a detail."""
        entries = self._fresh_index()
        for entry in entries.values() if version is None else [self._listed(entries, version)]:
            wanted = {layout.MANIFEST: (entry.manifest_sha256, index.MOST_BYTES)}
            with suppress(MortcatError):  # the manifest's own row says why
                wanted |= self._files(entry)
            for name, (digest, size) in wanted.items():
                status, detail, name = "ok", "", f"{entry.folder}/{name}"
                try:
                    self._download(name, None, digest, size)
                except MissingError:
                    status = "missing"
                except _DamagedError:
                    status, detail = "damaged", "it does not have its hash"
                yield entry.version, f"{self.place}/{name}", status, detail

    def _cached_index(self) -> dict[int, Entry]:
        with suppress(OSError, MortcatError):
            return index.parse((self.cache / "known.json").read_bytes(), "")
        return {}

    def _fresh_index(self) -> dict[int, Entry]:
        try:
            with self.place.reading(layout.INDEX) as stream:
                entries = index.parse(stream.read(index.MOST_BYTES), f"{self.place}/{layout.INDEX}")
        except MissingOrDeniedError:
            raise
        except MissingError:
            raise MortcatError(
                f"{self.place}: there is no catalogue here; `mortcat push` puts one in a place"
            ) from None
        known = self._cached_index()
        for number in (n for n in entries.keys() & known.keys() if entries[n] != known[n]):
            raise MortcatError(
                f"{self.place}: its version {number} is not the one that was fetched from it "
                f"before. If it was replaced on purpose, delete {self.cache}"
            )
        if entries.keys() - known.keys():
            self.cache.mkdir(parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile(dir=self.cache, prefix=".", delete=False) as part:
                part.write(index.as_bytes(known | entries))
            Path(part.name).replace(self.cache / "known.json")
        return entries

    def _entry(self, version: int | None) -> Entry:
        """A version that is known already needs no index, since it cannot change."""
        known = self._cached_index()
        if version is not None and version in known:
            return known[version]
        try:
            return self._listed(self._fresh_index(), version)
        except UnreachableError as error:
            held = [
                n
                for n in known
                if (layout.version_folder(self.cache, n) / layout.DATABASE).exists()
            ]
            offer = f". The cache has version {', '.join(map(str, held))}, which --version reads"
            raise UnreachableError(f"{error}{offer * bool(held)}") from None

    def _listed(self, entries: dict[int, Entry], version: int | None) -> Entry:
        if (number := max(entries, default=1) if version is None else version) not in entries:
            known = layout.in_words(list(entries)) or "none"
            raise MortcatError(f"{self.place}: there is no version {number}; it has {known}")
        return entries[number]

    def _files(self, entry: Entry) -> dict[str, tuple[str, int]]:
        """The hash and size of each file that the version's manifest lists."""
        path = layout.manifest_file(self.cache, entry.version)
        self._have(entry, path, entry.manifest_sha256, index.MOST_BYTES)
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            resources = json.loads(path.read_bytes())["resources"]
            files = {
                r["path"]: (r["hash"].removeprefix("sha256:"), int(r["bytes"])) for r in resources
            }
            if layout.DATABASE in files and all(map(_OWN_NAME.fullmatch, files)):
                return files
        raise MortcatError(
            f"{self.place}/{entry.folder}/{layout.MANIFEST}: damaged: it does not list the files "
            "of a version"
        )

    def _fetch(self, entry: Entry, names: Iterable[str]) -> Path:
        files, folder = self._files(entry), layout.version_folder(self.cache, entry.version)
        for name in names:
            self._have(entry, folder / name, *files[name])
        return folder

    def _have(self, entry: Entry, path: Path, digest: str, size: int) -> None:
        if (found := hash_if_readable(path)) != digest:
            if found:
                warnings.warn(f"{path} is damaged, so it is fetched again.", MortcatWarning, 2)
            self._download(f"{entry.folder}/{path.name}", path, digest, size)

    def _download(self, name: str, path: Path | None, digest: str, most: int) -> None:
        """With no `path` the file is only checked. No more is read than it should hold."""
        self.cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=self.cache, prefix=".") as folder:
            part, found = Path(folder) / "part", hashlib.sha256()
            with self.place.reading(name) as stream, part.open("wb") as copy:
                while copy.tell() <= most and (block := stream.read(1 << 20)):
                    found.update(block)
                    copy.write(block)
            if found.hexdigest() != digest:
                raise _DamagedError(
                    f"{self.place}/{name}: damaged: it does not have its hash, so it is not used. "
                    "If that lasts, `mortcat push --repair` on the machine that builds mends it"
                )
            if path:
                path.parent.mkdir(parents=True, exist_ok=True)
                part.replace(path)


class _DamagedError(MortcatError):
    """A download that is not the file that was pushed."""
