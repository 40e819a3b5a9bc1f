"""Checking copies of tables against the catalogue, cell by cell."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from mortcat.actuarial import Rates, comparison
from mortcat.errors import MortcatError, OptionError
from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.reader import read_contents
from mortcat.jobs.calls import noting
from mortcat.jobs.inputs import PathOrFrame, as_file, as_path, choose_part, reading_options
from mortcat.jobs.version import TableRef, Version
from mortcat.present.comparisons import counted, summarise_audit
from mortcat.results import Rows

# As XTbML and the Society's CSV state it, near the top of the file.
_IDENTITY = re.compile(rb'(?:<TableIdentity>|Table Identity:[",;\t ]*)\s*([0-9]{1,9})\s*[<",;\r\n]')
_HEAD_BYTES = 4096
_COLUMNS = (
    *("file", "table_id", "age", "duration", "is_ultimate"),
    *("file_qx", "table_qx", "kind", "shift"),
)


class _Copy(NamedTuple):
    file: str
    rates: Rates
    against: TableRef


@dataclass(frozen=True, repr=False, kw_only=True)
class Audit(Rows):
    """A row for each cell that differs. It `passed` if none does, and every file could be read."""

    passed: bool

    def __bool__(self) -> bool:
        return self.passed


def audit(
    version: Version,
    source: PathOrFrame,
    against: "TableRef | None",
    part: str | None,
    decimals: int | None,
    strict: bool,
    reading: Mapping[str, Any],
) -> Audit:
    """Check a copy of a table cell by cell: a file, a frame, or each file of a folder."""
    options, path = reading_options(reading), as_path(source)
    folder = path if path and path.is_dir() else None
    if folder and against is not None:
        raise OptionError("`against` is for one file; a folder's files are paired by SOA identity")
    if decimals is not None and decimals not in range(21):
        raise OptionError(f"`decimals` is a whole number from 0 to 20, not {decimals!r}")
    findings, failed, skipped, unreadable = [], 0, 0, 0
    with noting() as notes:
        if folder:
            copies, skipped, unreadable = _folder(folder, version, options, part, notes)
        else:
            copies = _file(as_file(source), version, against, options, part, notes)
        for copy in copies:
            table = version.age_table(copy.against)
            found = comparison.audit(copy.rates, table.single_rates(), decimals)
            findings += [(copy.file, table.id, *cell) for cell in found.differences(strict)]
            notes += summarise_audit(copy.file, table.id, found)
            failed += not found.passes(strict)
        if decimals is not None:
            notes.append(f"Rates were compared to {counted(decimals, 'decimal place')}.")
        if folder:
            notes.append(
                f"Audited {len(copies):,}: {len(copies) - failed:,} passed and {failed:,} failed. "
                f"Skipped {counted(skipped, 'file')} with no SOA identity that a table records."
                + (f" Could not read {counted(unreadable, 'file')}." if unreadable else "")
            )
        if not copies:
            raise MortcatError(f"{folder}: no file here could be paired with a table")
    passed, rows = (
        not (failed or unreadable),
        [dict(zip(_COLUMNS, f, strict=True)) for f in findings],
    )
    return Audit(
        f"The audit {'passed' if passed else 'failed'}.", rows, _COLUMNS, notes, passed=passed
    )


def _standards(version: Version) -> dict[int, list[str]]:
    """By the identities in recipes. An added copy is no standard: it would check itself."""
    found = defaultdict(list)
    for table in version.reader.rows(
        "FROM mortality_tables WHERE soa_id IS NOT NULL "
        "AND source_id IN (SELECT source_id FROM inputs WHERE file = 'recipes.yaml')"
    ):
        found[table["soa_id"]].append(table["table_id"])
    return dict(found)


def _rates_in(
    path: str, name: str, contents: Contents, part: str | None, notes: list[str]
) -> Rates:
    if not contents.tables and contents.others:
        reason = contents.others[0].reason
        raise MortcatError(f"{path}: there is no one-year mortality table in this file: {reason}")
    copy = choose_part(path, contents.tables, part, "mortality table")
    if copy.method:
        notes.append(f"{name}: read as {copy.method}")
    return copy.rates


def _file(
    file: File,
    version: Version,
    against: "TableRef | None",
    options: Options,
    part: str | None,
    notes: list[str],
) -> list[_Copy]:
    contents = read_contents(file, options)
    tables: Sequence[TableRef] | None = (
        _standards(version).get(contents.soa_id or 0) if against is None else [against]
    )
    if not tables:
        cause = (
            f"no table records the SOA identity {contents.soa_id}"
            if contents.soa_id
            else "the file has no SOA identity"
        )
        raise MortcatError(f"{file.path}: {cause}; name the table with --against")
    notes += [f"{file.path}: {note}" for note in contents.notes]
    rates = _rates_in(file.path, file.path, contents, part, notes)
    return [_Copy(file.path, rates, table) for table in tables]


def _folder(
    folder: Path, version: Version, options: Options, part: str | None, notes: list[str]
) -> tuple[list[_Copy], int, int]:
    """The copies, and the numbers of files that were skipped and that could not be read."""
    copies, skipped, unreadable, standards = [], 0, 0, _standards(version)
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder)
        if not path.is_file() or any(step.startswith(".") for step in name.parts):
            continue
        try:
            may_pair = _may_pair(path, standards)
            contents = read_contents(File.read(path), options) if may_pair else None
            if contents and contents.soa_id in standards:
                rates = _rates_in(str(path), name.as_posix(), contents, part, notes)
                copies += [_Copy(name.as_posix(), rates, id) for id in standards[contents.soa_id]]
            else:
                skipped += 1
        except MortcatError as error:
            notes.append(f"error: {error}")
            unreadable += 1
    return copies, skipped, unreadable


def _may_pair(path: Path, standards: dict[int, list[str]]) -> bool:
    """By a glance at the top of the file. XML that shows no identity there is read in full."""
    try:
        with path.open("rb") as stream:
            head = stream.read(_HEAD_BYTES).replace(b"\0", b"")  # UTF-16 too
    except OSError as error:
        raise MortcatError(f"{path}: cannot be read: {error.strerror}") from None
    if identity := _IDENTITY.search(head):
        return int(identity[1]) in standards
    return path.suffix.lower() in (".xml", ".xtbml") or b"Table Identity" in head
