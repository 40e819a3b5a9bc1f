"""Following a recorded `reading`.

`ranges` gives the cells that the reading names, and a module for each kind makes the part.
"""

from pathlib import PurePath

from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.recorded import counts, mortality, scales
from mortcat.ingest.formats.recorded.ranges import Book
from mortcat.ingest.formats.recorded.reading import Reading


def follow(book: Book, reading: Reading) -> Contents:
    contents = Contents(book.format, reading.title or PurePath(book.file.path).stem)
    contents.reading = reading
    for table in reading.tables:
        if table.kind == "mortality":
            mortality.add_table(book, table, contents)
        elif table.kind == "improvement":
            contents.others.append(scales.scale(book, table))
        else:
            contents.counts.append(counts.experience(book, table))
    return contents
