"""`export --years`: a projected table by age and year, and a table's caveat."""

import csv

import numpy as np
import pyarrow.parquet
import pytest
from python_calamine import CalamineWorkbook

import mortcat
from mortcat.errors import MortcatError
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.reader import read_contents
from mortcat.present.exports import workbook
from mortcat.store.reader import Reader


def rows_of(file):
    return list(csv.DictReader(file.read_text().splitlines()))


@pytest.mark.parametrize(
    ("id", "whole", "years", "keys"),
    [
        ("PMA80", "PMA80", (2026, 2027), ["age", "year"]),
        ("PMA80(U=2026)", "PMA80", (2400, 2401), ["age", "year"]),
        ("IM80U90", "IM80", (2026, 2027), ["age", "year", "duration"]),
    ],
)
def test_both_layouts_have_the_rates_of_the_sql_macro(
    shipped, db, tmp_path, id, whole, years, keys
):
    wanted = {
        (age, year, duration): q
        for year in years
        for age, duration, q in db.sql(
            f"SELECT age, duration, qx FROM table_rates('{whole}(C={year})')"
        ).fetchall()
    }
    words = "export", id, "--years", "{}-{}".format(*years), "--to", (file := tmp_path / "t.csv")
    shipped(*words)
    rows = rows_of(file)
    assert list(rows[0]) == [*keys, "qx"]
    long = {(int(r["age"]), int(r["year"]), int(r.get("duration", 0))): r["qx"] for r in rows}
    assert list(long) == sorted(wanted)
    assert {place: float(q) for place, q in long.items()} == wanted
    shipped(*words, "--layout", "grid")
    rows = rows_of(file)
    assert list(rows[0]) == [*(key for key in keys if key != "year"), *map(str, years)]
    assert long == {
        (int(r["age"]), year, int(r.get("duration", 0))): r[str(year)]
        for r in rows
        for year in years
    }


@pytest.mark.parametrize("suffix", [".csv", ".parquet", ".xlsx"])
@pytest.mark.parametrize("layout", ["long", "grid"])
@pytest.mark.parametrize("id", ["PMA80", "IM80"])
def test_the_rates_read_back(catalog, tmp_path, id, layout, suffix):
    years = range(2026, 2029)
    with mortcat.open(catalog) as catalogue:
        file = catalogue.export(id, tmp_path / f"t{suffix}", years=years, layout=layout).path
        wanted = [catalogue.table(f"{id}(C={year})")._model.rates for year in years]
    select = {"ultimate": "last", "rows": "attained"} if id == "IM80" else {}
    options = Options(quantity="q" if layout == "grid" else None, **select)
    tables = read_contents(File(file.name, file.read_bytes()), options).tables
    for table, rates in zip(tables, wanted, strict=True):
        assert table.rates.min_age == rates.min_age
        np.testing.assert_array_equal(table.rates.q, rates.q)


def test_a_layout_alone_runs_until_the_youngest_life_ends(shipped, db, tmp_path):
    (ages,) = db.execute("SELECT count(*) FROM table_rates('PMA80(C=2026)')").fetchone()
    for id, first in (("PMA80", 1980), ("PMA80(U=2026)", 2026)):
        shipped("export", id, "--layout", "grid", "--to", file := tmp_path / "t.csv")
        assert list(rows_of(file)[0]) == ["age", *map(str, range(first, first + ages))]


def test_a_year_of_use_without_years_gives_annuities_and_a_note(shipped, tmp_path):
    result = shipped("export", "PMA80(U=2026)", "--to", file := tmp_path / "t.csv")
    assert "annuity_due" in rows_of(file)[0]
    assert "--years 2026-" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["PMA80", "--years", "1970-1990"], 1, "from 1980 onwards"),
        (["PMA80C10", "--years", "2026"], 1, "its double-entry table, PMA80"),
        (["PMA80(B=1960)", "--layout", "grid"], 1, "its double-entry table, PMA80"),
        (["PMA80Base", "--years", "2026"], 1, "its projection, PMA80"),
        (["S1PMA", "--years", "2026"], 1, "mortcat derive"),
        (["PMA80", "--years", "2060-2026"], 2, "not like 2026"),
        (["PMA80", "--years", "2026-9000"], 2, "at most 1,000"),
    ],
)
def test_a_refusal_names_the_remedy(shipped, tmp_path, arguments, status, words):
    result = shipped("export", *arguments, "--to", tmp_path / "t.csv", status=status)
    assert words in result.stderr
    assert not list(tmp_path.iterdir())


def test_python_refuses_bad_options_and_an_overfull_sheet(catalog, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "_ROWS_IN_A_SHEET", 50)
    with mortcat.open(catalog) as catalogue:
        for options, words in (
            ({"years": "2026-2060"}, "whole years"),
            ({"years": []}, "whole years"),
            ({"layout": "wide"}, "long or grid"),
            ({"years": 2026}, "do not fit"),
        ):
            with pytest.raises(MortcatError, match=words):
                catalogue.export("PMA80", tmp_path / "t.xlsx", **options)


def test_the_citation_and_a_caveat_travel_with_the_rates(shipped, db, tmp_path, monkeypatch):
    caveat, listed = "It may differ from the notice.", Reader.any_listing
    monkeypatch.setattr(Reader, "any_listing", lambda *given: listed(*given) | {"caveat": caveat})
    (citation,) = db.execute("SELECT citation FROM sources WHERE source_id = 'cmir10'").fetchone()
    assert caveat in shipped("show", "AM80").stderr
    for name in ("t.csv", "t.xlsx", "t.parquet"):
        assert caveat in shipped("export", "PMA80", "--years", 2026, "--to", tmp_path / name).stderr
    about = CalamineWorkbook.from_path(tmp_path / "t.xlsx").get_sheet_by_name("about").to_python()
    metadata = pyarrow.parquet.read_schema(tmp_path / "t.parquet").metadata
    for facts in (dict(about), {key.decode(): text.decode() for key, text in metadata.items()}):
        assert (facts["caveat"], facts["citation"], facts["years"]) == (caveat, citation, "2026")
        assert "content_hash" in facts
        assert "base_year" not in facts  # `add` would take it for the year of these rates
    shipped("export", "AM80", "--to", tmp_path / "t.xml")
    assert caveat in (tmp_path / "t.xml").read_text()
