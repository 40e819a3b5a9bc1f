"""The day from which a workbook counts its dates."""

from datetime import date

from mortcat.ingest.formats.files import File
from mortcat.ingest.formats.sheets.appearance import ods, xls, xlsb, xlsx
from mortcat.ingest.formats.sheets.appearance.archive import Archive, attributes

USUAL_EPOCH, EPOCH_1904 = date(1899, 12, 30), date(1904, 1, 1)


def epoch_of(file: File) -> date:
    """Return day 0 of a workbook that has been read, and so is known to be whole."""
    if not file.data.startswith(b"PK"):
        return EPOCH_1904 if xls.counts_from_1904(file.data) else USUAL_EPOCH
    archive = Archive(file.data)
    if xlsb.BOOK in archive:
        return EPOCH_1904 if xlsb.counts_from_1904(archive) else USUAL_EPOCH
    for element in archive.elements(xlsx.BOOK, "workbookPr"):
        if element.get("date1904") in ("1", "true"):
            return EPOCH_1904
    # The setting comes before the first row.
    for element in archive.elements(ods.BOOK, "null-date", "table-row"):
        stated = attributes(element).get("date-value", str(USUAL_EPOCH))
        try:
            return date.fromisoformat(stated[:10])
        except ValueError:
            file.refuse(f"the workbook counts its dates from {stated!r}, which is not a date")
    return USUAL_EPOCH
