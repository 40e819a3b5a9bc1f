"""An improvement scale in `show`, `export`, `compare` and `diff`."""

import shutil
from pathlib import Path

import pytest

import mortcat
from made_catalogues import publish_from
from made_sources import shipping_nothing
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.reader import read_contents

THIRD = 0.1 / 3
FILES = {
    "GRID": f"Our improvement scale\n,2021,2022+\n60,-0.1,0.05\n61,{THIRD},0.1\n",
    "LATER": "Improvement scale\n,2022,2023\n61,0.3,0.1\n62,0,0.25\n",
    "BYAGE": "age,improvement\n60,0.01\n61,0.02\n",
    "BASE": "age,qx\n60,0.1\n61,0.2\n62,0.4\n",
}
REVISED = FILES["GRID"].replace("60,-0.1,0.05", "59,0.01,0.02\n60,-0.1,0.06")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Version 2 gives GRID a younger age, and changes one of its rates."""
    folder = tmp_path_factory.mktemp("scales")
    project = mortcat.Project(raw=folder / "raw", catalog=folder / "catalog")
    with shipping_nothing(tmp_path_factory.mktemp("package")):
        for files in (FILES, {"GRID": REVISED}):
            for id, text in files.items():
                (folder / f"{id}.csv").write_text(text)
                project.add(folder / f"{id}.csv", id=id, replace=files is not FILES)
            publish_from(folder / "raw", folder / "catalog")
    return folder


@pytest.fixture
def run(folder, terminal):
    shutil.copytree(folder / "catalog", "catalog", symlinks=True)
    return terminal


def test_show_puts_years_across(run):
    result = run("show", "GRID", "--ages", "59-60")
    lines = [line.split() for line in result.stdout.splitlines()]
    assert [lines[1], lines[-1]] == [["age", "2021", "2022"], ["60", "-0.10", "0.06"]]
    assert "2022 also apply in every later year" in result.stderr
    assert "improvement" in run("show", "BYAGE").stdout.splitlines()[1]
    assert run.json("show", "BYAGE")[0] == {"table_id": "BYAGE", "age": 60, "value": 0.01}


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("LATER", "age,year,improvement 61,2022,0.3 61,2023,0.1 62,2022,0.0 62,2023,0.25"),
        ("LATER --years 2022-2042:20 --layout grid", "age,2022,2042 61,0.3,0.1 62,0.0,0.25"),
        ("BYAGE", "age,improvement 60,0.01 61,0.02"),
        ("BYAGE --layout grid", "age,improvement 60,0.01 61,0.02"),
        ("BYAGE --years 1900-1901 --layout grid", "age,1900,1901 60,0.01,0.01 61,0.02,0.02"),
    ],
)
def test_export_carries_the_last_year_on(run, arguments, text):
    run("export", *arguments.split(), "--to", "s.csv")
    assert Path("s.csv").read_text().split() == text.split()


@pytest.mark.parametrize("name", ["s.csv", "s.parquet", "s.xlsx"])
@pytest.mark.parametrize("layout", ["long", "grid"])
def test_an_exported_scale_reads_back(run, layout, name):
    run("export", "GRID", "--version", 1, "--layout", layout, "--to", name)
    options = Options(quantity="improvement") if layout == "grid" else Options()
    (scale,) = read_contents(File(name, Path(name).read_bytes()), options).parts
    cells = sorted(zip(*scale.keys, scale.values, strict=True))
    assert cells == [(60, 2021, -0.1), (60, 2022, 0.05), (61, 2021, THIRD), (61, 2022, 0.1)]


def test_refusals(run):
    early = run("export", "GRID", "--years", "2020-2030", "--to", "s.csv", status=1)
    assert "from 2021 onwards" in early.stderr
    assert "export it to .csv" in run("export", "GRID", "--to", "s.xml", status=1).stderr
    assert "with another scale" in run("compare", "BASE", "GRID", status=1).stderr
    assert "ages 59 to 61" in run("compare", "GRID", "LATER", "--ages", 9, status=1).stderr


def test_compare_sets_two_scales_side_by_side(run):
    assert [list(row.values()) for row in run.json("compare", "GRID", "LATER", "--ages", 61)] == [
        [61, 2021, THIRD, None, None],
        [61, 2022, 0.1, 0.3, 0.2],
        [61, 2023, 0.1, 0.1, 0],
    ]
    assert "0.2, at age 61 in 2022" in run("compare", "GRID", "LATER").stderr
    assert "below in 0 and equal in 2" in run("compare", "BYAGE", "BYAGE").stderr
    assert run.json("compare", "BYAGE", "LATER", "--ages", 61)[0]["difference"] == 0.28


def test_diff_matches_a_scale_by_age_and_year(run):
    cells = [
        (row["change"], row["age"], row["row_key"], row["old_value"], row["new_value"])
        for row in run.json("diff", 1, 2, "--table", "GRID")
        if row["relation"] == "other_values"
    ]
    assert cells == [
        ("added", 59, "year=2021", None, 0.01),
        ("added", 59, "year=2022", None, 0.02),
        ("changed", 60, "year=2022", 0.05, 0.06),
    ]
    (summary,) = run.json("diff", 1, 2, "--table", "Our improvement scale", "--summary")
    assert (summary["rates"], summary["min_age"], summary["max_age"]) == (3, 59, 60)
    assert summary["largest_change"] == pytest.approx(0.01)
