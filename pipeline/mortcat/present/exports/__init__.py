"""A table as a file for other programs: one module for each format."""

from collections.abc import Callable

from mortcat.present.exports import delimited, parquet, workbook, xtbml
from mortcat.present.exports.handout import Handout, gather
from mortcat.store.reader import Reader, Row

#: By suffix. To write one table in several formats, `gather` it once and call each.
WRITERS: dict[str, Callable[[Handout], bytes]] = {
    ".csv": delimited.write,
    ".parquet": parquet.write,
    ".xlsx": workbook.write,
    ".xml": xtbml.write,
    ".xtbml": xtbml.write,
}


def exported(reader: Reader, listing: Row, suffix: str) -> bytes:
    """A published table's file. The same version always gives the same bytes."""
    return WRITERS[suffix](gather(reader, listing))
