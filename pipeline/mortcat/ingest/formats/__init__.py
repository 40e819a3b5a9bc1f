"""Readers of the files that users bring: one module for each format."""

from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options


def read_contents(file: File, options: Options) -> Contents:
    """Recognise the format by what the file holds, whatever its name, and read it."""
    from mortcat.ingest.formats import hmd, soa_csv, tabular, xtbml  # only when a file is read

    if not file.data.strip():
        file.refuse("the file is empty")
    for format in (xtbml, soa_csv, hmd):
        if format.recognises(file):
            contents: Contents = format.read(file, options)
            break
    else:
        contents = tabular.read(file, options)
    if not contents.parts:
        file.refuse("there is no table in this file")
    return contents
