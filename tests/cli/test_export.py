"""`export`: every bit of every rate comes back, and text stays text."""

import csv
import io
import os
import zipfile

import numpy as np
import pyarrow.parquet
import pytest
from pymort import MortXML
from python_calamine import CalamineWorkbook

import mortcat
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.reader import read_contents
from mortcat.present.exports import WRITERS
from mortcat.present.exports.handout import gather
from mortcat.store.reader import Reader
from mortcat.store.tables import load_age_table

pytestmark = pytest.mark.filterwarnings("ignore:::pymort.XML", "ignore:open_text")

SUFFIXES = [".csv", ".parquet", ".xlsx", ".xml"]
TEXTS = ["=1+1", "@SUM(A1)", "-2+3", " =A1", "<r><t>a</t></r>", "</Comments>&amp;", "a\x01\ufffeb"]


def exported(reader, listing, suffix):
    return WRITERS[suffix](gather(reader, listing))


@pytest.fixture(scope="module")
def reader(catalog):
    with Reader(catalog) as reader:
        yield reader


def sheet(data, name):
    return CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name(name).to_python()


def records(data, suffix, relation="rates"):
    """The rows, as a program other than mortcat reads them."""
    if suffix == ".parquet":
        return pyarrow.parquet.read_table(io.BytesIO(data)).to_pylist()
    text = csv.reader(io.StringIO(data.decode())) if suffix == ".csv" else sheet(data, relation)
    names, *rows = text
    return [dict(zip(names, row, strict=True)) for row in rows]


def read_back(data, suffix):
    (table,) = read_contents(File(f"copy{suffix}", data), Options()).tables
    return table


def same(a, b):
    return a.min_age == b.min_age and np.array_equal(a.q, b.q, equal_nan=True)


def test_every_base_table_reads_back_identical(reader):
    listings = reader.rows("FROM mortality_tables WHERE kind = 'base'")
    assert len(listings) > 60
    for listing in [*listings, reader.listing("PMA80C10"), reader.listing("IM80B35")]:
        handout, rates = gather(reader, listing), load_age_table(reader, listing).rates
        for suffix in SUFFIXES:
            copy = read_back(WRITERS[suffix](handout), suffix)
            assert same(copy.rates, rates), (listing["table_id"], suffix)


def test_export_then_add_and_build_gives_identical_rates(
    reader, terminal, nothing_shipped, tmp_path
):
    copies = {
        f"COPY{n}{suffix[1:]}": (reader.listing(id), suffix)
        for n, id in enumerate(["AM80(5)", "SLIC2001-05-Gompertz"])
        for suffix in SUFFIXES
    }
    for id, (listing, suffix) in copies.items():
        (tmp_path / f"{id}{suffix}").write_bytes(exported(reader, listing, suffix))
        terminal("add", f"{id}{suffix}", "--id", id)
    terminal("build")
    with Reader(tmp_path / "catalog") as new:
        for id, (listing, _) in copies.items():
            assert same(
                load_age_table(new, new.listing(id)).rates, load_age_table(reader, listing).rates
            ), id


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_rates_of_seventeen_digits_and_tiny_ones_keep_their_last_bit(reader, suffix):
    handout = gather(reader, reader.listing("S1PMA"))
    rates = [1e-9 / 3, 0.1 + 0.2, *(row["qx"] / 3 for row in handout.rows[2:])]
    rows = [row | {"qx": q} for row, q in zip(handout.rows, rates, strict=True)]
    data = WRITERS[suffix](handout._replace(rows=rows))
    assert read_back(data, suffix).rates.q[0].tolist() == rates


@pytest.mark.parametrize("suffix", SUFFIXES[:3])
@pytest.mark.parametrize(
    ("id", "relation", "column"),
    [
        ("AM80", "rates", "lx"),
        ("WL80", "projected_rates", "qx"),
        ("IM80U90", "year_of_use_values", "annuity_due"),
    ],
)
def test_the_rows_are_those_of_the_relation(shipped, db, tmp_path, id, relation, column, suffix):
    shipped("export", id.lower(), "--to", file := tmp_path / f"t{suffix.upper()}")
    rows = records(file.read_bytes(), suffix, relation)
    wanted = db.sql(f"FROM {relation} WHERE table_id = '{id}'")
    assert list(rows[0]) == wanted.columns
    assert sorted((int(r["age"]), int(r["duration"]), float(r[column])) for r in rows) == sorted(
        wanted.select(f"age, duration, {column}").fetchall()
    )


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_year_that_is_not_published(shipped, catalog, tmp_path, suffix):
    shipped("export", "PMA80(B=2005)", "--to", file := tmp_path / f"t{suffix}")
    with mortcat.open(catalog) as catalogue:
        wanted = catalogue.table("PMA80(B=2005)").to_dict()["qx"]
    assert read_back(file.read_bytes(), suffix).rates.q[0].tolist() == wanted.tolist()


def test_pymort_reads_it_as_it_reads_the_societys_own(reader):
    ours, theirs = MortXML(exported(reader, reader.listing("AM80"), ".xml")), MortXML.from_id(262)
    assert ours.ContentClassification.TableIdentity == 0
    assert ours.Tables[0].MetaData.AxisDefs == theirs.Tables[0].MetaData.AxisDefs
    assert ours.Tables[0].Values.equals(theirs.Tables[0].Values)
    assert ours.Tables[1].Values.loc[2:].equals(theirs.Tables[1].Values)


def test_xtbml_states_sex_nation_and_age_basis(reader):
    table = read_back(exported(reader, reader.listing("AF80"), ".xml"), ".xml")
    assert (table.sex, table.country, table.age_basis) == ("female", "United Kingdom", "exact")


def test_citation_terms_and_version_travel_with_the_rates(reader):
    (source,) = reader.rows("FROM sources WHERE source_id = 'cmir10'")
    facts = [source["citation"], source["terms"], reader.content_hash]
    files = {suffix: exported(reader, reader.listing("AM80"), suffix) for suffix in SUFFIXES}
    metadata = pyarrow.parquet.read_schema(io.BytesIO(files[".parquet"])).metadata
    decoded = {name.decode(): text.decode() for name, text in metadata.items()}
    for about in (decoded, dict(sheet(files[".xlsx"], "about"))):
        assert [about[name] for name in ("citation", "terms", "content_hash")] == facts
        assert int(about["catalogue_version"]) == 1
    head = MortXML(files[".xml"]).ContentClassification
    assert all(fact in head.TableReference + head.Comments for fact in [*facts, "version 1 "])


@pytest.mark.parametrize("text", TEXTS)
def test_text_stays_text(reader, text):
    handout = gather(reader, reader.listing("S1PMA"))
    handout = handout._replace(
        about=handout.about | {"citation": text},
        rows=[row | {"status": text} for row in handout.rows],
    )
    cell = records(WRITERS[".csv"](handout), ".csv")[0]["status"]
    assert cell == (f"'{text}" if text in TEXTS[:4] else text)
    book = WRITERS[".xlsx"](handout)
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(book)).read("xl/worksheets/sheet1.xml")
    assert dict(sheet(book, "about"))["citation"][:1] == text[:1]
    assert text == TEXTS[-1] or records(book, ".xlsx")[0]["status"] == text
    cited = MortXML(WRITERS[".xml"](handout)).ContentClassification.TableReference
    assert cited == (text if text != TEXTS[-1] else "a\ufffd\ufffdb")


def test_printed_csv_has_no_formula_and_keeps_negative_numbers(shipped):
    query = """SELECT '=1+1' AS "@a", -1.5::DOUBLE AS b, '-0.004' AS c, '-1+1' AS d"""
    assert shipped("sql", query, "--format", "csv").stdout == "'@a,b,c,d\n'=1+1,-1.5,-0.004,'-1+1\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["AM80", "--to", "t.txt"], "must end in one of .csv"),
        (["AM80", "--to", "nowhere/t.csv"], "there is no folder nowhere"),
        (["AM80", "--to", "raw/t.csv"], "among the sources"),
        (["AM80", "--to", "old.xml", "--version", 9], "no version 9"),
        (["AM8", "--to", "old.xml"], "did you mean AM80"),
        (["PMA80", "--to", "old.xml"], "name a C or B table"),
        (["PMA80", "--years", 2026, "--to", "old.xml"], "name a C or B table"),
        (["PMA80(U=2100)", "--to", "old.xml"], "name a C or B table"),
    ],
)
def test_a_refusal_writes_nothing(shipped, terminal, tmp_path, snapshot, arguments, words):
    (tmp_path / "raw").mkdir()
    (tmp_path / "old.xml").write_text("old")
    before = snapshot(tmp_path)
    assert words in shipped("export", *arguments, status=1).stderr
    assert snapshot(tmp_path) == before


def test_a_version_is_never_written_to_even_through_a_link(shipped, catalog, tmp_path):
    (link := tmp_path / "link").symlink_to(catalog / "versions/1")
    assert "never change" in shipped("export", "AM80", "--to", link / "t.csv", status=1).stderr
    assert not (link / "t.csv").exists()


def test_a_full_disk_leaves_the_earlier_file(shipped, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (file := tmp_path / "t.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in shipped("export", "AM80", "--to", file, status=1).stderr
    assert (list(tmp_path.iterdir()), file.read_text()) == ([file], "old")


def test_every_source_that_a_table_draws_on_is_credited(shipped, tmp_path):
    shipped("export", "PCML00", "--to", tmp_path / "out.xml")
    text = (tmp_path / "out.xml").read_text("utf-8")
    assert text.index("Working Paper 26") < text.index("2333")
