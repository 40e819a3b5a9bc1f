"""Reading a whole source folder: its description, errata and printed tables."""

from dataclasses import dataclass
from pathlib import Path

from mortcat.errors import SourceError
from mortcat.ingest.errata import Errata
from mortcat.ingest.scan import Scan, read_table
from mortcat.ingest.source import ERRATA_FILE, Description, Folder


@dataclass
class Publication:
    folder: Folder
    description: Description
    errata: Errata
    scan: Scan


def read_publication(path: Path) -> Publication:
    """Everything printed in a source. What is wrong with its tables is in `scan.problems`."""
    folder = Folder(path)
    description = folder.describe()
    errata = folder.read_document(ERRATA_FILE, Errata, optional=True)
    scan = Scan()
    for table in description.tables:
        repairs = [repair for repair in errata.repairs if repair.place.table == table.number]
        try:
            text = folder.read_text(table.file)
        except SourceError as error:
            scan.problems += error.problems
        else:
            read_table(table, text, folder.where(table.file), repairs, scan)
    declared = {path / table.file for table in description.tables}
    for stray in sorted(set(path.glob("tables/*.tsv")) - declared):
        name = stray.relative_to(path).as_posix()
        scan.problems.append(f"{folder.where(name)}: source.yaml declares no table for this file")
    return Publication(folder, description, errata, scan)
