"""The relations that say where rates come from and how they were checked."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any

import pandas as pd

import mortcat_schemas as schemas
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.tables import BaseTable
from mortcat.ingest.cells import Cell
from mortcat.ingest.errata import Clipping, Correction, Repair, as_typed
from mortcat.ingest.publication import Publication
from mortcat.ingest.tolerances import Tolerance
from mortcat.tables import YearTable
from mortcat.tables.recipe_entries import ScaleRecipe

_QUALIFIERS = (
    "experience",
    "curve",
    "parameter",
    "to_age",
    "benefit",
    "term",
    "until_age",
    "closed_at",
    "elapsed",
    "relative_to",
)
_qualifiers_of = attrgetter(*_QUALIFIERS)


@lru_cache(maxsize=4096, typed=True)  # most cells have the same few
def _qualifier(and_over: bool, *values: object) -> str | None:
    stated = [*zip(_QUALIFIERS, values, strict=True), *[("and_over", "true")] * and_over]
    return ", ".join(f"{name}={value}" for name, value in stated if value is not None) or None


def _cell_row(source_id: str, files: Mapping[str, str], cell: Cell) -> dict[str, Any]:
    return {
        "source_id": source_id,
        "printed_table": cell.printed_table,
        "file": files[cell.printed_table],
        "line": cell.line,
        "column_number": cell.column,
        "table_id": cell.table,
        "quantity": cell.quantity,
        "age": cell.age,
        "duration": cell.duration,
        "interest": cell.interest,
        "qualifier": _qualifier(cell.and_over, *_qualifiers_of(cell)),
        "printed_text": cell.text,
    }


def _files(publication: Publication) -> dict[str, str]:
    return {table.number: table.file for table in publication.description.tables}


def printed_cells(publication: Publication) -> pd.DataFrame:
    files = _files(publication)
    return schemas.PrintedCells.from_records(
        _cell_row(publication.folder.id, files, cell) for cell in publication.scan.cells
    )


def printed_values(sources: Sequence[Reconciled], everything: Sequence[Reconciled]) -> pd.DataFrame:
    periods = {
        id: table.rates.select_period
        for source in (everything if any(source.findings for source in sources) else ())
        for table in source.tables
        for id in table.ids
    }
    rows = []
    for source in sources:
        files = _files(source.publication)
        for finding in source.findings:
            row = _cell_row(source.id, files, finding.cell) | {
                "printed_value": finding.printed,
                "derived_value": finding.derived,
                "value": finding.value,
                "verdict": finding.verdict,
                "erratum_id": finding.erratum,
            }
            if row["duration"] is None and row["age"] is not None:
                row["duration"] = periods.get(finding.cell.table or "")
            rows.append(row)
    return schemas.PrintedValues.from_records(rows)


def errata(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return schemas.Errata.from_records(
        {
            "source_id": source.id,
            "erratum_id": entry.id,
            "kind": entry.kind,
            "column_number": entry.place.column,
            "evidence": entry.evidence,
            "labelled_by": entry.labelled_by,
        }
        | _damage(entry)
        for source in sources
        for entry in source.publication.errata.errata
    )


def _damage(entry: Repair | Clipping | Correction) -> dict[str, Any]:
    if isinstance(entry, Correction):
        return {
            "printed_table": str(entry.place),
            "line": entry.place.line,
            "scanned": as_typed(entry.scanned),
            "value": as_typed(entry.value),
        }
    if isinstance(entry, Clipping):
        return {
            "printed_table": ", ".join(entry.place.tables),
            "value": f"ages {entry.place.ages} lost up to {entry.most_digits_lost} digit(s)",
        }
    return {
        "printed_table": entry.place.table,
        "line": entry.place.line,
        "scanned": entry.scanned,
        "value": entry.value,
    }


def sources(sources: Sequence[Reconciled]) -> pd.DataFrame:
    described = ("title", "citation", "publisher", "date", "terms")
    rows = []
    for source in sources:
        description = source.publication.description
        copies = [f"Second copy: {copy.citation}" for copy in description.second_copies]
        rows.append(
            {name: getattr(description, name) for name in described}
            | {
                "source_id": source.id,
                "document_sha256": _document_hash(source.publication),
                "notes": "\n".join([*description.notes, *copies]) or None,
                "tolerances": "\n".join(map(Tolerance.in_words, description.tolerances)) or None,
            }
        )
    return schemas.Sources.from_records(rows)


def _document_hash(publication: Publication) -> str | None:
    """An added file is its own document, and may have been edited since it was stored.

    A study's is the file of records, which is not stored.
    """
    if (spec := publication.description.imported) and not spec.study:
        return publication.folder.hashes[spec.file]
    return publication.description.document_sha256


def _accounted(source: Reconciled) -> list[BaseTable | YearTable]:
    return [*source.tables, *source.double_entries]


def derivations(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return schemas.Derivations.from_records(
        {
            "table_id": table.id,
            "source_id": source.id,
            "duration": run.duration,
            "min_age": run.min_age,
            "max_age": run.max_age,
            "step": number,
            "method": step.method,
            "detail": step.detail,
            "section": step.section,
            "curve": step.curve,
            "from_age": step.from_age,
            "from_table": step.from_table,
            "from_duration": step.from_duration,
            "weight": step.weight,
            "addition": step.addition,
            "base_year": step.base_year,
            "calendar_year": step.calendar_year,
            "from_qx": step.from_qx,
            "data_source_id": step.data_source,
        }
        for source in sources
        for table in _accounted(source)
        for run in table.derivations
        for number, step in enumerate(run.steps, 1)
    )


def recipes(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return schemas.Recipes.from_records(
        {"table_id": id, "source_id": source.id, "recipe": json.dumps(entry.stated())}
        for source in sources
        for id, entry in source.entries.items()
    )


def lineage(sources: Sequence[Reconciled]) -> pd.DataFrame:
    edges = dict.fromkeys(edge for source in sources for edge in _edges(_accounted(source)))
    entries = (entry for source in sources for entry in source.entries.items())
    edges |= {(id, e.scale, "scale"): None for id, e in entries if isinstance(e, ScaleRecipe)}
    names = ("table_id", "parent_id", "relationship")
    return schemas.Lineage.from_records(dict(zip(names, edge, strict=True)) for edge in edges)


def _edges(tables: list[BaseTable | YearTable]) -> Iterator[tuple[str, str, str]]:
    owners: dict[str, str] = {}  # a curve belongs to the first table that integrates it
    for table in tables:
        for run in table.derivations:
            if curves := [step.curve for step in run.steps if step.curve]:
                owners.setdefault(curves[0], table.id)
    for table in tables:
        for step in (step for run in table.derivations for step in run.steps):
            parent = step.from_table or owners.get(step.curve or "")
            if parent not in (None, table.id):
                yield table.id, str(parent), step.method if step.from_table else "curve"
        if isinstance(table, YearTable):
            yield from ((table.id, id, year) for id, year in table.members.items())
        if isinstance(table, BaseTable) and table.family and table.publish:
            yield table.family.table.id, table.id, "projection"
            yield from ((id, *cut[:2]) for id, cut in table.family.members().items())
