"""The entry point of `mortcat` and of `python -m mortcat`."""

import atexit
import gc
import os
from importlib import import_module


def main() -> None:
    # Loading and building make many objects and little garbage, and the process then ends.
    gc.set_threshold(5_000_000)
    atexit.register(gc.freeze)
    # Arrow's own allocator holds on to freed memory, which NumPy and DuckDB then cannot use.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    import_module("mortcat.cli.main").run()


if __name__ == "__main__":
    main()
