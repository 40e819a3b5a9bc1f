"""One basis gives one answer, by every route.

The routes are: unsaved at the terminal, unsaved in Python (as a basis and as a chain of `Table`
methods), saved and read in Python, saved and read in SQL, and exported. A projected basis is saved
both whole and cut. Ordered steps are also added as a recipe file, explained, and held against plain
arithmetic on one rate at a time.
"""

import random
import shutil
import warnings

import numpy as np
import pandas as pd
import pytest
import yaml

import made_recipes
import mortcat
from mortcat.tables.recipe import BasisStep, Project
from mortcat.tables.scale_steps import ScaleStep

FUNCTIONS = ["qx", "lx", "mux", "curtate_ex", "complete_ex", "annuity_due"]
INTEREST = 0.03
# The routes multiply in different orders, and a stored formula repeats a yearly factor.
TOLERANCE = {"rtol": 1e-12, "atol": 1e-15}
SEEDS = range(40)

BASE_TABLES = ["S1PMA", "S1PML", "S1PFA", "PMA80Base", "IM80Base", "AM80", "PEFL00", "OPEN"]
DOUBLE_ENTRY = ["PMA80", "PFA80", "IM80"]
CUTS = {"calendar_year": "C", "birth_year": "B", "year_of_use": "U"}
KNOWN_FAULTS = [
    ("S1PML", {"then": "S1PMA", "from_age": 65, "then_multiplier": 0.7, "decimals": 6}),
    ("PMA80Base", {"multiplier": 1.0}),
    ("S1PMA", {}),
    ("S1PMA", {"improvement": 0.015, "base_year": 2002, "birth_year": 1960}),
    ("LIC1961-64", {"multiplier": 0.9}),
    ("PMA80", {"birth_year": 1935}),
    ("IM80", {"years_younger": -15, "birth_year": 1970}),
    ("PMA80", {"decimals": 8, "year_of_use": 1980}),
    ("PMA80", {"then": "PFA80", "from_age": 70, "year_of_use": 2030}),
]


def random_basis(seed):
    draw = random.Random(seed)
    is_double_entry = draw.random() < 0.25
    table, steps = draw.choice(DOUBLE_ENTRY if is_double_entry else BASE_TABLES), {}
    others = BASE_TABLES + (DOUBLE_ENTRY if is_double_entry else [])

    def maybe(chance, **options):
        steps.update(options if draw.random() < chance else {})

    maybe(0.4, then=draw.choice(others), from_age=draw.randint(55, 80))
    maybe(0.6 if "then" in steps else 0, then_multiplier=draw.choice([0.7, 1.0, 1.25]))
    maybe(0.4, blend=draw.choice(others), blend_weight=draw.choice([0.0, 0.3, 0.5, 1.0]))
    if not is_double_entry:
        maybe(0.3 if "blend" in steps else 0, pivot_age=draw.randint(60, 75))
        maybe(0.2, age_basis=draw.choice(["nearest", "last", "next"]))
        scale = draw.choice(["80", 0.0125, 0.0, "BY-AGE", "BY-YEAR"])
        maybe(0.6, improvement=scale, base_year=draw.choice([2002, 2010]), hold_ends=True)
    maybe(0.5, multiplier=draw.choice([0.85, 1.0, 1.4]))
    maybe(0.3, years_younger=draw.choice([-20, -3, 2]))
    maybe(0.2, addition=0.0005)
    maybe(0.4, decimals=draw.choice([4, 6, 8]))
    if is_double_entry or "improvement" in steps:
        kind = draw.choice(list(CUTS))
        steps[kind] = draw.randint(1935, 1990) if kind == "birth_year" else draw.randint(2010, 2090)
    return table, steps


CASES = [*KNOWN_FAULTS, *map(random_basis, SEEDS)]


def cut_of(steps):
    return next(((kind, steps[kind]) for kind in CUTS if kind in steps), None)


def saved_ids(number, steps):
    """The ids to save, each with its steps and the id that then names the table."""
    whole = {name: value for name, value in steps.items() if name not in CUTS}
    if (cut := cut_of(steps)) is None:
        return [(f"B{number}", whole, f"B{number}")]
    ids = [(f"B{number}", whole, f"B{number}({CUTS[cut[0]]}={cut[1]})")]
    return ids if cut[0] == "year_of_use" else [*ids, (f"B{number}CUT", steps, f"B{number}CUT")]


@pytest.fixture(scope="module")
def project(built, tmp_path_factory):
    folder = shutil.copytree(built, tmp_path_factory.mktemp("routes") / "project")
    project = mortcat.Project(folder / "raw", folder / "catalog")
    ages = np.arange(30, 106)
    q = np.round(1 - np.exp(-4e-5 * 1.095**ages), 7)
    project.add({"age": ages, "qx": q}, id="OPEN", age_basis="nearest")
    project.add({"age": ages, "improvement": np.round(0.03 - ages / 4000, 5)}, id="BY-AGE")
    years = {str(y): np.round(0.01 + np.sin(ages * y) / 200, 4) for y in range(2000, 2030)}
    project.add({"age": ages, **years}, id="BY-YEAR", quantity="improvement")
    project.build()
    (folder / "factors.csv").write_text(made_recipes.FACTORS_FILE)
    (folder / "ordered.yaml").write_text(yaml.dump(made_recipes.RECIPE))
    project.add(folder / "ordered.yaml")
    with project.open() as catalogue, warnings.catch_warnings(action="ignore"):
        for number, (table, steps) in enumerate(CASES):
            for id, own, _ in saved_ids(number, steps):
                project.save(mortcat.derive_basis(table, catalogue=catalogue, **own), id)
    project.build()
    return project


@pytest.fixture(scope="module")
def catalogue(project):
    with project.open() as catalogue:
        yield catalogue


def by_methods(catalogue, table, steps):
    """The basis as a chain of calls on a `Table`."""
    cut, younger = cut_of(steps), steps.get("years_younger", 0)

    def cut_from(projected):
        return getattr(projected, cut[0])(cut[1] + (younger if cut[0] == "birth_year" else 0))

    def parent(id):
        found = cut_from(catalogue.projected(id)) if id in DOUBLE_ENTRY else catalogue.table(id)
        return found.to_age_basis(steps["age_basis"]) if "age_basis" in steps else found

    made = parent(table)
    if "then" in steps:
        made = made.then(parent(steps["then"]), steps["from_age"], steps.get("then_multiplier", 1))
    if "blend" in steps:
        made = made.blended(parent(steps["blend"]), steps["blend_weight"], steps.get("pivot_age"))
    if (scale := steps.get("improvement")) is not None:
        if isinstance(scale, float):
            scale = mortcat.ImprovementScale([scale], 0, hold_ends=True)
        else:
            scale = None if scale == "80" else catalogue.scale(scale, hold_ends=True)
        made = cut_from(made.projected(steps["base_year"], scale))
    return made.adjusted(steps.get("multiplier", 1), younger, steps.get("addition", 0))


def figures_of(table):
    rows = table.to_pandas()
    valued = rows[rows.curtate_ex.notna()]
    annuities = table.annuity_due(valued.age, INTEREST, valued.duration)
    return rows.assign(annuity_due=pd.Series(annuities, valued.index))


def at_the_terminal(terminal, project, table, steps, expected):
    """Each duration in turn, at the ages where the life has every rate that it would meet."""
    flags = [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
        for name, value in steps.items()
    ]
    names = [name for name in FUNCTIONS if expected[name].notna().any()]
    rows = []
    for duration, column in expected.dropna(subset="annuity_due").groupby("duration"):
        ages = ",".join(map(str, column.age))
        options = ["--age", ages, "--duration", duration, "--interest", INTEREST]
        options += ["-f", ",".join(names), "--catalog", project.catalog]
        rows += terminal.json("value", table, *flags, *options)
    return pd.DataFrame(rows)


def in_sql(catalogue, id):
    return catalogue.sql(
        f"SELECT r.*, f.annuity_due FROM table_rates('{id}') r "
        f"JOIN life_functions('{id}', {INTEREST}) f USING (age, duration)"
    )


def assert_agree(route, found, expected, names=FUNCTIONS, every_row=True):
    keys = ["age", "duration"]
    found, expected = (rows.set_index(keys).sort_index() for rows in (found, expected))
    expected = expected if every_row else expected.loc[found.index]
    assert list(found.index) == list(expected.index), route
    for name in names:
        ours = found[name].astype(float) if every_row or name in found else np.nan
        np.testing.assert_allclose(ours, expected[name], **TOLERANCE, err_msg=f"{route}: {name}")


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("number", range(len(CASES)))
def test_every_route_gives_the_same_figures(number, project, catalogue, terminal):
    table, steps = CASES[number]
    saved = saved_ids(number, steps)
    expected = figures_of(catalogue.table(saved[0][2]))

    found = at_the_terminal(terminal, project, table, steps, expected)
    assert_agree("the terminal", found, expected, every_row=False)
    for _, own, id in saved:
        unsaved = mortcat.derive_basis(table, catalogue=catalogue, **own).table
        if isinstance(unsaved, mortcat.ProjectedTable):
            kind, year = cut_of(steps)
            unsaved = getattr(unsaved, kind)(year)
        assert_agree(f"{id} unsaved", figures_of(unsaved), expected)
        assert_agree(f"{id} in Python", figures_of(catalogue.table(id)), expected)
        assert_agree(f"{id} in SQL", in_sql(catalogue, id), expected)
        exported = pd.read_parquet(catalogue.export(id, "out.parquet").path)
        if "year_of_use" in steps:  # which exports annuities at no interest
            exported["curtate_ex"] = exported.annuity_immediate
            assert_agree(f"{id} exported", exported, expected, ["curtate_ex"])
        else:
            assert_agree(f"{id} exported", exported, expected, FUNCTIONS[:-1])
    is_joined_by_year = "year_of_use" in steps and "then" in steps and table in DOUBLE_ENTRY
    if "decimals" not in steps and not is_joined_by_year:  # which no method does
        assert_agree("methods", figures_of(by_methods(catalogue, table, steps)), expected)


def test_the_cases_draw_on_every_step():
    used = {name for _, steps in CASES for name in steps}
    assert used == set(vars(mortcat.Basis())) - {"from_age_basis", "year_of_entry"}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("id", made_recipes.RECIPE["bases"])
def test_every_route_gives_the_same_figures_for_ordered_steps(id, project, catalogue, monkeypatch):
    monkeypatch.chdir(project.raw.parent)
    recipe = made_recipes.RECIPE["bases"][id]
    unsaved = mortcat.derive_basis(
        recipe["table"], steps=recipe["steps"], catalogue=catalogue
    ).table
    is_projected = isinstance(unsaved, mortcat.ProjectedTable)
    cut = f"{id}(B=1975)" if is_projected else id
    expected = figures_of(catalogue.table(cut))

    assert_agree(
        "unsaved", figures_of(unsaved.birth_year(1975) if is_projected else unsaved), expected
    )
    assert_agree("SQL", in_sql(catalogue, cut), expected)
    exported = pd.read_parquet(catalogue.export(cut, f"{id}.parquet").path)
    assert_agree("exported", exported, expected, FUNCTIONS[:-1])
    plain = made_recipes.plain_rates(catalogue, recipe)
    for row in expected[expected.age.isin([55, 66, 83, 97])].itertuples():
        q = plain(row.duration, row.age, 1975 + row.age)
        assert row.qx == pytest.approx(q, rel=TOLERANCE["rtol"]), row
    links = catalogue.explain(cut, row.age, duration=row.duration).records()
    last_step = [link for link in links if link["kind"] == "step" and link["parent"] == 1][-1]
    assert last_step["value"] == pytest.approx(q, rel=TOLERANCE["rtol"])


@pytest.mark.parametrize("id", made_recipes.RECIPE["scales"])
def test_every_route_gives_the_same_scale(id, project, catalogue, monkeypatch):
    monkeypatch.chdir(project.raw.parent)
    recipe = made_recipes.RECIPE["scales"][id]
    unsaved = mortcat.derive_scale(recipe["scale"], recipe["steps"], catalogue=catalogue).scale
    np.testing.assert_array_equal(unsaved.rates, catalogue.scale(id).rates)
    exported = pd.read_parquet(catalogue.export(id, f"{id}.parquet", years=range(2015, 2070)).path)
    plain = made_recipes.plain_scale(catalogue, id)
    for row in exported.sample(40, random_state=0).itertuples():
        assert row.improvement == pytest.approx(plain(row.age, row.year), abs=TOLERANCE["atol"])
    assert catalogue.explain(id, row.age, year=row.year).records()[0]["value"] == row.improvement


def test_the_recipes_draw_on_every_kind_of_step_and_factor():
    def used(section):
        return [step for each in made_recipes.RECIPE[section].values() for step in each["steps"]]

    assert {name for step in used("bases") for name in step} == set(BasisStep.model_fields)
    assert {name for step in used("scales") for name in step} == set(ScaleStep.model_fields)
    projections = [step["project"] for step in used("bases") if "project" in step]
    assert {key for keys in projections for key in keys} == set(Project.model_fields)
    text = str(used("bases"))
    kinds = ["'by': 'age'", "'by': 'duration'", "'by': 'year'", "'file'", "'linear'", "'plus'"]
    assert [kind for kind in kinds if kind not in text] == []
