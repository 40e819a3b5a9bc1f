"""Storing a caller's files, or a frame, under raw/."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from mortcat.actuarial import Floats, Ints
from mortcat.author.adding import SUFFIXES, Addition, as_yaml, files_under, stage, understand
from mortcat.author.register import Register
from mortcat.author.rereading import understand_replacement
from mortcat.author.staging import new_sources
from mortcat.build.imports.tables import grids_in
from mortcat.errors import MortcatError, OptionError, SourceError, missing_extra
from mortcat.ingest.documents import M, parse_document
from mortcat.ingest.errata import Errata
from mortcat.ingest.formats.contents import RateTable
from mortcat.ingest.formats.files import File
from mortcat.ingest.formats.recorded.reading import Reading
from mortcat.ingest.source import Imported
from mortcat.ingest.text import decode
from mortcat.jobs.calls import noting
from mortcat.jobs.inputs import PathOrFrame, as_file, as_path, checked, reading_options
from mortcat.results import Row, Rows

_FILES_DETAILED = 20
COLUMNS = (
    *("id", "format", "kind", "sex", "min_age", "max_age", "select_period", "values", "read_as"),
    *("name", "place", "file", "source_id", "outcome", "first_values", "checked"),
)


@dataclass(frozen=True, repr=False, kw_only=True)
class Added(Rows):
    """What was understood of each file: a row for each table or experience in it.

    `refusals` has the reason for each file that `skip_refused` left out.
    """

    raw: Path
    _additions: list[Addition]
    refusals: list[str]

    @property
    def is_bulk(self) -> bool:
        """Whether the files are too many for `notes` to describe each."""
        return len(self._additions) > _FILES_DETAILED

    @property
    def readings(self) -> list[str]:
        """How each sheet was read, as the YAML that source.yaml has and `reading` takes."""
        return [as_yaml(each.spec.reading) for each in self._additions if each.spec.reading]


def add(
    raw: Path,
    source: "PathOrFrame | None",
    collection: str | None,
    facts: dict[str, Any],
    options: Mapping[str, Any],
    reading: str | Path | Mapping[str, Any] | None,
    errata: str | Path | None,
    *,
    replace: bool,
    skip_refused: bool,
    dry_run: bool,
) -> Added:
    """Store a file of tables, a folder of them or a frame under `raw`, for the next build."""
    citation = facts.pop("citation")
    id, name, settings = facts["id"], facts["name"], facts | {"options": reading_options(options)}
    if collection and (source is not None or any(facts.values()) or options):
        raise OptionError("`collection` takes no file, and no option for reading one")
    source = _collection(collection) if source is None else source
    is_folder = bool((path := as_path(source)) and path.is_dir())
    if is_folder and (id is not None or name or reading or errata):
        raise OptionError("`id`, `name`, `reading` and `errata` are for one file, not a folder")
    if id is not None and not str(id).strip():
        raise OptionError("`id` cannot be blank")
    if not path and id is None:
        raise OptionError("a frame has no name to make an id from, so it needs `id`")
    if reading and options:
        raise OptionError("`reading` says all about the file, so it takes no option for reading it")
    checked(Imported, file="", **settings)
    stated = settings | {"citation": citation, "reading": _given_reading(reading)}
    mends = File.read(Path(errata)) if errata else None
    corrections = tuple(_parsed(mends, Errata).corrections) if mends else ()
    additions, refusals = [], []
    with noting() as notes, nullcontext() if dry_run else new_sources(raw) as staging:
        sources = _files(path, notes) if path and is_folder else [source]
        register = Register(raw)
        for each in sources:
            try:
                file = as_file(each)._replace(corrections=corrections)
                if replace:
                    found = understand_replacement(file, stated, register, notes)
                else:
                    found = understand(file, stated)
                additions.append(
                    stage(file, found, mends and mends.data, register, staging, replace)
                )
            except SourceError as error:
                refusals += error.problems
        if refusals and not (skip_refused and additions):
            if additions:
                others = f"the other {len(additions):,} file(s)"
                notes.append(f"Nothing is added. --skip-refused adds {others}.")
            raise SourceError(refusals)
    for addition in additions if len(additions) <= _FILES_DETAILED else ():
        doubts = [f"warning: {doubt.detail}" for doubt in addition.contents.doubts]
        notes += [f"{addition.path.name}: {line}" for line in (*addition.contents.notes, *doubts)]
    notes += [f"refused: {refusal}" for refusal in refusals]
    outcomes = Counter(addition.outcome for addition in additions)
    counts = ", ".join(f"{number:,} {outcome}" for outcome, number in outcomes.items())
    title = f"Files in {raw / additions[0].source_id if len(additions) == 1 else raw}: {counts}."
    rows = [row for addition in additions for row in _records(addition)]
    return Added(title, rows, COLUMNS, notes, raw=raw, _additions=additions, refusals=refusals)


def _records(addition: Addition) -> Iterator[Row]:
    of_file = {"format": addition.contents.format, "file": str(addition.path)}
    of_file |= {"source_id": addition.source_id, "outcome": addition.outcome}
    for part in _rows(addition):
        row = part | of_file | {"id": part["own_id"]}
        yield {name: row.get(name) for name in COLUMNS}


def _collection(name: str | None) -> Path:
    if name != "soa":
        raise OptionError("name a file or a folder to add, or give `collection` soa")
    if (package := find_spec("pymort")) is None or package.origin is None:
        raise MortcatError(missing_extra("the Society of Actuaries' collection", "soa"))
    return Path(package.origin).with_name("table_xml")


def _given_reading(reading: str | Path | Mapping[str, Any] | None) -> Reading | None:
    if reading is None or isinstance(reading, Mapping):
        return checked(Reading, **reading) if reading else None
    return _parsed(File.read(Path(reading)), Reading)


def _parsed(file: File, model: type[M]) -> M:
    return parse_document(decode(file.data, file.path), model, file.path)


def _files(folder: Path, notes: list[str]) -> list[Path]:
    wanted, rest = files_under(folder)
    if not wanted:
        raise MortcatError(f"{folder}: no file here ends in {', '.join(sorted(SUFFIXES))}")
    if rest:
        notes.append(f"Passed over {len(rest):,} file(s) of other types, such as {rest[0].name}.")
    return wanted


def _rows(addition: Addition) -> Iterator[dict[str, Any]]:
    contents = addition.contents
    for table in contents.tables:
        rates, closed = table.rates, "closed" if table.rates.is_closed else "ends with q < 1"
        yield vars(table) | {
            "kind": "mortality",
            "min_age": rates.min_age,
            "max_age": rates.max_age,
            "select_period": rates.select_period,
            "values": int(np.count_nonzero(~np.isnan(rates.q))),
            "read_as": f"{table.method or 'q'}; {closed}",
            "first_values": first_values(rates.ages, rates.q[-1]),
            "checked": _checked(table),
        }
    for id, years in grids_in(contents, addition.spec).items():
        yield {"own_id": id, "kind": "double_entry", "sex": years[0].sex} | {
            "min_age": min(table.rates.min_age for table in years),
            "max_age": max(table.rates.max_age for table in years),
            "read_as": f"the tables of {len(years)} years together",
        }
    for other in contents.others:
        values = int(np.count_nonzero(~np.isnan(other.values)))
        yield (
            vars(other)
            | {"values": values, "read_as": other.reason}
            | {"first_values": first_values(other.keys[0], other.values) if other.keys else None}
        )
    for counts in contents.counts:
        held = ["deaths"] * (counts.deaths is not None)
        held += [f"{counts.exposure_type} exposure"] * (counts.exposure is not None)
        yield vars(counts) | {
            "kind": "experience",
            "min_age": min(counts.ages),
            "max_age": max(counts.to_ages or counts.ages),
            "values": len(counts.ages) * len(held),
            "read_as": " and ".join(held) + ", in bands" * bool(counts.to_ages),
        }


def first_values(keys: Floats | Ints, values: Floats) -> str:
    known = np.flatnonzero(~np.isnan(values))[:3]
    return ", ".join(f"{keys[n]:g}: {values[n]:.8g}" for n in known)


def _checked(table: RateTable) -> str | None:
    """By the file's own other columns."""
    outcomes = [check.outcome(table.rates) for check in table.checks]
    if not outcomes:
        return None
    disputes = np.any([outcome.disputes for outcome in outcomes], axis=0)
    agrees = np.any([outcome.agrees for outcome in outcomes], axis=0) & ~disputes
    counts = {"corroborated": agrees.sum(), "disputed": disputes.sum()}
    return ", ".join(f"{number} {name}" for name, number in counts.items() if number) or None
