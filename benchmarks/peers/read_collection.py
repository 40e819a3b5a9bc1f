"""mortcat's side: reads and validates every XTbML file of a folder, as `add` does."""

import sys
from pathlib import Path

import numpy as np

from mortcat.build.imports.identifying import identified
from mortcat.ingest.formats.files import File
from mortcat.ingest.formats.reader import read_contents
from mortcat.ingest.source import Imported

paths, values = sorted(Path(sys.argv[1]).glob("*.xml")), 0
for path in paths:
    file, spec = File.read(path), Imported(file=path.name)
    contents = identified(read_contents(file, spec.options), spec, file)
    figures = [*(t.rates.q for t in contents.tables), *(o.values for o in contents.others)]
    values += sum(np.count_nonzero(~np.isnan(array)) for array in figures)
print(f"{len(paths)} files, {values} values")
