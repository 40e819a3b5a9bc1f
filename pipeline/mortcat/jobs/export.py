"""A table or a scale as a file for other programs, and a version as a static site."""

from collections.abc import Sequence
from pathlib import Path
from typing import get_args

from mortcat.errors import MortcatError, OptionError
from mortcat.jobs.calls import Ages, age_list
from mortcat.jobs.options import Layout
from mortcat.jobs.outputs import Written, output_path, refuse_protected, write_whole
from mortcat.jobs.show import caveats, scale_notes, show
from mortcat.jobs.version import Version
from mortcat.present.exports import WRITERS
from mortcat.present.exports.handout import Handout, gather, gather_by_year
from mortcat.results import Row

_MOST_YEARS = 1000
_LAST_YEAR = 9999


def export(
    version: Version,
    table_id: str,
    to: Path,
    years: Ages | None = None,
    layout: Layout | None = None,
) -> Written:
    """Write a table or a scale in the format of the suffix, with its citation where it fits."""
    if (writer := WRITERS.get(to.suffix.lower())) is None:
        raise MortcatError(f"{to}: the name must end in one of {', '.join(WRITERS)}")
    if layout not in (None, *get_args(Layout)):
        raise OptionError(f"`layout` is long or grid, not {layout!r}")
    wanted = [] if years is None else _year_list(years)
    target, listing = output_path(to, version), version.reader.any_listing(table_id)
    if listing["kind"] == "improvement_scale":
        handout, notes = _scale(version, listing, wanted, layout or "long")
    elif "reason" in listing:
        raise MortcatError(
            f"{listing['table_id']} is not a one-year mortality table: {listing['reason']}. "
            "`mortcat show --format csv` gives its figures"
        )
    elif wanted or layout:
        handout, notes = _projected(version, listing, wanted, layout or "long")
    else:
        handout, notes = _as_stored(version, listing)
    write_whole(target, writer(handout))
    what = f"{len(handout.rows):,} rows of {handout.about['table_id']}"
    if "years" in handout.about:
        what += f" for {handout.about['years']}"
    summary = f"Wrote {what}, version {version.reader.version}, to {to}."
    return Written(to, summary, (*notes, *caveats(listing)))


def _year_list(years: Ages) -> list[int]:
    listed = sorted(set(age_list(years, "years")))
    if len(listed) > _MOST_YEARS or listed[0] < 1 or listed[-1] > _LAST_YEAR:
        raise OptionError(f"`years` takes at most {_MOST_YEARS:,} years, from 1 to {_LAST_YEAR}")
    return listed


def _as_stored(version: Version, listing: Row) -> tuple[Handout, list[str]]:
    handout = gather(version.reader, listing, show(version, listing["table_id"]).records())
    if listing["kind"] != "year_of_use":
        return handout, []
    year = listing["year"]
    return handout, [
        "A year-of-use table is exported as annuities. For its mortality rates by age and year, "
        f"add --years, as in --years {year}-{year + 50}."
    ]


def _projected(
    version: Version, listing: Row, years: Sequence[int], layout: Layout
) -> tuple[Handout, list[str]]:
    from mortcat.jobs.by_year import table_rows, table_years
    from mortcat.tables import YearTable

    year_of_use = listing["year"]
    if listing["kind"] == "year_of_use":
        listing = version.reader.listing(listing["parent_id"])
    if not isinstance(table := version.table(listing["table_id"]), YearTable):
        raise MortcatError(_not_by_year(version, listing))
    years = years or table_years(table, year_of_use or table.first_year)
    rows, notes = table_rows(table, years), []
    cells = {(row["age"], row.get("duration")) for row in rows}
    if missing := len(cells) * len(years) - len(rows):
        notes.append(f"{table.id} lacks {missing:,} rates: some ages have none in some years.")
    return gather_by_year(version.reader, listing, rows, layout == "grid"), notes


def _not_by_year(version: Version, listing: Row) -> str:
    id, query = listing["table_id"], "FROM mortality_tables WHERE parent_id = ? AND kind = ?"
    if listing["kind"] != "base":
        remedy = f"export its double-entry table, {listing['parent_id']}"
    elif projections := version.reader.rows(query, id, "double_entry"):
        remedy = f"export its projection, {projections[0]['table_id']}"
    else:
        remedy = "project it first with `mortcat derive --improvement`"
    return (
        f"{id} has one rate for each age, not rates by age and year. Leave out --years and "
        f"--layout, or {remedy}"
    )


def _scale(
    version: Version, listing: Row, years: Sequence[int], layout: Layout
) -> tuple[Handout, list[str]]:
    from mortcat.jobs.by_year import scale_rows, scale_years

    scale = version.scale(listing["table_id"])
    own = scale_years(scale)
    rows = scale_rows(scale, years or own)
    handout = gather_by_year(version.reader, listing, rows, layout == "grid")
    return handout, scale_notes(listing, own)


def export_site(version: Version, to: Path) -> Written:
    """Write a site to browse from disk, in a new or empty folder or in place of an earlier one."""
    from mortcat.present.site import write_site

    refuse_protected(to, version)
    written = write_site(version.reader, to)
    size = f"{written.files:,} files, {written.size / 1e6:,.1f} MB"
    return Written(to, f"Wrote {size}. Open {to / 'index.html'} in a browser.")
