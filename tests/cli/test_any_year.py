import pytest
from pytest import approx

import mortcat
from mortcat.jobs import any_year
from mortcat.jobs.version import Version


@pytest.mark.parametrize("table", ["IM80B35", "PMA80C10", "IF80U90"])
def test_a_worked_out_table_equals_the_published_one(shipped, catalog, table):
    work = any_year.year_of_use_rows if "U" in table else any_year.rate_rows
    with mortcat.open(catalog) as catalogue:
        rows = work(Version(catalog), catalogue.show(table).listing)
    for row, published in zip(rows, shipped.json("show", table), strict=True):
        assert row.keys() == published.keys()
        assert row.pop("evidence", "derived") == "derived"  # only a printed table has more
        assert row == approx({name: published[name] for name in row})


@pytest.mark.parametrize(("cut", "year"), [("B=2005", 2070), ("C=2100", 2100), ("U=2100", 2100)])
def test_every_command_takes_an_unpublished_year(shipped, tmp_path, cut, year):
    table = f"PMA80({cut})"
    base = shipped.json("show", "PMA80Base", "--age", 65)[0]["qx"]
    q = round(base * (0.55 + 0.45 * 0.4 ** ((year - 1980) / 20)), 6)
    assert shipped.json("explain", table, "--age", 65)[0]["value"] == q
    assert f"{q:.6f}" in shipped("explain", table, "--age", 65).stdout
    assert shipped("show", table).stdout.startswith(table)
    shown = shipped.json("show", table, "--age", 65)[0]
    if "U" in cut:
        cohort = shipped.json("show", "PMA80(B=2035)", "--age", 65)[0]
        assert shown["annuity_immediate"] == approx(cohort["curtate_ex"])
    else:
        assert shown["qx"] == q
    data = tmp_path / "deaths.csv"
    data.write_text("age,exposure,deaths\n65,1000000,9000\n")
    bands = shipped.json("ae", data, "--against", table, "--exposure", "initial")
    assert bands[0]["expected"] == approx(q * 1e6)


def test_a_recipe_on_an_unpublished_year_is_not_saved(shipped, tmp_path):
    words = "graduate SLIC2001-05 --ages 20-65 --law linear --reference PMA80(B=2005) --save MINE"
    done = shipped(*words.split(), "--raw", tmp_path / "raw", status=1)
    assert "PMA80(B=2005), which the catalogue does not publish" in done.stderr
    assert not (tmp_path / "raw").exists()
