"""A table as a file for other programs: one module for each format."""

from collections.abc import Callable

from mortcat.present.exports import delimited, parquet, workbook, xtbml
from mortcat.present.exports.handout import Handout

#: By suffix. To write one table in several formats, `gather` it once and call each.
WRITERS: dict[str, Callable[[Handout], bytes]] = {
    ".csv": delimited.write,
    ".parquet": parquet.write,
    ".xlsx": workbook.write,
    ".xml": xtbml.write,
    ".xtbml": xtbml.write,
}
