"""Putting a whole folder on the disk before it is renamed into place."""

from contextlib import suppress
from pathlib import Path

from mortcat.store.latest import flush


def flush_tree(folder: Path) -> None:
    """Flush every file and folder under `folder`, and then the folder itself."""
    for path in (*folder.rglob("*"), folder):
        if not path.is_symlink():
            with suppress(PermissionError):  # a read-only file cannot be opened for flushing
                flush(path)
