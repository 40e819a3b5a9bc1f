"""Noticing that a destination is on a share that is not mounted.

An unmounted share leaves an ordinary empty folder, so the path alone does not show it.
"""

import hashlib
import os
import re
from contextlib import suppress
from pathlib import Path

from mortcat.errors import MortcatError
from mortcat.locations import cache_folder

FSTAB = Path("/etc/fstab")


def refuse_unmounted(folder: Path) -> None:
    """Refuse a folder under a mount point, known from fstab or an earlier push, that is unused."""
    real, record = Path(os.path.realpath(folder)), _record_of(folder)
    known = dict.fromkeys(_listed_mount_points(), f"remove it from {FSTAB}")
    with suppress(OSError):
        known.setdefault(Path(os.fsdecode(record.read_bytes())), f"delete {record}")
    for point, remedy in known.items():
        if real.is_relative_to(point) and not _is_mounted(point):
            raise MortcatError(
                f"{folder}: nothing is mounted at {point}, so nothing is pushed. Mount it and push "
                f"again. If it is no longer a mount point, {remedy}"
            )


def remember_mount(folder: Path) -> None:
    """Record the mount point that a folder is under, if the cache can be written to."""
    real, record = Path(os.path.realpath(folder)), _record_of(folder)
    point = next((path for path in (real, *real.parents) if os.path.ismount(path)), None)
    if point and point != point.parent:
        with suppress(OSError):
            record.parent.mkdir(parents=True, exist_ok=True)
            record.write_bytes(os.fsencode(point))


def _record_of(folder: Path) -> Path:
    name = hashlib.sha256(os.fsencode(os.path.realpath(folder))).hexdigest()[:24]
    return cache_folder() / "mounts" / name


def _is_mounted(point: Path) -> bool:
    """`ismount` misses a bind mount within one file system, which Linux lists."""
    return os.path.ismount(point) or point in _mount_points_in(Path("/proc/self/mounts"))


def _listed_mount_points() -> list[Path]:
    return [point for point in _mount_points_in(FSTAB) if point.is_absolute()]


def _mount_points_in(table: Path) -> list[Path]:
    """The second field of each line, in which a space is written as \\040."""
    try:
        lines = os.fsdecode(table.read_bytes()).splitlines()
    except OSError:
        return []
    return [
        Path(re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), fields[1]))
        for fields in map(str.split, lines)
        if len(fields) > 1 and not fields[0].startswith("#")
    ]
