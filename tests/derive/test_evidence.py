"""What has checked each rate: grades, second copies, and tolerances that come from rounding."""

from collections import Counter

import pytest
import yaml

from made_sources import (
    RAW,
    SAMPLES,
    copy_shipped,
    erratum,
    gompertz_rate,
    replace_once,
    shipped,
    worked_out,
    write_scan,
    write_source,
    write_yaml,
)
from mortcat.build.relations import evidence, tables
from mortcat.build.sources import SourceSet

WORKBOOK = SAMPLES.parent / "references" / "cmi-00series.xls"


def evidence_of(sources, id):
    rows = tables.rates(sources, sources).query("table_id == @id")
    return dict(zip(rows["age"], rows["evidence"], strict=True))


def test_the_shipped_base_rates_by_evidence(db):
    query = """SELECT evidence, count(*) FROM rates JOIN mortality_tables USING (table_id)
               WHERE kind = 'base' GROUP BY ALL"""
    counts = Counter(dict(db.sql(query).fetchall()))
    assert counts.total() == 10763
    assert counts["unchecked"] <= 400
    # The Perks formulae and the cubic of Pakistan's report, and the "00" Series below age 50.
    assert counts["back_fitted"] == (3 * 48 + 82 + 10 * 46 + 10 + 35) + 4 * 30


@pytest.mark.parametrize(
    ("id", "age", "grade"),
    [
        ("S1PFL", 51, "recomputed"),
        ("S1PFL", 85, "restored"),
        ("SLIC2001-05", 40, "back_fitted"),
        ("SLIC2001-05-YoungLIC", 40, "back_fitted"),  # not printed, and from the same formula
        ("PEFL00", 110, "corroborated"),
        ("Malaysia1996", 70, "corroborated"),
        ("Malaysia1996", 24, "unchecked"),  # the band "20-24" of Appendix 10 ends at 23
        ("LIC1961-64", 91, "disputed"),
        ("PML80C10", 80, "recomputed"),
        ("PML80C11", 80, "derived"),
    ],
)
def test_the_evidence_of_a_shipped_rate(db, id, age, grade):
    query = "SELECT evidence FROM rates WHERE table_id = ? AND age = ?"
    assert db.execute(query, [id, age]).fetchall() == [(grade,)]


def test_the_legible_cells_of_appendix_11_stand_as_printed():
    explained = [f for f in shipped("psoa-slic").findings if f.cell.printed_table == "A11"]
    explained = [finding for finding in explained if finding.erratum]
    assert len(explained) == 12
    assert all(f.verdict == "printed_only" and f.value == f.printed for f in explained)


def test_a_changed_digit_in_the_00_series_is_disputed(tmp_path):
    copies = copy_shipped("soa-00-series", tmp_path)
    replace_once(copies / "tables/2341.tsv", "0.480562", "0.780562")
    source_set = SourceSet({"soa-00-series": copies, "cmi-wp26": RAW / "cmi-wp26"})
    sources, problems = source_set.gather(["soa-00-series", "cmi-wp26"])
    assert problems == []
    [row] = evidence.disputes(sources, sources).to_dict("records")
    assert (row["table_id"], row["qx"], row["expected_qx"]) == ("PEFL00", 0.780562, 0.480562)
    assert evidence_of(sources, "PEFL00")[row["age"]] == "disputed"


@pytest.mark.skipif(not WORKBOOK.exists(), reason="the CMI's workbook is not ours to commit")
def test_the_second_copy_has_the_cells_of_the_workbook():
    book = pytest.importorskip("xlrd").open_workbook(WORKBOOK)
    files = sorted((RAW / "soa-00-series/second-copy").glob("*.tsv"))
    assert len(files) == 12
    for file in files:
        for line in file.read_text("utf-8").splitlines()[1:]:
            row, age, rate = line.split("\t")
            cells = book.sheet_by_name(file.stem).row_values(int(row) - 1)[:2]
            assert cells == pytest.approx([int(age), float(rate)], abs=1e-12, rel=0)


def with_second_copy(folder, rows, table="MADE", **column):
    (folder / "copy.tsv").write_text("".join(f"{n}\t{row}\n" for n, row in enumerate(rows, 1)))
    layout = {"number": "C", "title": "Copy", "file": "copy.tsv", "lines": [[1, len(rows)]]}
    layout["columns"] = [{"key": "age"}, {"table": table, **column}]
    description = yaml.safe_load((folder / "source.yaml").read_text("utf-8"))
    copy = {"name": "a reprint", "citation": "Made for the test.", "tables": [layout]}
    write_yaml(folder / "source.yaml", description | {"second_copies": [copy]})
    return SourceSet({folder.name: folder}).source(folder.name)


def without_a_recipe(raw):
    folder = write_source(raw, ages=(60, 63), closed=False)
    replace_once(folder / "recipes.yaml", "method: integral", "method: printed")
    replace_once(folder / "recipes.yaml", "        curve: law\n", "")
    return folder


@pytest.mark.parametrize(
    ("rows", "column"),
    [
        (["60\t0.011615", "61\t0.012830", "62\t0.014169"], {}),
        (["60\t11.615", "61\t12.830", "62\t14.169"], {"scale": 1000}),
        (["60\t0.0116", "61\t0.0129", "62\t0.0142"], {}),
    ],
    ids=["as printed", "per mille", "to fewer places"],
)
def test_a_second_copy_checks_the_rates_that_it_has(tmp_path, rows, column):
    source = with_second_copy(without_a_recipe(tmp_path), rows, **column)
    assert source.problems == []
    grades = ["corroborated", "disputed", "corroborated", "unchecked"]
    assert list(evidence_of([source], "MADE").values()) == grades
    assert source.tables[0].rates.q[0, 1] == 0.012829


def test_an_added_file_may_have_a_second_copy(tmp_path):
    (tmp_path / "mine.csv").write_text("age,qx\n60,0.011\n61,0.022\n62,0.033\n")
    imported = {"file": "mine.csv", "id": "MINE"}
    write_yaml(tmp_path / "source.yaml", {"title": "Mine", "citation": "-", "imported": imported})
    source = with_second_copy(tmp_path, ["60\t0.011", "61\t0.023"], table="MINE")
    assert evidence_of([source], "MINE") == {60: "corroborated", 61: "disputed", 62: "unchecked"}


@pytest.mark.parametrize(
    ("rows", "column", "cause"),
    [
        (["60\t0.0l1615"], {}, "cannot read '0.0l1615'"),
        (["59\t0.011615"], {}, "age 59"),
        (["60\t0.011615"], {"table": "OTHER"}, "no table of this source"),
        (["60\t0.011615"], {"quantity": "lx"}, "holds only rates"),
    ],
)
def test_a_cell_of_a_copy_that_can_check_nothing_is_refused(tmp_path, rows, column, cause):
    [problem] = with_second_copy(without_a_recipe(tmp_path), rows, **column).problems
    assert all(words in problem for words in ("copy.tsv", "line 1", cause))


def test_a_misprint_stands_and_is_disputed_by_its_recipe(tmp_path):
    errata = [erratum("misprint", 102, 2, "0.012882", "0.012829")]
    source = worked_out(write_source(tmp_path, printed={61: "0.012882"}, errata=errata))
    [row] = evidence.disputes([source], [source]).to_dict("records")
    assert (row["age"], row["qx"], row["check_kind"]) == (61, 0.012882, "recipe")
    assert row["expected_qx"] == pytest.approx(gompertz_rate(61), abs=1e-9)


@pytest.mark.parametrize("id", sorted(path.name for path in RAW.iterdir()))
def test_no_shipped_tolerance_is_a_stated_amount(id):
    description = yaml.safe_load((RAW / id / "source.yaml").read_text("utf-8"))
    assert not any({"units", "relative"} & set(each) for each in description.get("tolerances", ()))


@pytest.mark.parametrize(
    ("lx", "is_allowed"), [("97009", False), ("97010", True), ("97030", True), ("97031", False)]
)
def test_a_derived_tolerance_is_what_the_rounding_can_cause(tmp_path, lx, is_allowed):
    """l62 is from 100000 × 0.98995 × 0.97995 = 97010.15 to 100000 × 0.99005 × 0.98005 = 97029.85.

    A printed l is itself rounded, so 97010 and 97030 are the ends.
    """
    rows = ["60\t0.0100\t100000", "61\t0.0200\t99000", f"62\t0.0300\t{lx}"]
    columns = [{"key": "age"}, {"decimals": 4}, {"quantity": "lx", "decimals": 0}]
    rounded = {"rounded_rates": ["MADE"], "reason": "l was worked from unrounded rates."}
    write_scan(tmp_path, rows, columns, tolerances=[rounded], table="MADE")
    segments = [{"method": "printed", "ages": [60, 62]}]
    recipe = {"name": "Made", "decimals": 4, "radix": 100000, "columns": [{"segments": segments}]}
    write_yaml(tmp_path / "recipes.yaml", {"tables": {"MADE": recipe}})
    source = worked_out(tmp_path)
    assert (source.problems == []) == is_allowed
    if is_allowed:  # each l holds the rate before it
        grades = list(evidence_of([source], "MADE").values())
        assert grades == ["corroborated", "corroborated", "unchecked"]
