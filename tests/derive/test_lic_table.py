"""LIC (1961-64) and its experience, against the figures of Markan's paper."""

from collections import Counter

import pytest

import mortcat_schemas as schemas
from made_sources import copy_shipped, replace_once, shipped, worked_out
from mortcat.build.reconciliation.publication import reconcile
from mortcat.build.relations.experience import experience
from mortcat.build.relations.tables import mortality_tables, rates
from mortcat.ingest.publication import read_publication

SOURCE = "markan-lic"


def findings(printed_table, quantity):
    return [
        finding
        for finding in shipped(SOURCE).findings
        if (finding.cell.printed_table, finding.cell.quantity) == (printed_table, quantity)
    ]


def test_one_open_select_table_is_published():
    assert shipped(SOURCE).problems == []
    columns = ["table_id", "select_period", "min_age", "max_age", "is_closed"]
    listed = mortality_tables([shipped(SOURCE)])[columns]
    assert listed.to_numpy().tolist() == [["LIC1961-64", 1, 15, 100, False]]


@pytest.mark.parametrize(
    ("age", "duration", "q"),
    [(15, 0, 0.00087), (43, 0, 0.00277), (45, 1, 0.0039), (91, 1, 0.22582), (100, 1, 0.36221)],
)
def test_rates_are_as_printed_or_restored(age, duration, q):
    assert (
        rates([shipped(SOURCE)], [shipped(SOURCE)]).set_index(["age", "duration"]).qx[age, duration]
        == q
    )


def test_every_figure_of_the_appendix_is_checked():
    """46 select ages, and 86 ultimate ages of which 60 and 61 are printed twice."""
    for quantity, count in {"qx": 134, "lx": 134, "dx": 134, "complete_ex": 88}.items():
        checked = [f for f in findings("Appendix", quantity) if f.derived is not None]
        assert len(checked) == count


def test_the_catalogue_has_the_printed_survivors_but_for_their_rounding():
    lx = rates([shipped(SOURCE)], [shipped(SOURCE)]).set_index(["age", "duration"]).lx
    for finding in findings("Appendix", "lx"):
        cell = finding.cell
        assert finding.derived == finding.value
        assert lx[cell.age, 1 if cell.duration is None else 0] == pytest.approx(finding.value, 1e-5)


def test_experience_adds_to_the_printed_totals():
    frame = experience([shipped(SOURCE)])
    assert schemas.Experience.failures(frame) == []
    groups = frame.groupby(["experience_id", "exposure_type"])
    totals = groups[["exposure", "deaths", "expected_deaths"]].sum()
    assert {key: row.tolist() for key, row in totals.iterrows()} == {
        ("LIC1961-64-d0", "initial"): [1_095_462, 1_892, 1_887],
        ("LIC1961-64-d1", "initial"): [12_113_408, 42_510, 43_417],
        ("LIC1961-64-d3", "initial"): [9_757_692, 37_455, 0],
        ("LIC1961-64-female", "central"): [513_907, 1_258, 0],
        ("LIC1961-64-nonmedical", "central"): [3_691_180, 4_926, 0],
    }
    assert frame[["exposure", "deaths"]].notna().all(axis=None)


def test_expected_deaths_are_reproduced_from_the_exposures():
    def verdicts(table):
        return Counter(f.verdict for f in findings(table, "expected_deaths") if f.cell.is_one_age)

    assert verdicts("4") == {"exact": 65}
    assert verdicts("6") == {"exact": 38, "within_tolerance": 3}


@pytest.mark.parametrize("step", [-1, 1])
@pytest.mark.parametrize("age", [33, 78, 90, 94, 96, 97, 99, 100])
def test_a_last_digit_is_held_where_the_formula_is_loosest(tmp_path, age, step):
    publication = read_publication(copy_shipped(SOURCE, tmp_path))
    cells = publication.scan.cells
    for index, cell in enumerate(cells):
        if (cell.table, cell.quantity, cell.age, cell.duration) == ("LIC1961-64", "qx", age, None):
            cells[index] = cell._replace(text=f".{cell.read().digits + step:05}")
    assert reconcile(publication).problems


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("tables/1.tsv", "9,398", "9,399", "LIC1961-64-d3 exposure: printed 9,757,692"),
        ("tables/4.tsv", "\t1001\t", "\t1002\t", "LIC1961-64-d1 deaths at age 40"),
        ("tables/appendix.tsv", "\t00331\t", "\t00332\t", "erratum lic-487-7 is stale"),
        ("recipes.yaml", "B: 0.0000380658", "B: 0.0000380758", "LIC1961-64 qx at age 70"),
        ("errata.yaml", "value: 'all 60'", "value: 'all'", "has no value at age 60"),
    ],
)
def test_damage_is_named(tmp_path, file, old, new, message):
    folder = copy_shipped(SOURCE, tmp_path)
    replace_once(folder / file, old, new)
    assert message in "\n".join(worked_out(folder).problems)
