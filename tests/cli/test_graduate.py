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


def write_pair(year=2000):
    """Males die at twice the rate of females, and the open age would spoil any fit."""

    def write(name, subject, year, figures):
        rows = [f"{year} {age} {figures(age)}" for age in AGES]
        heading = f"Nowhere, {subject} (period 1x1)\n\nYear Age Female Male"
        Path(name).write_text("\n".join([heading, *rows, f"{year} 80+ 9000 9000"]))

    write("d.txt", "Deaths", 2000, lambda age: f"{100000 * makeham_force(age):.6f} " * 2)
    write("e.txt", "Exposure to risk", year, lambda age: "100000 50000")
    return "d.txt", "--exposures", "e.txt"


def test_deaths_and_exposures_from_two_files(terminal):
    pair = write_pair()
    for part, times in (("2000-female", 1), ("2000-male", 2)):
        fitted = parameters(terminal, *pair, "--part", part)
        assert fitted == pytest.approx([times * A, times * B, C], rel=1e-5)
    notes = terminal("graduate", *pair, "--part", "2000-male", "--law", "makeham").stderr
    assert "Age 80+ is left out" in notes
    assert "2000-female, 2000-male" in terminal("graduate", *pair, status=1).stderr
    assert "--exposures" in terminal("graduate", "d.txt", "--part", "2000-male", status=1).stderr
    assert "no deaths" in terminal("graduate", "e.txt", status=1).stderr


def test_exposures_of_another_period_are_refused(terminal):
    words = *write_pair(2001), "--part", "2000-male", "--column", "male"
    assert "is 2001" in terminal("graduate", *words, status=1).stderr


def test_exposures_from_the_catalogue(shipped, db, tmp_path):
    (path := tmp_path / "deaths.csv").write_text("age,deaths\n40,7\n41,9\n")
    total = shipped.json("ae", path, "--exposures", "SLIC2001-05", "--against", "AM80")[-1]
    (expected,) = db.execute(
        """SELECT sum(exposure * qx) FROM experience e JOIN rates r USING (age)
           WHERE age IN (40, 41) AND experience_id = 'SLIC2001-05'
           AND r.table_id = 'AM80' AND is_ultimate"""
    ).fetchone()
    assert total["ratio"] == pytest.approx(100 * 16 / expected)


def test_the_exposure_flag_beside_the_folders(terminal):
    data = write_data("age,exposure,deaths", extra="90,0,3")
    flags = "--exposure", "central", "--ages", "40-79", "--catalog", "elsewhere"
    assert parameters(terminal, data, *flags) == pytest.approx([A, B, C], rel=1e-5)


def test_crude_rates_that_make_no_table_do_no_harm(terminal):
    rows = [f"{age},100000,{100000 * makeham_force(age):.6f},#DIV/0!" for age in AGES]
    Path("crude.csv").write_text("\n".join(["age,central exposure,deaths,qx", *rows]))
    assert parameters(terminal, "crude.csv") == pytest.approx([A, B, C], rel=1e-5)
