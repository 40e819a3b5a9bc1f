from pathlib import Path

import pytest

A, B, C = 0.0005, 0.00003, 1.1
AGES = range(40, 80)


def makeham_force(age):
    """μ integrated over the year."""
    return A + B * C**age * (C - 1) / 0.09531017980432493


def write_data(heading="age,central exposure,deaths", ages=AGES, extra=""):
    """Deaths exactly as the law expects, so that a fit must return its parameters."""
    rows = [f"{age},100000,{100000 * makeham_force(age):.6f}" for age in ages]
    Path("data.csv").write_text("\n".join([heading, *rows, extra]))
    return "data.csv"


def parameters(terminal, *arguments):
    rows = terminal.json("graduate", *arguments, "--law", "makeham", "--show", "parameters")
    return [row["value"] for row in rows]


def test_a_file_needs_no_catalogue(terminal):
    assert parameters(terminal, write_data()) == pytest.approx([A, B, C], rel=1e-5)


def test_census_counts_give_the_exposure(terminal):
    rows = [f"{age},{100000 * makeham_force(age):.6f},40000,55000,50000" for age in AGES]
    Path("census.csv").write_text("\n".join(["age,deaths,2020,2021,2022", *rows]))
    assert parameters(terminal, "census.csv") == pytest.approx([A, B, C], rel=1e-5)


def test_zero_exposure_and_missing_ages_are_reported_and_do_no_harm(terminal):
    data = write_data(ages=[age for age in AGES if age != 50], extra="90,0,0")
    assert parameters(terminal, data) == pytest.approx([A, B, C], rel=1e-5)
    notes = terminal("graduate", data, "--law", "makeham").stderr
    assert "50" in notes
    assert "90" in notes


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"heading": "age,exposure,deaths"}, "--exposure initial"),
        ({"ages": [60, 61]}, "ages"),
        ({"extra": "90,0,3"}, "age 90"),
        ({"extra": "90,many,3"}, "data.csv:42"),
        ({"heading": "age,lives,gone"}, "deaths"),
    ],
)
def test_refusals(terminal, data, message):
    assert message in terminal("graduate", write_data(**data), "--law", "makeham", status=1).stderr


def test_laws_are_compared_in_one_table(shipped):
    laws = "--law", "makeham", "--law", "perks", "--law", "linear", "--reference", "AM80"
    rows = shipped.json("graduate", "slic2001-05", "--ages", "20-65", *laws)
    assert [row["law"] for row in rows] == ["makeham", "perks", "linear"]
    assert [row["chi_squared_p"] > 0.05 for row in rows[:2]] == [False, True]  # Appendix 6


def test_actual_and_expected_are_those_of_sql(shipped, db):
    *bands, total = shipped.json("ae", "SLIC2001-05", "--against", "AM80", "--band", 10)
    actual, expected = db.execute(
        """SELECT sum(deaths), sum(exposure * qx) FROM experience e JOIN rates r USING (age)
           WHERE experience_id = 'SLIC2001-05' AND r.table_id = 'AM80' AND is_ultimate"""
    ).fetchone()
    assert total["actual"] == sum(band["actual"] for band in bands) == actual == 19833
    assert total["ratio"] == pytest.approx(100 * actual / expected)
    assert "16 to 120" in shipped("ae", "SLIC2001-05", "--against", "S1PMA", status=1).stderr


def test_a_saved_graduation_is_published_with_its_data(terminal, nothing_shipped):
    terminal("graduate", write_data(), "--law", "makeham", "--save", "MINE", "--save-ages", "30-90")
    Path("data.csv").unlink()
    terminal("build")
    rows = terminal.json("show", "MINE")
    assert [row["status"] == "graduated" for row in rows] == [age in AGES for age in range(30, 91)]
    assert terminal.json("ae", "MINE", "--against", "MINE")[-1]["ratio"] == pytest.approx(100)
    (step,) = terminal.json("sql", "SELECT detail FROM derivations WHERE min_age = 40")
    assert "maximum likelihood to data.csv, ages 40 to 79" in step["detail"]
