"""The process that `read_ahead` starts. It prints a line as it finishes each source."""

import gc
import json
import sys
from contextlib import suppress
from pathlib import Path

from mortcat.build.incremental.kept_sources import KeptSources
from mortcat.build.incremental.source_files import SourceFiles
from mortcat.errors import MortcatError

if __name__ == "__main__":
    gc.disable()
    paths, catalog, wanted = json.load(sys.stdin)
    sources = KeptSources(
        SourceFiles({id: Path(path) for id, path in paths.items()}, Path(catalog))
    )
    for id in wanted:
        with suppress(MortcatError):
            sources.source(id)
        print(flush=True)  # which also ends this process, if the build has gone
