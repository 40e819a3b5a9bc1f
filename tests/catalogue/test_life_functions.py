"""The SQL macros, against CMI Report 10, the NumPy functions and the commutation identities."""

import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

import mortcat
from conftest import Terminal
from made_catalogues import publish_from
from mortcat.actuarial.arrays import round_to
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.life_table import curtate_expectations, survivors
from mortcat.actuarial.rates import Rates
from mortcat.store.database import macro_text

LIFE_TABLE = ["qx", "px", "mux", "lx", "dx", "curtate_ex", "complete_ex"]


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
        ("'AM80(B=1960)', 0.04", "AM80 is not a double-entry table"),
        ("'PMA80(C=1979)', 0.04", "not projected back before 1980"),
        ("'AM80', -1", "interest must be"),
        ("'AM80', NULL", "interest must be"),
    ],
)
def test_a_wrong_call_is_an_error_and_not_an_empty_table(db, call, message):
    with pytest.raises(duckdb.Error, match=message):
        db.sql(f"SELECT count(*) FROM life_functions({call})").fetchall()


@pytest.mark.parametrize(
    ("cut", "published"), [("im80 (b=1935)", "IM80B35"), ("PMA80(C=2010)", "PMA80C10")]
)
def test_a_year_that_is_worked_out_equals_the_published_one(db, cut, published):
    for query in ("FROM life_functions(?, 0.04)", "SELECT * EXCLUDE table_id FROM table_rates(?)"):
        found, expected = (db.execute(query, [id]).df() for id in (cut, published))
        pd.testing.assert_frame_equal(found, expected, rtol=1e-13, atol=0)


@pytest.mark.parametrize("cut", ["IM80(B=2005)", "PMA80(C=2400)", "IF80(U=2150)"])
def test_years_beyond_those_stored_have_the_rates_and_values_of_python(db, catalog, cut):
    table = mortcat.open(catalog).table(cut)
    query = "FROM table_rates($1) JOIN life_functions($1, 0.04) USING (age, duration)"
    rows = db.execute(query, [cut]).df()
    age, duration = rows["age"], rows["duration"]
    assert rows["qx"].tolist() == table.qx(age, duration).tolist()
    np.testing.assert_allclose(rows["annuity_due"], table.annuity_due(age, 0.04, duration), 1e-13)


def test_an_attached_catalogue_is_named_and_never_mistaken_for_another(catalog):
    call = "SELECT annuity_immediate FROM m.life_functions('PML80B35', 0.05{}) WHERE age = 65"
    with duckdb.connect() as own:
        own.execute(f"ATTACH '{catalog / 'catalog.duckdb'}' AS m (READ_ONLY)")
        assert round(own.execute(call.format(", catalog := 'm'")).fetchone()[0], 3) == 9.756
        for relation in ("mortality_tables", "rates", "projected_rates", "projection_bases"):
            own.execute(f"CREATE VIEW {relation} AS FROM m.{relation}")
        own.execute("CREATE TABLE versions AS SELECT 2 AS version, 'another' AS content_hash")
        with pytest.raises(duckdb.Error, match="another version"):
            own.execute(call.format("")).fetchall()


class Reference:
    """The life tables of one double-entry table, from its relations and the NumPy functions."""

    def __init__(self, db, id):
        self.listing, self.listed, self.formula = (
            db.execute(f"FROM {relation} WHERE table_id = ?", [id]).df()
            for relation in ("mortality_tables", "projected_rates", "projection_bases")
        )
        (self.listing,) = self.listing.itertuples()
        self.years_back = max(self.formula.years_back, default=0)
        first_age = self.formula.age.min() if self.years_back else self.listing.min_age
        self.ages = np.arange(first_age, self.listing.max_age + 1)
        ages = self.listing.break_ages
        self.breaks = [] if pd.isna(ages) else [int(age) for age in ages.split(",")]

    def rates(self, years, years_back=0):
        """The rate of each age in its own calendar year."""
        first, formula, listed = self.ages[0], self.formula, self.listed
        q = np.full((self.listing.select_period + 1, len(self.ages)), np.nan)
        if len(formula):
            elapsed = years[formula.age - first] - formula.from_year
            remaining = (1 - formula.fraction) ** (elapsed / formula.years)
            factor = formula.limit_factor + (1 - formula.limit_factor) * remaining
            values = np.where(formula.base_qx == 1, 1, np.minimum(formula.base_qx * factor, 1))
            if not pd.isna(self.listing.decimals):
                values = round_to(values, int(self.listing.decimals), formula.ties[0])
            q[formula.duration, formula.age - first] = np.where(
                elapsed < -years_back, np.nan, values
            )
        listed = listed[listed.calendar_year == years[listed.age - first]]
        q[listed.duration, listed.age - first] = listed.qx
        return Rates(first, q)

    def life_table(self, letter, year):
        years = year + self.ages * (letter == "B")
        own = self.rates(years).between(self.listing.min_age, self.listing.max_age)
        own = own.between(own.ages[~np.isnan(own.q).all(axis=0)][0], own.max_age)
        if letter == "U":
            mu, curtate = np.full((2, *own.q.shape), np.nan)
            for index, age in enumerate(own.ages):
                generation = self.mu_and_curtate(year - age + self.ages, own.min_age)
                mu[:, index], curtate[:, index] = (values[:, index] for values in generation)
            lx = np.full(own.q.shape, np.nan)
        else:
            mu, curtate = self.mu_and_curtate(years, own.min_age)
            lx = survivors(own, self.listing.radix)
        complete = curtate + 0.5
        if self.listing.expectation_rule == "euler_maclaurin":
            complete -= np.minimum(np.nan_to_num(mu), 3) / 12
        index, duration = np.nonzero(~np.isnan(own.q.T))
        grids = own.q, 1 - own.q, mu, lx, lx * own.q, curtate, complete
        columns = {
            name: grid[duration, index] for name, grid in zip(LIFE_TABLE, grids, strict=True)
        }
        return pd.DataFrame({"age": own.ages[index], "duration": duration, **columns})

    def mu_and_curtate(self, years, first_age):
        rates = self.rates(years, self.years_back)
        own = rates.between(first_age, rates.max_age)
        mu = force_from_rates(rates if self.years_back else own, self.breaks)
        return mu[:, -len(own.ages) :], curtate_expectations(own)


def assert_cuts_agree(db, id, cuts):
    """The cuts are joined to the macro, as a portfolio's are. Each sum has at most 121 terms."""
    reference, ids = Reference(db, id), [f"{id}({cut})" for cut in cuts]
    query = "SELECT r.* FROM unnest(?) t(id), table_rates(t.id) r ORDER BY r.age, r.duration"
    rows = db.execute(query, [ids]).df()
    for cut, name in zip(cuts, ids, strict=True):
        expected = reference.life_table(cut[0], int(cut[2:]))
        found = rows.loc[rows.table_id == name, expected.columns].reset_index(drop=True)
        pd.testing.assert_frame_equal(
            found, expected, check_dtype=False, rtol=1e-12, atol=0, obj=name
        )


@pytest.mark.parametrize("id", ["AM80(5)", "S1PMA", "IM80B35"])
def test_a_stored_table_has_its_stored_life_table(db, id):
    columns = ", ".join(["age", "duration", *LIFE_TABLE])
    stored = db.execute(f"SELECT {columns} FROM rates WHERE table_id = ? ORDER BY ALL", [id])
    assert stored.fetchall() == db.execute(f"SELECT {columns} FROM table_rates(?)", [id]).fetchall()


@pytest.mark.parametrize("id", ["PMA80", "IM80"])
def test_the_life_tables_of_a_published_family(db, id):
    assert_cuts_agree(
        db, id, ["C=1980", "C=2400", "B=1861", "B=1963", "B=2005", "U=1981", "U=2150"]
    )


def test_a_published_year_of_use_has_the_life_table_of_its_year(db):
    query = "SELECT * EXCLUDE table_id FROM table_rates(?)"
    found, expected = (db.execute(query, [id]).fetchall() for id in ("IF80U80", "IF80(U=1980)"))
    assert found == expected


SAVED = {
    "JOINED": "S1PML --then S1PMA --from-age 65 --then-multiplier 70% --improvement 1.5%",
    "SHORT-RUN": "S1PML --then S1PMA --from-age 119 --improvement 1% --decimals 6",
    "SELECT-5": "AM80(5) --then AM80(5) --from-age 60 --then-multiplier 90% --improvement 80",
    "SELECT-8": "LONG --improvement 2%",
    "OLD-AGES": "S1PMA --improvement SCALE",
}


@pytest.fixture(scope="module")
def saved(built, tmp_path_factory):
    """The shipped sources, an imported grid, and bases that are saved with `derive`."""
    folder = shutil.copytree(built, tmp_path_factory.mktemp("saved") / "project")
    project = mortcat.Project(raw=folder / "raw", catalog=folder / "catalog")
    terminal = Terminal("--raw", project.raw, "--catalog", project.catalog)
    ages = np.arange(50, 121)
    q = np.minimum(0.004 * 1.09 ** (ages - 50), 0.9).round(6)
    files = {
        "LONG": {f"q[x]+{n}": np.roll(q, -n) * (0.6 + 0.05 * n) for n in range(8)}
        | {"qx+8": np.roll(q, -8)},
        "GRID": {str(year): q * 0.98 ** (year - 2000) for year in range(2000, 2031)},
        "SCALE": {"improvement": 0.02 - ages / 10_000},
    }
    for id, columns in files.items():
        rows = pd.DataFrame({"age": ages, **columns}).round(8)
        rows.head(40 if id == "LONG" else None).to_csv(folder / f"{id}.csv", index=False)
        project.add(folder / f"{id}.csv", id=id, quantity="q" if id == "GRID" else None)
    publish_from(project.raw, project.catalog)
    for id, steps in SAVED.items():
        base_year = 1980 if id == "SELECT-5" else 2002
        terminal("derive", *steps.split(), "--base-year", base_year, "--save", id)
    terminal("derive", "GRID", "--multiplier", "90%", "--save", "ENDING")
    terminal("derive", "IM80", "--save", "UNCHANGED")
    publish_from(project.raw, project.catalog)
    with duckdb.connect(project.catalog / "catalog.duckdb", read_only=True) as connection:
        yield connection


@pytest.mark.parametrize("id", [*SAVED, "GRID", "ENDING", "UNCHANGED"])
def test_the_life_tables_of_saved_and_imported_tables(saved, id):
    assert_cuts_agree(saved, id, ["C=2030", "B=1915", "B=1960", "U=2003", "U=2030"])


@pytest.mark.parametrize("seed", range(12))
def test_life_tables_with_gaps_breaks_and_extreme_rates(db, seed):
    """Rates that no real table has, so that every rule for l and μ is reached."""
    random = np.random.default_rng(seed)
    select_period, first_age = [0, 1, 2, 4, 5, 7][seed % 6], -2 if seed % 2 else 0
    places = pd.MultiIndex.from_product(
        [range(2000, 2025), range(first_age, 16), range(select_period + 1)],
        names=["calendar_year", "age", "duration"],
    ).to_frame(index=False)
    extreme = random.choice([0, 1e-9, 0.97, 1, np.nan], len(places))
    usual = random.uniform(0.1, 0.3, len(places))
    rates = places.assign(qx=np.where(random.random(len(places)) < 0.12, extreme, usual)).dropna()
    breaks = ",".join(map(str, sorted(random.choice(18, seed % 4, replace=False)))) or None
    listing = db.sql("FROM mortality_tables WHERE table_id = 'PMA80'").df()
    listing = listing.assign(
        select_period=select_period, min_age=0, max_age=15, base_year=2000, decimals=9, radix=500.0
    ).assign(break_ages=breaks, expectation_rule="euler_maclaurin")
    # Odd seeds have a formula that also serves the ages below zero. Even seeds have a list.
    formula = rates.query("calendar_year == 2000").rename(
        columns={"calendar_year": "from_year", "qx": "base_qx"}
    )
    formula = formula.assign(limit_factor=0.5, fraction=0.6, years=20.0, ties="up", years_back=2)
    with duckdb.connect() as own:
        for name, rows, is_used in [
            ("mortality_tables", listing, True),
            ("projection_bases", formula, first_age < 0),
            ("projected_rates", rates, first_age == 0),
            ("rates", db.sql("FROM rates LIMIT 1").df(), False),
            ("versions", pd.DataFrame({"version": [1], "content_hash": ""}), True),
        ]:
            own.register("given", rows.assign(table_id="PMA80"))
            own.execute(f"CREATE TABLE {name} AS FROM given WHERE {is_used}")
        own.execute(macro_text())
        assert_cuts_agree(own, "PMA80", ["C=2000", "B=1995", "B=2012", "U=2001", "U=2005"])


@pytest.mark.parametrize("id", ["SELECT-5(C=2030)", "JOINED(B=1960)", "IM80(U=2150)"])
def test_life_functions_agrees_with_the_life_table(saved, id):
    rows = saved.execute(
        "FROM table_rates($1) JOIN life_functions($1, 0) USING (age, duration)", [id]
    ).df()
    np.testing.assert_allclose(rows["commutation_d"], rows["lx"], rtol=1e-13)
    np.testing.assert_allclose(rows["annuity_immediate"], rows["curtate_ex"], rtol=1e-13)
