"""Scale MP-2021 and the IRS's tables, against the figures of 26 CFR 1.430(h)(3)-1."""

import pandas as pd
import pytest

import mortcat
from made_catalogues import publish_from
from made_sources import RAW, copy_shipped, replace_once
from reference_data import reference
from soa_files import add_from_collection

each_sex = pytest.mark.parametrize("sex", ["male", "female"])


def rates_of(db, id):
    return dict(db.execute("SELECT age, qx FROM rates WHERE table_id = ?", [id]).fetchall())


def cells_of(db, id):
    query = "SELECT key_1, key_2, value FROM other_values WHERE table_id = ?"
    return {(age, year): value for age, year, value in db.execute(query, [id]).fetchall()}


def as_cells(frame):
    return frame.set_index(["age", "year"]).improvement.to_dict()


@each_sex
def test_scale_mp_2021_in_every_cell(db, sex):
    published = as_cells(reference("scale-mp-2021.csv").query("gender == @sex"))
    assert cells_of(db, f"MP-2021-{sex}") == published


@each_sex
def test_scale_mp_2021_ends_at_its_long_term_rates(db, sex):
    cells = cells_of(db, f"MP-2021-{sex}")
    assert cells.keys() == {(age, year) for age in range(20, 121) for year in range(1951, 2038)}
    assert [cells[age, 2037] for age in (20, 62, 80, 95, 115)] == [0.0135, 0.0135, 0.011, 0.004, 0]


def test_younger_ages_take_the_first_row_of_the_scale(catalog):
    with mortcat.open(catalog) as catalogue:
        base = catalogue.table("IRS-430-base-annuitant-male")
        later = base.projected(2012, catalogue.scale("MP-2021-male")).calendar_year(2030)
        assert later.qx(0) / base.qx(0) == pytest.approx(later.qx(20) / base.qx(20), rel=1e-12)


@each_sex
def test_the_base_tables_and_weights(db, sex):
    printed = reference("irs-430.csv").set_index("age")
    for status in ("annuitant", "non-annuitant"):
        column = printed[f"{sex}_{status.replace('-', '_')}"]
        assert rates_of(db, f"IRS-430-base-{status}-{sex}") == column.to_dict()
    weights = pd.read_csv(RAW / "irs-430" / "weights.csv", index_col="age")
    assert weights[sex].to_dict() == printed[f"{sex}_weight"].to_dict()


def test_a_second_copy_holds_every_base_rate(db):
    query = "SELECT evidence, count(*) FROM rates WHERE table_id LIKE 'IRS-430-base-%' GROUP BY ALL"
    assert db.sql(query).fetchall() == [("corroborated", 4 * 121)]


def test_the_rates_that_differ_from_pri_2012_are_no_disputes(terminal, nothing_shipped):
    project = mortcat.Project()
    for id in ("soa-mp-2021", "irs-430"):
        copy_shipped(id, project.raw)
    add_from_collection(project, 3531, 3532, 3533, 3534, 3559, 3560, 3599, 3600)
    publish_from(project.raw, project.catalog)
    assert terminal.json("sql", "FROM disputes") == []
    assert terminal.json("sql", "FROM warnings WHERE kind = 'duplicate'") == []


@each_sex
def test_the_adjusted_scale_in_every_cell(db, sex):
    published = as_cells(reference("irs-adjusted-scale.csv").query("sex == @sex"))
    cells = cells_of(db, f"IRS-430-scale-{sex}")
    assert {key: rate for key, rate in cells.items() if key[1] >= 2013} == published


def test_the_improvements_in_the_example_of_paragraph_b3(db):
    cells = cells_of(db, "IRS-430-scale-male")
    printed = [0.0071, 0.0047, 0.0029, 0.0017, 0.0009, 0.0001, -0.0001, 0.0001, 0, 0, 0, 0]
    assert [cells[68, year] for year in range(2013, 2025)] == printed


@pytest.mark.parametrize(
    ("age", "year", "printed"),
    [
        (68, 2024, 0.01393),
        (69, 2025, 0.01507),
        (70, 2026, 0.01635),
        (85, 2030, 0.08146),
        (85, 2031, 0.08086),
    ],
)
def test_the_worked_examples(catalog, age, year, printed):
    with mortcat.open(catalog) as catalogue:
        table = catalogue.table(f"IRS-430-annuitant-male(C={year})")
        assert table.qx(age) == pytest.approx(printed, abs=0.000005)


@each_sex
def test_the_static_rates_of_2024(db, sex):
    printed = reference("irs-430.csv").set_index("age")[f"{sex}_static_2024"]
    assert rates_of(db, f"IRS-430-static-{sex}-2024") == printed.to_dict()


def test_the_build_checks_2024_against_the_print_and_claims_no_more(db):
    query = """SELECT table_id LIKE '%static%2024', evidence, count(*) FROM rates
               WHERE regexp_matches(table_id, '^IRS-(430-static|417e)') GROUP BY ALL ORDER BY ALL"""
    assert db.sql(query).fetchall() == [(False, "derived", 19 * 121), (True, "corroborated", 242)]


def test_a_wrong_weight_is_a_dispute(terminal, nothing_shipped):
    project = mortcat.Project()
    copy_shipped("soa-mp-2021", project.raw)
    replace_once(copy_shipped("irs-430", project.raw) / "weights.csv", "0.3821", "0.8321")
    publish_from(project.raw, project.catalog)
    assert terminal.json("sql", "SELECT table_id, age, expected_qx FROM disputes") == [
        {"table_id": "IRS-430-static-male-2024", "age": 60, "expected_qx": 0.00458}
    ]


def test_the_417e_table_of_2024(db):
    printed = reference("irs-430.csv").set_index("age").unisex_417e_2024.dropna().to_dict()
    assert len(printed) == 106
    assert printed.items() <= rates_of(db, "IRS-417e-2024").items()


def test_the_417e_table_rounds_a_half_up(db):
    rates = rates_of(db, "IRS-417e-2024")
    assert [rates[age] for age in (15, 65, 85, 117)] == [0.00013, 0.0074, 0.07327, 0.49998]


@pytest.mark.parametrize("year", range(2024, 2031))
def test_each_year_has_its_sex_and_its_caveat(db, year):
    for name, sex in [
        ("430-static-male", "male"),
        ("430-static-female", "female"),
        ("417e", "unisex"),
    ]:
        query = "SELECT sex, caveat, min_age, max_age FROM mortality_tables WHERE table_id = ?"
        [(stated, caveat, *ages)] = db.execute(query, [f"IRS-{name}-{year}"]).fetchall()
        assert (stated, ages) == (sex, [0, 120])
        assert "one unit in the last place" in caveat and "supersede" in caveat
