"""Running a native library's reader in a process of its own, with limits on time and memory."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from mortcat.ingest.formats.files import File

MAX_SECONDS = 120
MEMORY_BYTES = 1_500_000_000
_HAS_PASSWORD, _TOO_LARGE = 20, 21  # exit statuses of the programs, which import nothing from here
# What Rust, Python and calamine print. They have no exit status of their own for it.
_OUT_OF_MEMORY = re.compile(rb"memory allocation|MemoryError|limit exceeded")

_START = """
import contextlib, runpy, sys
with contextlib.suppress(ImportError, ValueError, OSError):
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]),) * 2)
del sys.argv[:2]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def unpacked(
    file: File, program: str, what: str, *arguments: str, memory: int = MEMORY_BYTES
) -> Any:
    """The JSON that a program of this folder makes of the file, or None if the file is damaged.

    `what` names the kind of file, for messages.
    """
    path = Path(__file__).with_name(program)
    command = [
        sys.executable,
        "-P",
        "-c",
        _START,
        str(min(memory, MEMORY_BYTES)),
        str(path),
        *arguments,
    ]
    try:
        done = subprocess.run(command, input=file.data, capture_output=True, timeout=MAX_SECONDS)
    except subprocess.TimeoutExpired:
        file.refuse(f"the {what} takes longer to open than the limit of {MAX_SECONDS} seconds")
    if done.returncode == _TOO_LARGE or _OUT_OF_MEMORY.search(done.stderr):
        file.refuse(f"the {what} is damaged, or has more cells than {file.cell_limit}")
    if done.returncode == _HAS_PASSWORD:
        file.refuse(f"the {what} has a password; save a copy without one")
    return None if done.returncode else json.loads(done.stdout)
