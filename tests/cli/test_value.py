from decimal import Decimal

import pytest
from pytest import approx

from mortcat.api.catalogue import Catalogue
from mortcat.valuation import lives


@pytest.fixture
def rows(shipped):
    return lambda words: shipped.json("value", *words.split())


@pytest.fixture
def one(rows):
    def only(words):
        (row,) = rows(words)
        return row

    return only


@pytest.mark.parametrize("table", ["AM80", "PMA80U90", "SLIC2001-05"])
def test_the_usual_values_are_those_of_the_macro(rows, shipped, table):
    macro = shipped.json("sql", f"FROM life_functions('{table}', -0.01) WHERE is_ultimate")
    found = rows(f"{table} --age all --interest -1%")
    for row, expected in zip(found, macro, strict=True):
        assert row == approx(expected | {"table_id": table, "interest": -0.01})


@pytest.mark.parametrize("printed", ["5.1", "5.4"])
def test_premiums_and_policy_values_are_as_printed(one, db, printed):
    cells = db.execute(
        "SELECT table_id, quantity, age, duration, interest, qualifier, value FROM printed_values "
        "WHERE source_id = 'cmir10' AND printed_table = ? AND verdict = 'exact' QUALIFY "
        "row_number() OVER (PARTITION BY quantity, split_part(qualifier, 'elapsed', 1) "
        "ORDER BY line DESC, column_number) = 1",
        [printed],
    ).fetchall()
    assert len(cells) >= 5
    for table, function, age, duration, interest, qualifier, expected in cells:
        terms = " ".join(f"--{t}" for t in (qualifier or "").replace(",", "").split())
        terms = terms.replace("until_age", "until-age")
        words = f"{table} --age {age} --duration {duration} --interest {interest} {terms}"
        places = max(4, -Decimal(str(expected)).as_tuple().exponent)  # the columns' units differ
        assert round(one(f"{words} -f {function}")[function], places) == expected


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        ("PML80(B=1935) --age 65 --interest 5%", 9.756),
        ("PML80 --calendar-year 2000 --age 65 --interest 0.05", 9.578),
        ("PML80 --year-of-use 1990 --age 75 --interest 0", 8.504),
        ("PML80 --year-of-entry 1990 --age 75 --interest 0", 8.504),
        (
            "PML80Base --improvement 80 --base-year 1980 --birth-year 1935 --age 65 --interest 5%",
            9.756,
        ),
    ],
)
def test_projected_annuities_are_as_printed(one, words, printed):
    assert round(one(words)["annuity_immediate"], 3) == printed


def test_the_table_is_made_as_the_options_say(one):
    def q(words):
        return one(f"{words} -f qx")["qx"]

    male, female = q("S1PMA --age 70"), q("S1PFA --age 70")
    rated = q("S1PMA --age 72 --multiplier 75% --years-younger 2 --addition 0.001")
    assert rated == approx(0.75 * male + 0.001)
    assert q("S1PMA --age 70 --blend S1PFA --blend-weight 30%") == approx(0.7 * male + 0.3 * female)
    improved = q("S1PMA --age 70 --improvement 1.5% --base-year 2003 --birth-year 1960")
    assert improved == approx(male * 0.985**27)
    assert male < q("S1PMA --age 70 --age-basis last") < q("S1PMA --age 71")
    dead = one("S1PMA --age 70.6 --years 0.1")["nqx"]
    assert dead == approx(0.1 * male / (1 - 0.6 * male))
    alive = one("S1PMA --age 70.6 --years 0.1 --assumption constant_force")["survival"]
    assert alive == approx((1 - male) ** 0.1)


def test_annuity_terms_keep_their_identities(one):
    def due(words="", interest="4%"):
        return one(f"AM80 --age 50 --interest {interest} {words}")["annuity_due"]

    assert due("--until-age 65") + due("--deferred 15") == approx(due())
    assert due("--deferred 5 --until-age 65") == approx(due("--term 15") - due("--term 5"))
    assert due("--guaranteed 2") == approx(1 + 1 / 1.04 + due("--deferred 2"))
    assert due("--escalation 4%") == approx(due(interest="0"))
    assert due("--frequency 12 --method woolhouse") == approx(due() - 11 / 24)
    limited = one("AM80 --age 50 --interest 4% --premium-term 15")["net_premium"]
    assert limited == approx((1 - 0.04 / 1.04 * due()) / due("--term 15"))


def test_two_lives(one, catalog):
    first = "PMA80C10 --age 65 --interest 4%"
    both = f"{first} --second-table IF80C10 --age-difference -3 --second-duration 0"
    joint, last, reversion = (
        one(f"{both} --second-multiplier 0.9 --status {status}")["annuity_due"]
        for status in ("joint_life", "last_survivor", "reversionary")
    )
    x = one(first)["annuity_due"]
    y = one("IF80C10 --age 62 --duration 0 --interest 4% --multiplier 0.9")["annuity_due"]
    assert (last, reversion) == approx((x + y - joint, y - joint))
    with Catalogue(catalog) as opened:
        pair = opened.table("PMA80C10").life(65), opened.table("IF80C10").adjusted(0.9).life(62, 0)
    assert joint == approx(lives.joint_life(*pair).annuity_due(0.04))


def test_policy_values_run_from_issue_past_the_last_select_age(rows, one):
    first, later = rows("AM80 --age 80 --duration 0 --interest 4% --elapsed 0,20")
    then = one("AM80 --age 100 --interest 4%")["annuity_due"]
    now = one("AM80 --age 80 --duration 0 --interest 4%")["annuity_due"]
    assert (first["policy_value"], later["policy_value"]) == approx((0, 1 - then / now))


def test_grids(shipped, rows):
    words = "value PML80C00 --age 60-70:5 --interest 0%,5% -f annuity_immediate"
    *_, heading, _, _, line, _ = shipped(*words.split()).stdout.splitlines()
    assert heading.split() == ["age", "0%", "5%"]
    assert float(line.split()[2]) == approx(9.578, abs=5e-4)
    found = rows("S1PMA --age 118-120 --term all --interest 4%")
    assert [row["age"] + row["term"] for row in found] == [119, 120, 121, 120, 121, 121]
    assert rows("S1PMA --age all --until-age 65 --interest 4%")[-1]["age"] == 64


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("format", ["table", "csv", "json"])
def test_an_open_table_names_its_closing_rule(shipped, db, format):
    query = "SELECT closing_rule FROM mortality_tables WHERE table_id = 'SLIC2001-05'"
    (rule,) = db.execute(query).fetchone()
    for tables in ("SLIC2001-05", "AM80 --second-table SLIC2001-05 --second-age 60"):
        done = shipped(*f"value {tables} --age 65 --interest 5% --format {format}".split())
        assert rule in done.stdout
        assert not done.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--interest 5", "ambiguous"),
        ("--interest nan", "0.05"),
        ("", "--interest"),
        ("--interest 5% -f qx", "effect"),
        ("--interest 5% -f assurance --guaranteed 5", "effect"),
        ("--interest 5% -f annuity_due,net_premium --deferred 5", "deferred"),
        ("--interest 5% --method woolhouse", "--frequency"),
        ("--interest 5% --term 5 --until-age 70", "both"),
        ("--interest 5% --second-multiplier 2", "--second-table"),
        ("--interest 5% --birth-year 1960", "double-entry"),
        ("--interest 5% --improvement 1% --birth-year 1960", "--base-year"),
        ("--interest 5% --blend-weight 0.3", "--blend"),
        ("--interest 5% --multiplier 2 --multiplier 3", "times"),
    ],
)
def test_no_option_is_ignored(shipped, words, cause):
    assert cause in shipped("value", "AM80", "--age", 65, *words.split(), status=2).stderr


@pytest.mark.parametrize(
    ("words", "valid"),
    [
        ("--age 115-125", "16 to 120"),
        ("--age 125 --term all", "16 to 120"),
        ("--age all --duration 1", "only duration 0"),
        ("--age 70 --until-age 65", "70 or more"),
    ],
)
def test_what_is_outside_the_table_is_refused(shipped, words, valid):
    assert valid in shipped("value", "S1PMA", "--interest", "4%", *words.split(), status=1).stderr


@pytest.mark.parametrize("younger", [3, -2])
@pytest.mark.parametrize("table", ["S1PMA --improvement 1.5% --base-year 2002", "PMA80"])
def test_a_rated_life_keeps_its_own_calendar_years(one, table, younger):
    life = f"{table} --interest 2% -f annuity_due"
    unrated = one(f"{life} --age {65 - younger} --year-of-use 2026")["annuity_due"]
    for year in ("--birth-year 1961", "--year-of-use 2026"):
        row = one(f"{life} --age 65 --years-younger {younger} {year}")
        assert (row["annuity_due"], row["age_rating"]) == (approx(unrated, rel=1e-13), "life")
    if younger == 3 and table != "PMA80":
        assert round(unrated, 4) == 20.1979


def test_rating_a_table_named_by_its_id_shifts_its_ages(one, shipped):
    words = "PMA80(B=1961) --age 65 --interest 2% --years-younger 3"
    row, shifted = one(words), one("PMA80(B=1961) --age 62 --interest 2%")
    assert (row["annuity_due"], row["age_rating"]) == (approx(shifted["annuity_due"]), "table")
    assert "are shifted" in shipped("value", *words.split()).stdout
    own_years = words.replace("(B=1961)", " --birth-year 1961")
    assert "its own calendar years" in shipped("value", *own_years.split()).stdout
