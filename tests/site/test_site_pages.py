"""The site of the shipped catalogue, in a browser."""

import contextlib
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from manual import ROOT, blocks_of

PAGES = [
    ("/", {}),
    ("/table", {"id": "AM80(5)"}),
    ("/table", {"id": "IM80"}),
    ("/table", {"id": "IM80U90"}),
    ("/compare", {"a": "AM80", "b": "IM80B35"}),
    ("/sources", {}),
    ("/source", {"id": "cmi-wp35"}),
    ("/versions", {}),
]


@pytest.fixture(scope="module")
def site(shipped, tmp_path_factory):
    """Written by the command that docs/site.md shows."""
    (block,) = (
        b for b in blocks_of((ROOT / "docs/site.md").read_text("utf-8")) if b.language == "sh"
    )
    folder = tmp_path_factory.mktemp("site")
    with contextlib.chdir(folder):
        shipped(*block.text.split()[1:])
    return folder / "site"


def test_the_command_writes_a_page_for_every_table(site, db):
    ((tables,),) = db.sql("SELECT count(*) FROM mortality_tables").fetchall()
    assert (site / "index.html").is_file()
    assert len(list(site.glob("data/tables/*.js"))) == tables


def rates(db, id):
    rows = db.execute("SELECT age, duration, qx FROM rates WHERE table_id = ?", [id]).fetchall()
    return {(age, duration): q for age, duration, q in rows}


def results(page):
    return page.locator(".results a").all_inner_texts()


def test_search_open_and_compare(site, visit, cells, db, shipped):
    page = visit(site)
    page.get_by_label("Search").fill("s1pma")
    assert results(page) == ["S1PMA", "S1PMA_H", "S1PMA_L"]
    page.get_by_role("link", name="S1PMA", exact=True).click()
    expect(page.locator("#chart path.curve")).to_be_visible()
    shown = cells(page, "Rates of S1PMA")
    assert {(int(row[0]), 0): float(row[1]) for row in shown} == rates(db, "S1PMA")
    expect(page.locator("#rates mark", has_text="0.118666")).to_be_visible()
    scanned, line, erratum = db.execute(
        """SELECT printed_text, line, erratum_id FROM printed_values
           WHERE table_id = 'S1PMA' AND quantity = 'qx' AND age = 86"""
    ).fetchone()
    restored = ["86", scanned, "0.118666", "q", str(line), "A11", "restored"]
    assert restored in cells(page, f"Cells of erratum {erratum}")
    expect(page.locator(".erratum", has_text=erratum)).to_contain_text("model-labelled")

    page.get_by_role("link", name="Compare with").click()
    page.get_by_label("Standard", exact=True).fill("PMA80C10")
    page.keyboard.press("Enter")
    expect(page.locator("#curves path.curve")).to_have_count(2)
    expect(page.locator("#percentage path.curve")).to_be_visible()
    shown = cells(page, "S1PMA as a percentage of PMA80C10")
    for row, pair in zip(shown, shipped.json("compare", "PMA80C10", "S1PMA"), strict=True):
        age, b, a, percent, difference = map(float, row)
        assert (b, a) == (rates(db, "S1PMA")[age, 0], rates(db, "PMA80C10")[age, 0])
        assert (age, difference) == (pair["age"], pair["difference"])
        assert percent == pytest.approx(100 * pair["ratio"], abs=0.005)

    page.go_back()
    page.go_back()
    expect(page.locator("h1")).to_have_text("S1PMA")
    page.go_back()
    expect(page.get_by_label("Search")).to_have_value("s1pma")
    page.go_forward()
    expect(page.locator("h1")).to_have_text("S1PMA")


def test_the_curve_meets_the_axes_at_the_tables_rates(site, visit):
    page = visit(site, "/table", id="PML80C10")
    path = page.locator("#chart path.line-0").get_attribute("d")
    left, top = map(float, path[1:].split("L")[65 - 16].split())

    def place(label, axis):
        return float(page.locator("#chart").get_by_text(label, exact=True).get_attribute(axis))

    assert left == pytest.approx((place("60", "x") + place("70", "x")) / 2, abs=0.1)
    decades = (place("0.01", "y") - 4 - top) / (place("0.01", "y") - place("0.1", "y"))
    assert 0.01 * 10**decades == pytest.approx(0.017175, rel=0.005)


def test_a_select_table_by_attained_age_and_by_age_at_selection(site, visit, cells, db):
    page = visit(site, "/table", id="am80 (5)")
    shown = cells(page, "Rates of AM80(5)")
    held = rates(db, "AM80(5)")
    assert {(int(r[0]), d): float(q) for r in shown for d, q in enumerate(r[1:]) if q} == held
    page.get_by_label("Rows").select_option("Age at selection")
    page.reload()
    shown = cells(page, "Rates of AM80(5)")
    assert {
        (int(row[-1]) - 5 + d, d): float(q) for row in shown for d, q in enumerate(row[1:-1]) if q
    } == held


def test_choosing_years_gives_the_published_figures(site, visit, cells):
    page = visit(site, "/table", id="PML80Base")
    page.get_by_label("Calendar year (C)").select_option("2010")
    assert ["65", "0.017175"] in [row[:2] for row in cells(page, "Rates of PML80C10")]
    page.get_by_label("Year of birth (B)").select_option("1935")
    assert ["80", "0.080852"] in [row[:2] for row in cells(page, "Rates of PML80B35")]
    page.get_by_label("Year of use (U)").select_option("1990")
    assert ["75", "8.504"] in [row[:2] for row in cells(page, "Annuities on PML80U90")]


def test_past_its_select_period_a_table_is_compared_on_its_ultimate(site, visit, cells, db):
    page = visit(site, "/compare", a="AM80(5)", b="AM80", duration=3)
    (row,) = [row for row in cells(page, "AM80 as a percentage of AM80(5)") if row[0] == "40"]
    assert (float(row[1]), float(row[2])) == (rates(db, "AM80")[40, 2], rates(db, "AM80(5)")[40, 3])
    assert Decimal(row[4]) == Decimal(row[1]) - Decimal(row[2])


def test_filters_and_words(site, visit, db):
    page = visit(site, kind="base", series="80", sex="female")
    page.get_by_label("Select or ultimate").select_option("Select")
    assert results(page) == ["AF80", "IF80Base"]
    page = visit(site, q="male amounts", source="cmi-wp35")
    wanted = db.sql(
        """SELECT table_id FROM mortality_tables
           WHERE source_id = 'cmi-wp35' AND sex = 'male' AND weighting = 'amounts'"""
    )
    assert set(results(page)) == {id for (id,) in wanted.fetchall()}


def test_counts_status_and_lineage_are_the_catalogues(site, visit, db):
    page = visit(site, "/table", id="PEML00")
    query = "SELECT verdict, count(*) FROM printed_values WHERE table_id = 'PEML00' GROUP BY 1"
    counts = dict(db.sql(query).fetchall())
    assert page.locator(".verdicts strong").all_inner_texts()[-4:] == [
        str(counts.get(name, 0))
        for name in ("exact", "within_tolerance", "restored", "printed_only")
    ]
    graded = db.sql("SELECT count(*) FROM rates WHERE table_id = 'PEML00' GROUP BY evidence")
    shown = page.locator(".verdicts strong").all_inner_texts()[:-4]
    assert sorted(map(int, shown)) == sorted(count for (count,) in graded.fetchall())
    expect(page.locator("#rates")).to_contain_text("extension at ages 20–49")
    for (citation,) in db.sql(
        "SELECT citation FROM sources WHERE source_id IN ('cmi-wp26', 'soa-00-series')"
    ).fetchall():
        expect(page.locator("#citation")).to_contain_text(citation)
    page = visit(site, "/table", id="PMA80Base")
    assert {"AM80", "PMA80"} <= set(page.locator("#lineage a").all_inner_texts())


def test_by_keyboard_alone(site, visit):
    page = visit(site)
    for key in ("Tab", "Enter", "Tab"):  # past the header, by its skip button
        page.keyboard.press(key)
    page.keyboard.type("S1PFL\n")
    expect(page.get_by_role("heading", name="S1PFL")).to_be_focused()
    page.get_by_role("link", name="Chart").press("Enter")
    for key in ("Tab", "End", *["ArrowLeft"] * 35):
        page.keyboard.press(key)
    expect(page.locator(".legend")).to_have_text("S1PFL 0.084366at age 85")


def test_every_kind_of_page_fits_a_phone_and_labels_its_controls(site, visit):
    for path, parameters in PAGES:
        page = visit(site, path, width=375, **parameters)
        expect(page.get_by_role("alert")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") == 375, page.url
        assert page.locator("input, select").evaluate_all("all => all.every(c => c.labels.length)")


def test_a_wrong_address_says_what_is_wrong(site, visit):
    expect(visit(site, "/table", id="NONE").get_by_role("alert")).to_contain_text("the id NONE")
    page = visit(site, "/compare", a="PMA80", b="S1PMA")
    expect(page.get_by_role("alert")).to_contain_text("PMA80 has no single rate for each age")


def test_downloads_are_what_export_writes(site, visit, shipped, tmp_path):
    for id, count in (("AM80(5)", 3), ("IM80B35", 1)):
        links = visit(site, "/table", id=id).locator("#downloads a").all()
        assert len(links) == count
        for path in (site / link.get_attribute("href") for link in links):
            shipped("export", id, "--to", tmp_path / path.name)
            assert path.read_bytes() == (tmp_path / path.name).read_bytes()
