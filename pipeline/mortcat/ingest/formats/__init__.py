"""Readers of the files that users bring: a package for each family of formats."""

from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options


def read_contents(file: File, options: Options) -> Contents:
    """Recognise the format by what the file holds, whatever its name, and read it."""
    # Imported only when a file is read.
    from mortcat.ingest.formats.hmd import reader as hmd
    from mortcat.ingest.formats.soa import csv_export, xtbml
    from mortcat.ingest.formats.tabular import reader as tabular

    if not file.data.strip():
        file.refuse("the file is empty")
    for format in (xtbml, csv_export, hmd):
        if format.recognises(file):
            contents: Contents = format.read(file, options)
            break
    else:
        contents = tabular.read(file, options)
    if not contents.parts:
        file.refuse("there is no table in this file")
    return contents
