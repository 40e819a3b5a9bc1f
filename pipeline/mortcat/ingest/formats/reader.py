"""What a file holds, by the reader of its format."""

from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.corrections import corrected_text
from mortcat.ingest.formats.files import File, FixedLayout, Options
from mortcat.ingest.formats.hmd import reader as hmd
from mortcat.ingest.formats.recorded.following import follow
from mortcat.ingest.formats.recorded.ranges import Book
from mortcat.ingest.formats.recorded.reading import Reading
from mortcat.ingest.formats.sheets.sheet import read_sheets
from mortcat.ingest.formats.soa import csv_export, xtbml
from mortcat.ingest.formats.tabular import reader as tabular
from mortcat.ingest.text import encoding_of


def read_contents(
    file: File,
    options: Options,
    layout: FixedLayout | None = None,
    is_earlier: bool = False,
    needs_counts: bool = False,
) -> Contents:
    """Without a `layout`, the format is recognised by what the file holds, whatever its name.

    A file that `is_earlier` was stored before readings were recorded, and keeps the rates it had.
    With `needs_counts`, plain tables with no deaths or exposures give empty contents. Their other
    columns are not read, and so cannot cause a refusal.
    """
    if not file.data.strip():
        file.refuse("the file is empty")
    as_text = options
    if is_earlier and not options.encoding:  # other words might give it other tables
        as_text = options.model_copy(update={"encoding": encoding_of(file.data)})
    if layout == "XTbML" or (not layout and xtbml.recognises(file)):
        contents = xtbml.read(corrected_text(file), options)
    elif layout == "SOA CSV" or (not layout and csv_export.recognises(file)):
        contents = csv_export.read(file, options)
    elif layout == "HMD" or (not layout and hmd.recognises(file)):
        contents = hmd.read(file, options, is_earlier)
    elif csv_export.is_in(sheets := read_sheets(file, as_text)):
        contents = csv_export.read(file, options)
    elif needs_counts and not tabular.has_counts(sheets, options):
        return Contents(format="", title="")
    else:
        contents = tabular.read(file, sheets, options, is_earlier)
    if not contents.parts:
        file.refuse("there is no table in this file")
    return contents


def read_as_recorded(file: File, reading: Reading, is_edited: bool = False) -> Contents:
    named = [cells.sheet for table in reading.tables for cells in table.ranges]
    wanted = sorted(set(filter(None, named))) if all(named) else []
    sheets = read_sheets(file, Options(encoding=reading.encoding, sheets=wanted), reading.separator)
    if not sheets or not any(sheet.rows for sheet in sheets):
        file.refuse("the file is empty")
    return follow(Book(file, sheets, is_edited), reading)
