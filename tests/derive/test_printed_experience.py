"""Exposures and deaths: what is checked, and what is published."""

import pytest
import yaml

import mortcat_schemas as schemas
from made_sources import erratum, worked_out, write_scan, write_yaml
from mortcat.build.relations.experience import experience

COLUMNS = [
    {"key": "age"},
    {"quantity": "exposure"},
    {"quantity": "deaths"},
    {"quantity": "crude_rate", "decimals": 3},
    {"quantity": "expected_deaths", "table": "FLAT"},
    {"quantity": "actual_over_expected", "table": "FLAT", "scale": 100},
]
ROWS = [
    "Up to 59\t40\t1\t.025\t8\t13",
    "60\t1,000\t210\t.210\t200\t105",
    "61\t500\t-\t-\t100\t-",
    "62-64\t100\t30\t.300\t20\t150",
    "65 and over\t-\t-\t\t-",
    "60-64\t1,600\t240\t.150\t320\t75",
    "All ages\t1,640\t241\t.147\t328\t73",
]


def made(folder, lines=ROWS, columns=COLUMNS, exposure="initial", **layout):
    """A source with one experience, and a table whose q is 0.2 at every age."""
    write_scan(folder, lines, columns, **{"experience": "X", "decimals": 0} | layout)
    source = yaml.safe_load((folder / "source.yaml").read_text(encoding="utf-8"))
    facts = {"name": "Made lives", "exposure": exposure, "period": 1990}
    write_yaml(folder / "source.yaml", source | {"experiences": {"X": facts}})
    flat = [{"segments": [{"method": "constant", "ages": [60, 64], "value": 0.2}]}]
    write_yaml(folder / "recipes.yaml", {"tables": {"FLAT": {"name": "Flat", "columns": flat}}})
    return worked_out(folder)


def changed(old, new):
    assert sum(row.count(old) for row in ROWS) == 1
    return [row.replace(old, new) for row in ROWS]


def test_only_the_narrowest_bands_are_published(tmp_path):
    source = made(tmp_path)
    assert source.problems == []
    frame = experience([source])
    assert schemas.Experience.failures(frame) == []
    rows = frame[["age", "to_age", "exposure", "deaths", "expected_deaths"]].fillna(-1)
    assert rows.to_numpy().tolist() == [
        [-1, 59, 40, 1, 8],
        [60, 60, 1000, 210, 200],
        [61, 61, 500, 0, 100],
        [62, 64, 100, 30, 20],
        [65, -1, 0, 0, 0],
    ]
    described = frame[["exposure_type", "table_id", "period"]].drop_duplicates()
    assert described.to_numpy().tolist() == [["initial", "FLAT", "1990"]]


def test_no_experience_is_a_valid_relation():
    assert schemas.Experience.failures(experience([])) == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (".210", ".211", "line 102: X crude_rate at age 60: printed .211; the recipe gives 0.210"),
        ("\t200\t", "\t201\t", "expected_deaths at age 60: printed 201; the recipe gives 200"),
        ("\t105", "\t106", "actual_over_expected at age 60: printed 106; the recipe gives 105"),
        ("1,640", "1,641", "line 107: X exposure: printed 1,641; the recipe gives 1640"),
        ("\t240", "\t239", "deaths at age 60, to age 64: printed 239; the recipe gives 240"),
        ("\t328", "\t332", "expected_deaths: printed 332; the recipe gives 328"),
        ("60-64", "60-63", "its ages cut across those of Table 1, line 104"),
        ("62-64", "64-62", "the band ends before it begins"),
        ("\t100\t30", "\t-\t30", "a crude rate needs deaths and an exposure above nil"),
    ],
)
def test_a_figure_that_does_not_fit_is_named(tmp_path, old, new, message):
    assert message in "\n".join(made(tmp_path, changed(old, new)).problems)


@pytest.mark.parametrize(("ratio", "fits"), [(145, False), (146, True), (154, True), (155, False)])
def test_a_ratio_may_differ_by_the_rounding_of_expected_deaths(tmp_path, ratio, fits):
    """30/20.5 is 146.3% and 30/19.5 is 153.8%."""
    assert (made(tmp_path, changed("\t150", f"\t{ratio}")).problems == []) == fits


@pytest.mark.parametrize(("ratio", "fits"), [("199", False), ("7,023", True)])
def test_expected_deaths_printed_as_nil_bound_the_ratio_below(tmp_path, ratio, fits):
    assert (made(tmp_path, [f"26-30\t\t1\t\t0\t{ratio}"]).problems == []) == fits


def test_central_exposure_takes_the_central_rate(tmp_path):
    """Under uniform deaths, 1,000 lives with q = 0.2 live 900 years and 200 die."""
    assert made(tmp_path, ["60\t900\t\t\t200"], exposure="central").problems == []


def test_a_misprinted_total_is_recorded_and_not_published(tmp_path):
    errata = [erratum("misprint", 107, 2, "1,642", "1,640")]
    source = made(tmp_path, changed("1,640", "1,642"), errata=errata)
    assert source.problems == []
    assert [(f.value, f.derived) for f in source.findings if f.erratum] == [(1642, 1640)]
    assert experience([source])["exposure"].sum() == 1640


def test_a_figure_printed_twice_must_agree_and_is_published_once(tmp_path):
    assert len(made(tmp_path, ["60\t10\t1", "60\t10\t1"]).observations) == 1
    assert "the recipe gives 10" in made(tmp_path, ["60\t10\t1", "60\t11\t1"]).problems[0]


def test_rows_gives_the_ages_of_a_line_with_no_usable_label(tmp_path):
    rows = {101: {"to_age": 59}, 102: {"age": 60, "and_over": True}, 103: {"age": None}}
    blocks = [{"columns": COLUMNS, "rows": rows}]
    source = made(tmp_path, ["Young\t5\t1", "Old\t7\t2", "Both\t12\t3"], blocks=blocks)
    assert source.problems == []
    assert experience([source])["exposure"].tolist() == [5, 7]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"exposure": None}, "must say whether its `exposure` is initial or central"),
        ({"experience": "Y"}, "Y is not among the source's `experiences`"),
        ({"experience": None}, "gives this cell no `experience`"),
        ({"columns": [*COLUMNS[:4], {"quantity": "expected_deaths"}, {}]}, "no `table`"),
        ({"columns": [*COLUMNS[:5], {}]}, "the quantity of an experience is one of"),
        ({"columns": [*COLUMNS[:5], COLUMNS[5] | {"table": "NO"}]}, "no table is named NO"),
    ],
)
def test_an_incomplete_declaration_is_refused(tmp_path, change, message):
    assert message in "\n".join(made(tmp_path, **change).problems)
