"""The files of a catalogue folder, and the numbers of its versions."""

import json
import re
from pathlib import Path
from typing import Any

from mortcat.errors import MortcatError

FORMAT_VERSION = 1
DATABASE = "catalog.duckdb"
MANIFEST = "datapackage.json"
INDEX = "index.json"  # of a place that versions are pushed to
PUBLISH_LOCK = ".publish.lock"
PUSH_LOCK = ".push.lock"
PRUNED = "pruned"
STAGING = ".staging"
NEXT_DATABASE = ".next.duckdb"

_RECORD = (
    "created",
    "content_hash",
    "format_version",
    "package_version",
    "code_sha256",
    "inputs_sha256",
    "dagster_run_id",
    "tables",
    "previous",
    "tables_changed",
)


class DamagedError(MortcatError):
    """A manifest that cannot be used."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"{path}: damaged: {cause}; `mortcat verify` checks every version")
        self.cause = cause


def version_folder(catalog: Path, number: int) -> Path:
    return catalog / "versions" / str(number)


def manifest_file(catalog: Path, number: int) -> Path:
    return version_folder(catalog, number) / MANIFEST


def relation_file(folder: Path, relation: str) -> Path:
    return folder / f"{relation}.parquet"


def version_numbers(catalog: Path) -> list[int]:
    """The published versions, oldest first."""
    names = [path.name for path in (catalog / "versions").glob("*") if path.is_dir()]
    return sorted(int(name) for name in names if name.isascii() and name.isdecimal())


def choose_version(catalog: Path, number: int | None) -> int:
    """The version asked for, or the latest."""
    numbers = version_numbers(catalog)
    if not numbers:
        raise MortcatError(f"{catalog}: there is no catalogue here; run `mortcat build` first")
    if number is not None and number not in numbers:
        is_pruned = pruned_manifest(catalog, number).exists()
        cause = f"version {number} was pruned" if is_pruned else f"there is no version {number}"
        raise MortcatError(f"{catalog}: {cause}; it has {in_words(numbers)}")
    return numbers[-1] if number is None else number


def in_words(numbers: list[int]) -> str:
    is_run = len(numbers) > 2 and numbers[-1] - numbers[0] < len(numbers)
    return f"{numbers[0]} to {numbers[-1]}" if is_run else ", ".join(map(str, numbers))


def pruned_manifest(catalog: Path, number: int) -> Path:
    """All that is kept of a version that was removed on purpose."""
    return catalog / PRUNED / str(number) / MANIFEST


def shared_address(catalog: str | Path) -> str | None:
    """The same, if it is a URL or a folder that versions were pushed to."""
    text = re.sub(r"^(https?|s3):/(?!/)", r"\1://", str(catalog))  # as a Path leaves a URL
    is_begun = any((Path(text) / name).is_file() for name in (INDEX, PUSH_LOCK))
    is_pushed = "://" in text or (is_begun and not version_numbers(Path(text)))
    return text if is_pushed else None


def refuse_newer(format_version: int, place: Path) -> None:
    if format_version > FORMAT_VERSION:
        raise MortcatError(
            f"{place}: this is in format {format_version}, and this mortcat knows formats up to "
            f"{FORMAT_VERSION}; upgrade mortcat to use it"
        )


def read_manifest(catalog: Path, number: int) -> dict[str, Any]:
    """A version's datapackage.json, if this program knows its format."""
    path = manifest_file(catalog, number)
    try:
        manifest: dict[str, Any] = json.loads(path.read_bytes())
        refuse_newer(manifest["format_version"], path)
        record = record_of(manifest)
        files = [
            (Path(r["path"]).name, r["hash"].removeprefix("sha256:")) for r in manifest["resources"]
        ]
    except OSError as error:
        raise DamagedError(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise DamagedError(path, "it is not a version's manifest") from None
    if record["version"] != number or DATABASE not in dict(files):
        raise DamagedError(path, f"it does not describe version {number}")
    return manifest


def record_of(manifest: dict[str, Any]) -> dict[str, Any]:
    """The version's row of `versions`."""
    return {"version": int(manifest["version"])} | {name: manifest[name] for name in _RECORD}
