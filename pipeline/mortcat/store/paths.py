"""Names for files and folders that DuckDB and Dagster would take for URLs or patterns."""

import atexit
import os
import re
import shutil
import tempfile
from functools import cache
from pathlib import Path

from mortcat.errors import MortcatError

# Both start a URL's query at `?`. DuckDB takes a backslash for a slash, and
# cannot be given a name that is not Unicode.
_MISREAD = re.compile(r"[?\ud800-\udfff]" if os.name == "nt" else r"[?\\\ud800-\udfff]")


def plain_folder(folder: Path, also_misread: str = "") -> Path:
    """The folder's absolute path or, if that would be misread, a link to it for this process."""
    folder = folder.absolute()
    is_misread = _MISREAD.search(str(folder)) or set(also_misread) & set(str(folder))
    return _link_to(folder) if is_misread else folder


def plain_file(path: Path) -> Path:
    """The same for a file, whose own name may also be misread."""
    if _MISREAD.search(path.name):
        return _link_to(path.absolute())
    return plain_folder(path.parent) / path.name


@cache
def _link_to(target: Path) -> Path:
    link = Path(tempfile.mkdtemp(prefix="mortcat-")) / "link"
    atexit.register(shutil.rmtree, link.parent, ignore_errors=True)
    try:
        link.symlink_to(target, target_is_directory=not target.is_file())
    except OSError as error:
        raise MortcatError(
            f"{target}: a sign in this path would be read as part of a URL, and a link to it "
            f"cannot be made: {error.strerror}; rename or move it"
        ) from None
    return link
