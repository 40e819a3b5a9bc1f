"""Drafting a source folder from a scanned text."""

from pathlib import Path
from typing import Any

from mortcat.author.drafts import folder_name
from mortcat.author.staging import new_source
from mortcat.errors import MortcatError
from mortcat.ingest.extract.folder import draft_files
from mortcat.ingest.extract.tables import FoundTable, find_tables
from mortcat.ingest.formats.files import File
from mortcat.locations import source_folders
from mortcat.results import Rows


def extract(raw: Path, document: str | Path, id: str | None) -> Rows:
    """Draft a source folder from a scanned text, and return a row for each table found."""
    name = folder_name(id or Path(document).stem)
    draft = raw / f".draft-{name}"  # a hidden folder is not a source
    sources = {key.lower(): path for key, path in source_folders(raw).items()}
    if (taken := sources.get(name, draft)).exists():
        raise MortcatError(f"{taken}: this exists already; remove it, or choose another --id")
    file = File.read(Path(document))
    tables, left_out = find_tables(file)
    with new_source(raw, draft.name) as folder:
        (folder / "tables").mkdir()
        for path, text in draft_files(file, tables).items():
            (folder / path).write_text(text, "utf-8", newline="\n")
    lines = _ranges([[page.first, page.last] for page in left_out])
    notes = [
        *[f"Left out, as too few of their cells are figures: lines {lines}."] * bool(left_out),
        f"Drafted {draft}. Builds leave it out until you rename it. Next:",
        "  1. In source.yaml, add the citation, check the columns and name each UNNAMED table.",
        "  2. In recipes.yaml, say how each table's rates are worked out.",
        f"  3. Rename the folder to {raw / name}, and run `mortcat build`.",
    ]
    return Rows(f"The tables of {document}", [_summary(table) for table in tables], notes=notes)


def _ranges(ranges: list[list[int]]) -> str:
    return ", ".join(f"{first}-{last}" if first < last else str(first) for first, last in ranges)


def _summary(table: FoundTable) -> dict[str, Any]:
    guesses = [guess for _, guess in table.blocks]
    ages = [age for guess in guesses for column in guess.columns for age in column.get("ages", ())]
    return {
        "table": table.number,
        "lines": _ranges([[page.first, page.last] for page in table.pages]),
        "rows": sum(len(page.body) for page in table.pages),
        "columns": max(len(guess.columns) for guess in guesses),
        "ages": f"{min(ages)}-{max(ages)}" if ages else None,
        "folded": any(guess.is_folded for guess in guesses),
        "attention": "; ".join(table.attention) or None,
    }
