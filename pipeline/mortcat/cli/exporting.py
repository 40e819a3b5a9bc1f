"""`export`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mortcat.cli.options import TableArgument, VersionOption, open_reader, say
from mortcat.errors import MortcatError
from mortcat.locations import default_catalog, default_raw, shipped
from mortcat.present.rows import one_line

if TYPE_CHECKING:
    from mortcat.store.reader import Reader, Row


def export(
    table_id: TableArgument,
    to: Annotated[
        Path, typer.Option(metavar="FILE", help="A .csv, .parquet, .xlsx, .xml or .xtbml file.")
    ],
    version: VersionOption = None,
) -> None:
    """Write a table to a file, with its citation and version where the format has room.

    Example: mortcat export AM80 --to am80.xlsx
    """
    from mortcat.present.exports import WRITERS
    from mortcat.present.exports.handout import gather

    if (writer := WRITERS.get(to.suffix.lower())) is None:
        raise MortcatError(f"{to}: the name must end in one of {', '.join(WRITERS)}")
    target = _target(to)
    with open_reader(version) as reader:
        listing = reader.listing(table_id)
        handout = gather(reader, listing, unpublished_rows(reader, listing))
    try:
        _write_whole(target, writer(handout))
    except OSError as error:
        raise MortcatError(f"{to}: cannot be written: {error.strerror}") from None
    what = f"{len(handout.rows):,} rows of {listing['table_id']}, version {reader.version}"
    say(one_line(f"Wrote {what}, to {to}."))


def unpublished_rows(reader: "Reader", listing: "Row") -> "list[Row] | None":
    """The rows of a C, B or U table, if the catalogue does not hold its year."""
    if reader.rows("FROM mortality_tables WHERE table_id = ?", listing["table_id"]):
        return None
    from mortcat.cli.any_year import rate_rows, year_of_use_rows

    return (year_of_use_rows if listing["kind"] == "year_of_use" else rate_rows)(reader, listing)


def _target(to: Path) -> Path:
    """The file that would be written, through any links, if it may be."""
    target = Path(os.path.realpath(to))
    for folder, what in (
        (default_catalog() / "versions", "the catalogue's versions, which never change"),
        (default_raw(), "the sources; `mortcat add` puts a file there"),
        (shipped("raw"), "the shipped sources"),
    ):
        if folder.exists() and any(p.exists() and p.samefile(folder) for p in target.parents):
            raise MortcatError(f"{to}: this is among {what}")
    if target.exists() and not target.is_file():
        raise MortcatError(f"{to}: this is not an ordinary file")
    if not target.parent.is_dir():
        raise MortcatError(f"{to}: there is no folder {to.parent}")
    return target


def _write_whole(target: Path, data: bytes) -> None:
    """A failure leaves any earlier file as it was."""
    draft = target.with_name(f".mortcat-{os.getpid()}.part")
    try:
        with draft.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
