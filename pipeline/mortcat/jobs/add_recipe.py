"""Storing a recipe file under raw/."""

import re
import tempfile
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from mortcat.author.recipe_files import RecipeFile
from mortcat.author.register import Register
from mortcat.author.staging import new_sources
from mortcat.errors import OptionError
from mortcat.ingest.formats.contents import OtherTable
from mortcat.ingest.formats.files import File
from mortcat.ingest.text import decode_any
from mortcat.jobs.add import COLUMNS, Added, first_values
from mortcat.jobs.version import Version
from mortcat.results import Row
from mortcat.tables import AnyTable


def is_recipe(path: Path) -> bool:
    """Return whether a file is YAML by its name and has a key. Any other is read as a table."""
    if path.suffix.lower() not in (".yaml", ".yml") or not path.is_file():
        return False
    file = File.read(path)
    return bool(re.search(r"""^[ {"']*\w+["']? *:""", decode_any(file.data, file.path), re.M))


def add_recipe(
    version: Version, path: Path, options: dict[str, Any], replace: bool, dry_run: bool
) -> Added:
    """Store a recipe and the files that it names, once all that it states has been worked out."""
    title, citation, raw = options.pop("name"), options.pop("citation"), version.raw
    if given := [name for name, value in options.items() if value is not None]:
        raise OptionError(f"a recipe states its own tables, so it takes no `{given[0]}`")
    with (
        closing(version),
        tempfile.TemporaryDirectory() if dry_run else new_sources(raw) as staging,
    ):
        staged = RecipeFile(path, Register(raw), version).stage(
            Path(staging), title, citation, replace
        )
    source = staged.source
    shared = {"format": "recipe", "file": str(path), "source_id": source.id}
    shared |= {"outcome": staged.outcome}
    rows = [dict.fromkeys(COLUMNS) | _row(part) | shared for part in source.parts]
    title = f"The recipe in {raw / source.id}: {'it would be ' * dry_run}{staged.outcome}."
    return Added(title, rows, COLUMNS, staged.notes, raw=raw, _additions=[], refusals=[])


def _row(part: AnyTable | OtherTable) -> Row:
    if isinstance(part, OtherTable):
        ages = {"min_age": int(part.keys[0].min()), "max_age": int(part.keys[0].max())}
        described = {"id": part.own_id, "kind": part.kind, "sex": part.sex, "name": part.name}
        return described | ages | {"values": len(part.values), "read_as": part.place}
    listing, rates = part.listing(), part.rates
    return {name: listing[name] for name in COLUMNS if name in listing} | {
        "id": part.id,
        "kind": "mortality" if listing["kind"] == "base" else listing["kind"],
        "values": int(np.count_nonzero(~np.isnan(rates.q))),
        "read_as": part.facts.name,
        "first_values": first_values(rates.ages, rates.q[-1]),
    }
