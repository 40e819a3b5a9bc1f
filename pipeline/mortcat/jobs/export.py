"""A table as a file for other programs, and a version as a static site."""

from pathlib import Path

from mortcat.errors import MortcatError
from mortcat.jobs.outputs import Written, output_path, refuse_protected, write_whole
from mortcat.jobs.show import show
from mortcat.jobs.version import Version
from mortcat.present.exports import WRITERS
from mortcat.present.exports.handout import gather


def export(version: Version, table_id: str, to: Path) -> Written:
    """Write a table as .csv, .parquet, .xlsx, .xml or .xtbml, with its citation where it fits."""
    if (writer := WRITERS.get(to.suffix.lower())) is None:
        raise MortcatError(f"{to}: the name must end in one of {', '.join(WRITERS)}")
    target, table = output_path(to, version), show(version, table_id)
    if "reason" in table.listing:
        raise MortcatError(f"{table.notes[0]} `mortcat show --format csv` gives its figures")
    handout = gather(version.reader, table.listing, table.records())
    write_whole(target, writer(handout))
    what = f"{len(handout.rows):,} rows of {table.listing['table_id']}"
    return Written(to, f"Wrote {what}, version {version.reader.version}, to {to}.")


def export_site(version: Version, to: Path) -> Written:
    """Write a site to browse from disk, in a new or empty folder or in place of an earlier one."""
    from mortcat.present.site import write_site

    refuse_protected(to, version)
    written = write_site(version.reader, to)
    size = f"{written.files:,} files, {written.size / 1e6:,.1f} MB"
    return Written(to, f"Wrote {size}. Open {to / 'index.html'} in a browser.")
