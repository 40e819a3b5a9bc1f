"""Holding the files of each version against their hashes."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from mortcat.errors import MortcatError
from mortcat.store import layout
from mortcat.store.inputs import file_hash, hash_if_readable
from mortcat.store.reader import Reader


class Check(NamedTuple):
    """`status` is ok, damaged, missing, pruned, or behind for a catalog.duckdb that is stale."""

    version: int | None
    path: Any  # a Path, or a URL
    status: str
    detail: str = ""

    @property
    def failed(self) -> bool:
        return self.status in ("damaged", "missing")


def check_version(catalog: Path, number: int) -> Iterator[Check]:
    """The manifest, and then each file that it lists."""
    folder = layout.version_folder(catalog, number)
    path = folder / layout.MANIFEST
    if not path.exists():
        yield Check(number, path if folder.exists() else folder, "missing")
        return
    try:
        resources = layout.read_manifest(catalog, number)["resources"]
    except layout.DamagedError as error:
        yield Check(number, path, "damaged", error.cause)
        return
    yield Check(number, path, "ok")
    for resource in resources:
        yield _check_file(number, folder / resource["path"], resource["hash"])


def _check_file(number: int, path: Path, expected: str) -> Check:
    try:
        found = f"sha256:{file_hash(path)}"
    except FileNotFoundError:
        return Check(number, path, "missing")
    except OSError as error:
        return Check(number, path, "damaged", f"cannot be read: {error.strerror}")
    if found != expected:
        return Check(number, path, "damaged", f"its hash is {found[7:19]}, not {expected[7:19]}")
    return Check(number, path, "ok")


def is_intact(catalog: Path, number: int) -> bool:
    return not any(check.failed for check in check_version(catalog, number))


def database_hashes(catalog: Path) -> dict[str, int]:
    """The version that each published DuckDB file belongs to, by the file's hash."""
    hashes = {}
    for number in layout.version_numbers(catalog):
        with suppress(layout.DamagedError):
            for resource in layout.read_manifest(catalog, number)["resources"]:
                if resource["path"] == layout.DATABASE:
                    hashes[resource["hash"].removeprefix("sha256:")] = number
    return hashes


def highest_number(catalog: Path) -> int:
    """The last version published. catalog.duckdb still knows it if its folder is lost."""
    numbers = layout.version_numbers(catalog)
    path = catalog / layout.DATABASE
    if path.is_file() and hash_if_readable(path) not in database_hashes(catalog):
        with suppress(MortcatError), Reader(path) as reader:
            numbers += [row["version"] for row in reader.rows("SELECT version FROM versions")]
    return max(numbers, default=0)


def verify(catalog: Path, version: int | None = None) -> list[Check]:
    """Every file of one version, or of all of them and catalog.duckdb."""
    last = highest_number(catalog)
    if not last or (version is not None and not 1 <= version <= last):
        layout.choose_version(catalog, version)
    numbers = range(1, last + 1) if version is None else [version]
    checks = {check.path: check for n in numbers for check in check_version(catalog, n)}
    for number, expected in recorded_manifests(catalog).items():
        folder = layout.version_folder(catalog, number)
        if (
            folder in checks
            and hash_if_readable(layout.pruned_manifest(catalog, number)) == expected
        ):
            checks[folder] = Check(number, folder, "pruned")
        path = layout.manifest_file(catalog, number)
        if path in checks and not checks[path].failed:
            checks[path] = _check_file(number, path, f"sha256:{expected}")
    return [*checks.values(), *([_check_latest(catalog, last)] if version is None else [])]


def recorded_manifests(catalog: Path) -> dict[int, str]:
    """Each version vouches for the manifests before it, so that none can be quietly rewritten."""
    for number in reversed(layout.version_numbers(catalog)):
        if is_intact(catalog, number):
            with Reader(catalog, number) as reader:
                rows = reader.rows("FROM versions WHERE manifest_sha256 IS NOT NULL")
            return {row["version"]: row["manifest_sha256"] for row in rows}
    return {}


def _check_latest(catalog: Path, last: int) -> Check:
    path = catalog / layout.DATABASE
    is_coming = (catalog / layout.NEXT_DATABASE).exists()
    digest = hash_if_readable(path)
    if digest is None and not is_coming:
        return Check(None, path, "missing", "the next build restores it")
    held = database_hashes(catalog).get(digest or "")
    if digest and held is None:
        return Check(None, path, "damaged", "it is no version's file; the next build restores it")
    if held is None or held < last:
        return Check(held, path, "behind", f"the next build brings it to version {last}")
    return Check(held, path, "ok")
