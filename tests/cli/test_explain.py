import csv
import io
import random
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from chain_sweep import BASE_RATES, check, sweep
from made_sources import write_yaml
from mortcat.store.explain import Link, Records, explain, projection
from mortcat.store.reader import Reader


@pytest.fixture(scope="module")
def records(catalog):
    with Reader(catalog) as reader:
        yield Records(reader)


def account(terminal, *arguments):
    return " ".join(terminal("explain", *arguments).stdout.split())


def of_kind(links, kind):
    return [link for link in links if link["kind"] == kind]


def test_a_restored_rate_shows_its_scan_and_erratum(shipped):
    text = account(shipped, "s1pfl", "--age", 85)
    assert 'line 1229, column 6: scanned "0.084360", restored to 0.084366' in text
    assert "Erratum wp35-1229-6 (misread, labelled by model)" in text
    assert 'a0 = 0.00515545: line 786, scanned "0.515545" (× 100)' in text
    assert "CMI Working Paper 35" in text


def test_a_projected_rate_shows_its_base_rate_and_factor(shipped):
    text = account(shipped, "PML80B35", "--age", 80)
    assert f"Base rate 0.106334 × {0.7 + 0.3 * 0.4**1.75:.9f}" in text
    assert "t = 35 years from 1980, and α = 0.7" in text


@pytest.mark.parametrize("table", ["PML80C10", "PML80B35", "PML80U10", "PML80 --year 2010"])
def test_each_kind_of_table_finds_every_printing(shipped, table):
    links = shipped.json("explain", *table.split(), "--age", 75)
    assert (links[0]["value"], links[0]["calendar_year"]) == (0.051033, 2010)
    assert [cell["printed_table"] for cell in of_kind(links, "printed")] == ["A7", "A10", "A4"]


def test_a_projection_needs_only_a_listing_row(records):
    table = records.listing("PMA80B35") | {"table_id": "PMA80(B=2005)", "year": 2005}
    (held,) = records.at("projected_rates", "PMA80", 60, 0, calendar_year=2065)
    assert projection(records, table, 60, 0, None)["value"] == held["qx"]


def test_a_copy_is_followed_into_another_source(shipped):
    links = shipped.json("explain", "PEFL00", "--age", 70)
    assert links[0]["status"] == "adopted"
    assert [cell["table_id"] for cell in of_kind(links, "printed")] == ["PEFL00 adopted"]
    assert [link["source_id"] for link in of_kind(links, "source")] == ["cmi-wp26", "soa-00-series"]


def test_a_proportion_is_followed_to_its_three_rates(shipped):
    links = shipped.json("explain", "AM80(5)", "--age", 10, "--duration", 3)
    reached = [(rate["table_id"], rate["age"]) for rate in of_kind(links, "rate")]
    assert reached[2:] == [("basic males", 10), ("AM80(5)", 17), ("AM80", 17)]


def test_a_proportion_states_the_rate_from_before_the_join_was_smoothed(records):
    links = explain(records, records.listing("SLIC2001-05"), 80)
    assert check(links) == "proportion"
    assert any("which a later step replaces" in (link.detail or "") for link in links)


def test_the_curve_that_fixes_k_is_shown_with_its_parameters(shipped):
    links = shipped.json("explain", "PMA80Base", "--age", 30)
    assert {cell["curve"] for cell in of_kind(links, "parameter")} == {"F13", "F42"}


def test_a_duration_beyond_the_select_period_is_the_ultimate(shipped):
    ultimate = shipped.json("explain", "AM80", "--age", 40)
    assert shipped.json("explain", "AM80", "--age", 40, "--duration", 9) == ultimate
    assert (ultimate[0]["duration"], ultimate[0]["is_ultimate"]) == (2, True)


def test_csv_and_json_have_the_same_columns_for_any_rate(shipped):
    links = shipped.json("explain", "SLIC2001-05", "--age", 5)
    text = shipped("explain", "IM80C10", "--age", 70, "--format", "csv").stdout
    assert {tuple(link) for link in links} == {tuple(next(csv.reader(io.StringIO(text))))}
    assert tuple(links[0]) == tuple(Link.__annotations__)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("S1PFL --age 121", "ages 16 to 120, not 121"),
        ("AM80 --age 91 --duration 0", "ages 0 to 90 at duration 0"),
        ("AM80(5) --age 2 --duration 3", "ages 3 to 94 at duration 3"),
        ("PML80B35 --age 44", "ages 45 to 120"),
        ("PML80U90 --age 15", "ages 16 to 120"),
        ("S1PFL --age 60 --duration 1", "with only duration 0"),
        ("AM80 --age 60 --duration -1", "durations 0 to 2"),
        ("PML80 --age 60", "give --year, from 1980"),
        ("PML80 --age 60 --year 1979", "1980 or more, not 1979"),
        ("PML80C10 --age 60 --year 2010", "--year is for a double-entry table"),
        ("S1PFX --age 60", "did you mean"),
    ],
)
def test_refusals(shipped, arguments, message):
    assert message in shipped("explain", *arguments.split(), status=1).stderr


def test_a_sample_of_base_rates_works_out(records):
    rates = random.Random(1).sample(records.reader.rows(BASE_RATES), 400)
    assert {"integral", "copy", "proportion", "law", "printed"} <= set(sweep(records, rates))


def test_a_sample_of_projected_rates_works_out(records):
    query = "FROM rates WHERE table_id SIMILAR TO 'IM80[BC](35|64|80)' ORDER BY ALL"
    assert set(sweep(records, records.reader.rows(query))) == {"projection"}


def test_a_rate_with_no_printed_cell_and_an_earlier_version(terminal, nothing_shipped):
    folder = Path("raw/mine")
    folder.mkdir(parents=True)
    write_yaml(folder / "source.yaml", {"title": "Mine", "citation": "Our basis (2020)."})
    for value in (0.01234567, 0.02):
        columns = [{"segments": [{"method": "constant", "ages": [60, 70], "value": value}]}]
        write_yaml(folder / "recipes.yaml", {"tables": {"M": {"name": "Flat", "columns": columns}}})
        terminal("build")
    assert account(terminal, "M", "--age", 65, "--version", 1) == (
        "M at age 65: q = 0.01234567, derived (Flat) Constant: q = 0.01234567. "
        "Source mine: Our basis (2020). Catalogue version 1."
    )


def test_explain_loads_no_heavy_library(catalog):
    command = [sys.executable, "-X", "importtime", "-m", "mortcat", "--catalog", str(catalog)]
    done = subprocess.run(
        [*command, "explain", "PML80B35", "--age", "80"], capture_output=True, encoding="utf-8"
    )
    assert "0.106334" in done.stdout
    assert not re.findall(r"\| +(dagster|pandera|pandas)$", done.stderr, re.MULTILINE)


def test_lineage_has_no_cycle_and_every_table_that_a_step_uses(db):
    edges = set(db.execute("SELECT table_id, parent_id FROM lineage").fetchall())
    graph = TopologicalSorter()
    for edge in edges:
        graph.add(*edge)
    graph.prepare()  # raises on a cycle
    used = db.execute("""
        SELECT table_id, from_table FROM derivations WHERE from_table <> table_id
        UNION SELECT table_id, parent_id FROM mortality_tables WHERE parent_id IS NOT NULL""")
    assert set(used.fetchall()) <= edges
    assert ("PEFA00", "PEFL00") in edges  # its line meets that of the lives table
    against = db.execute("SELECT table_id, parent_id FROM lineage WHERE relationship = 'against'")
    assert ("PML80Base", "PMA80Base") in against.fetchall()
