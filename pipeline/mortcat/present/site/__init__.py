"""A static site of one version. The pages are in static/, and these modules write their data."""

from collections.abc import Iterator
from pathlib import Path

from mortcat.present.site import changes, index, sources, tables
from mortcat.present.site.files import File
from mortcat.present.site.folder import Written, write_whole
from mortcat.store.reader import Reader

_STATIC = Path(__file__).with_name("static")


def write_site(reader: Reader, to: Path) -> Written:
    """Make `to` the site of the reader's version. The same version always gives the same bytes."""
    return write_whole(to, _files(reader))


def _files(reader: Reader) -> Iterator[File]:
    for path in sorted(_STATIC.rglob("*.*")):
        yield File(path.relative_to(_STATIC).as_posix(), path.read_bytes())
    yield index.file(reader)
    yield from sources.files(reader)
    yield from changes.files(reader)
    yield from tables.files(reader)
