"""Source folders for tests: small ones made to order, and the shipped ones."""

import shutil
from contextlib import contextmanager
from functools import cache
from math import exp
from pathlib import Path
from unittest import mock

import yaml

from mortcat import locations
from mortcat.build.reconciliation.publication import reconcile
from mortcat.ingest.publication import read_publication

RAW = Path(__file__).parent.parent / "raw"
# Publishers' own files, which are not ours to commit. Tests of them skip where they are absent.
SAMPLES = RAW.parents[1] / "shared" / "samples"
HEADING_LINE = 100
B0, B1 = -3.5, 5.0


def gompertz_rate(age):
    """q for μ = exp(B0 + B1·(x - 70)/50), from the integral in closed form."""
    start, end = (exp(B0 + B1 * (x - 70) / 50) for x in (age, age + 1))
    return 1 - exp(-(end - start) * 50 / B1)


def write_yaml(path, content):
    path.write_text(yaml.safe_dump(content, sort_keys=False, allow_unicode=True), encoding="utf-8")


def write_scan(folder, rows, columns, errata=(), tolerances=(), **layout):
    """A source whose Table 1 has a heading on line 100, and `rows` from line 101."""
    (folder / "tables").mkdir(parents=True, exist_ok=True)
    lines = [f"{n}\t{row}\n" for n, row in enumerate(["Age\tq", *rows], HEADING_LINE)]
    (folder / "tables/1.tsv").write_text("".join(lines), encoding="utf-8")
    table = {
        "number": "1",
        "title": "Rates",
        "file": "tables/1.tsv",
        "lines": [[HEADING_LINE, HEADING_LINE + len(rows)]],
        "headings": [HEADING_LINE],
        "columns": columns,
    }
    write_yaml(
        folder / "source.yaml",
        {
            "title": "A table made for tests",
            "citation": "Made for mortcat's tests.",
            "tolerances": list(tolerances),
            "tables": [table | layout],
        },
    )
    write_yaml(folder / "errata.yaml", {"errata": list(errata)})
    return folder


def write_source(
    raw, id="made", table="MADE", *, ages=(60, 69), closed=True, projected=False, printed=(), **scan
):
    """A valid source in `raw/id`: Gompertz rates printed to six places, and their recipe.

    The first age is on line 101. `closed` adds q = 1 at the next age after the last.
    `printed` replaces the text at some ages, and `errata` and `tolerances` go to `write_scan`.
    With `projected`, the base table is `<table>Base`, for the year 2000, and it has the tables
    C00 to C02, B38 to B40, U00 and U01.
    """
    first, last = ages
    base = f"{table}Base" if projected else table
    texts = {age: f"{gompertz_rate(age):.6f}" for age in range(first, last + 1)} | dict(printed)
    folder = write_scan(
        raw / id,
        [f"{age}\t{text}" for age, text in texts.items()],
        [{"key": "age"}, {"table": base, "ages": [first, last]}],
        decimals=6,
        **scan,
    )
    segments = [{"method": "integral", "ages": [first, last], "curve": "law"}]
    if closed:
        segments.append({"method": "constant", "ages": [last + 1, last + 1], "value": 1})
    recipe = {"name": "Made lives", "decimals": 6, "columns": [{"segments": segments}]}
    recipes = {"curves": {"law": {"law": "gm", "b": [B0, B1]}}, "tables": {base: recipe}}
    if projected:
        recipe |= {"base_year": 2000, "projected": {"id": table, "basis": "made"}}
        recipes["projections"] = {
            "made": {
                "ages": [60, 110],
                "limits": [0.5, 1],
                "fraction": 0.6,
                "years": 20,
                "calendar_years": [2000, 2002],
                "birth_years": [1938, 1940],
                "years_of_use": [2000, 2001],
            }
        }
    write_yaml(folder / "recipes.yaml", recipes)
    return folder


def erratum(kind, line, column, scanned, value=None, id="e1"):
    """An entry of errata.yaml for Table 1."""
    return {
        "id": id,
        "kind": kind,
        "place": {"table": "1", "line": line, "column": column},
        "scanned": scanned,
        "value": value,
        "evidence": "Made for the test.",
        "labelled_by": "model",
    }


def replace_once(path, old, new):
    """Edit a file, failing unless `old` is there exactly once."""
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1, f"{old!r} is in {path} {text.count(old)} times"
    path.write_text(text.replace(old, new), encoding="utf-8")


@contextmanager
def shipping_nothing(package):
    """Makes that folder stand for a package with no sources of its own."""
    (package / "shipped" / "raw").mkdir(parents=True)
    shutil.copy(RAW.parent / "dagster.yaml", package / "shipped")
    with mock.patch.object(locations, "_PACKAGE", package):
        yield package


def copy_shipped(id, raw):
    return Path(shutil.copytree(RAW / id, raw / id))


def worked_out(folder):
    return reconcile(read_publication(folder))


@cache
def shipped(id):
    """A shipped source, reconciled once for all tests. Do not change it."""
    return worked_out(RAW / id)


def shipped_table(id):
    return next(
        t for source in ("cmir10", "cmi-wp35") for t in shipped(source).tables if t.id == id
    )
