"""The SQL macro, against CMI Report 10, the NumPy recursion and the commutation identities."""

import duckdb
import numpy as np
import pytest


@pytest.mark.parametrize(
    ("table", "age", "interest", "printed"),
    [("PML80C00", 65, 0.05, 9.578), ("PML80B35", 65, 0.05, 9.756), ("pml80 u90", 75, 0, 8.504)],
)
def test_annuities_of_the_report(db, table, age, interest, printed):
    query = "SELECT annuity_immediate FROM life_functions(?, ?) WHERE age = ?"
    assert round(db.execute(query, [table, interest, age]).fetchone()[0], 3) == printed


@pytest.mark.parametrize("table", ["AM80(5)", "IF80B50", "S1PMA"])
def test_at_no_interest_the_annuity_is_the_curtate_expectation(db, table):
    rows = db.execute(
        """SELECT annuity_immediate, curtate_ex, assurance FROM rates
           LEFT JOIN life_functions($1, 0) USING (age, duration) WHERE table_id = $1""",
        [table],
    ).df()
    np.testing.assert_allclose(rows["annuity_immediate"], rows["curtate_ex"], rtol=1e-13)
    assert rows["assurance"].isna().equals(rows["curtate_ex"].isna())
    assert rows["assurance"].isna().sum() == (3 if table == "AM80(5)" else 0)  # selected after 90
    np.testing.assert_allclose(rows["assurance"].dropna(), 1, rtol=1e-13)


@pytest.mark.parametrize("table", ["IM80U79", "WA80U80"])
def test_year_of_use_values_agree_with_the_macro(db, table):
    rows = db.execute(
        """SELECT u.annuity_due AS stored, f.annuity_due AS macro, f.commutation_d
           FROM year_of_use_values u LEFT JOIN life_functions($1, 0.1) f USING (age, duration)
           WHERE table_id = $1 AND interest = 0.1""",
        [table],
    ).df()
    assert len(rows) >= 105
    np.testing.assert_allclose(rows["macro"], rows["stored"], rtol=1e-13)
    assert rows["commutation_d"].isna().all()


def test_commutation_columns_are_sums_of_each_other(db):
    rows = db.sql("FROM life_functions('AM80', 0.04) WHERE is_ultimate ORDER BY age DESC").df()
    for part, total in ("dn", "ns", "cm", "mr"):
        summed = rows[f"commutation_{part}"].cumsum()
        np.testing.assert_allclose(rows[f"commutation_{total}"], summed, rtol=1e-12)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("'AM8', 0.04", "no table has the id AM8"),
        ("'PMA80', 0.04", "double-entry"),
        ("'AM80', -1", "interest must be"),
        ("'AM80', NULL", "interest must be"),
    ],
)
def test_a_wrong_call_is_an_error_and_not_an_empty_table(db, call, message):
    with pytest.raises(duckdb.Error, match=message):
        db.sql(f"SELECT count(*) FROM life_functions({call})").fetchall()
