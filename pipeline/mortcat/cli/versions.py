"""`versions`."""

from mortcat.cli.options import Catalogue, FormatOption
from mortcat.present.rows import Format, print_records

_LISTED = ("version", "created", "content_hash", "package_version", "tables", "tables_changed")


def command(catalogue: Catalogue, format: FormatOption = Format.TABLE) -> None:
    """List the published versions. CSV and JSON give all that each records.

    Example: mortcat versions
    """
    rows = catalogue.versions().records()
    if format is Format.TABLE:
        print_records([r | {"content_hash": r["content_hash"][:12]} for r in rows], format, _LISTED)
    else:
        print_records(rows, format)
