"""Sites of small catalogues: odd ids, an old format, versions, and the output folder."""

import errno
import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from made_catalogues import edited, prepared
from made_sources import gompertz_rate, write_source
from mortcat.present.rows import every_digit
from mortcat.present.site import changes, tables
from mortcat.present.site.files import source_stem, table_stem
from mortcat.store.publish import publish

SCRIPT = "<script>alert(1)</script>"
ODD = "a/../../b (1)."
SITE = Path("site")


@pytest.fixture
def old(terminal):
    """Two versions from before the relations warnings and other_tables."""
    with zipfile.ZipFile(Path(__file__).parents[1] / "store" / "format-1.zip") as archive:
        archive.extractall()


@pytest.mark.usefixtures("nothing_shipped")
def test_markup_in_the_catalogue_is_shown_as_text(terminal, visit, cells):
    folder = write_source(Path("raw"), table="MADE")
    write_source(Path("raw"), "odd", ODD)
    for name, words in (("recipes.yaml", "Made lives"), ("source.yaml", "A table made for tests")):
        (folder / name).write_text((folder / name).read_text().replace(words, SCRIPT))
    Path("mine.csv").write_text("age,qx\n60,0\n61,0.00000012345678901234\n62,0.3\n")
    terminal("add", "mine.csv", "--id", "MINE")
    frames, hashes = prepared(Path("raw"))
    # A source cannot give a table such an id, but the site does not rely on that.
    frames = edited(frames, lambda _, frame: frame.replace("MADE", SCRIPT))
    publish(Path("catalog"), Path("raw"), frames, hashes)
    terminal("site", "--to", SITE)
    page = visit(SITE, q="<script>")
    page.get_by_role("link", name=SCRIPT).click()
    expect(page.locator("h1")).to_have_text(SCRIPT)
    expect(page.locator(".subtitle")).to_have_text(SCRIPT)
    assert float(cells(page, f"Rates of {SCRIPT}")[0][1]) == round(gompertz_rate(60), 6)
    assert (SITE / page.locator("#downloads a").first.get_attribute("href")).is_file()
    expect(visit(SITE, "/source", id="made").locator("h1")).to_have_text(SCRIPT)
    page = visit(SITE, "/compare", a=ODD, b=SCRIPT)
    expect(page.locator("h1")).to_have_text(f"{SCRIPT} against {ODD}")
    expect(page.locator("main script")).to_have_count(0)
    page = visit(SITE, "/table", id="MINE")
    assert [row[1] for row in cells(page, "Rates of MINE")] == [
        "0",
        "0.00000012345678901234",
        "0.3",
    ]
    expect(page.locator("main")).to_contain_text("Whole-life values take q = 1 at age 63")
    expect(page.locator("figcaption")).to_contain_text("Rates of zero cannot be drawn")


@pytest.mark.usefixtures("nothing_shipped")
def test_a_large_catalogue_has_workbooks_only_for_publications(terminal, monkeypatch):
    write_source(Path("raw"))
    Path("mine.csv").write_text("age,qx\n60,0.01\n61,1\n")
    terminal("add", "mine.csv", "--id", "MINE")
    publish(Path("catalog"), Path("raw"), *prepared(Path("raw")))
    for most, workbooks in ((2, {"MADE", "MINE"}), (1, {"MADE"})):
        monkeypatch.setattr(tables, "MOST_WORKBOOKS", most)
        terminal("site", "--to", SITE)
        assert {path.stem for path in SITE.rglob("*.xlsx")} == workbooks


def test_ids_become_safe_and_distinct_file_names():
    ids = [
        SCRIPT,
        "../x",
        "a/b",
        "a.b",
        "a b",
        "a-b",
        "A(5)",
        ".",
        "μ",
        "ν",
        "x" * 300,
        "NUL",
        "a\n",
    ]
    stems = [*map(table_stem, ids), source_stem("made"), source_stem("Made")]
    assert len({stem.lower() for stem in stems}) == len(stems)
    assert all(re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_~-]{0,59}", stem) for stem in stems)
    assert "NUL" not in stems


def test_a_rate_keeps_every_digit():
    assert [every_digit(q, 6) for q in (1.0, 1e-5, 0.1234567)] == [
        "1.000000",
        "0.000010",
        "0.1234567",
    ]
    assert [every_digit(q) for q in (100.0, 0.1 + 0.2)] == ["100", "0.30000000000000004"]


def test_an_old_format_and_what_a_version_changed(old, terminal, visit, cells, monkeypatch):
    before = f"{gompertz_rate(65):.6f}"
    monkeypatch.setattr(changes, "MOST_ROWS", 3)
    terminal("site", "--to", SITE)
    page = visit(SITE, "/versions")
    assert cells(page, "Changed rates")[0][:5] == ["MADEBase", "65", "0", before, "0.019075"]
    total = sum(row["rates"] for row in terminal.json("diff", 1, 2, "--summary"))
    expect(page.locator("#changes")).to_contain_text(f"the first 3 of {total}.")
    assert "made/tables/1.tsv" in cells(page, "Changes by table")[0][-1]
    terminal("site", "--to", SITE, "--version", 1)
    page = visit(SITE, "/table", id="MADEBase")
    assert ["65", before] in [row[:2] for row in cells(page, "Rates of MADEBase")]


def test_a_new_site_replaces_an_earlier_one_whole(old, terminal, snapshot):
    terminal("site", "--to", "fresh/site", "--version", 1)
    terminal("site", "--to", SITE)
    terminal("site", "--to", SITE, "--version", 1)
    assert snapshot(SITE) == snapshot(Path("fresh/site"))
    assert not list(Path().glob(".mortcat*"))


def test_nothing_of_the_users_is_lost(old, terminal, snapshot):
    terminal("site", "--to", SITE)
    Path("mine").mkdir()
    for path in ("mine/index.html", "site/data/notes.txt"):
        Path(path).write_text("mine")
    before = snapshot(Path())
    for to, words in (
        ("mine", "this is not a site, and it holds index.html"),
        ("site", "also holds data/notes.txt"),
        ("mine/index.html", "not a folder"),
        ("mine/index.html/site", "cannot be written"),
        ("raw/site", "among the sources"),
        ("catalog/versions/3", "never change"),
    ):
        assert words in terminal("site", "--to", to, status=1).stderr
    assert snapshot(Path()) == before


def test_a_failure_leaves_the_earlier_site(old, terminal, snapshot, monkeypatch):
    def full_disk(reader):
        raise OSError(errno.ENOSPC, "No space left on device")

    terminal("site", "--to", SITE, "--version", 1)
    before = snapshot(Path())
    monkeypatch.setattr(tables, "files", full_disk)
    assert "No space left" in terminal("site", "--to", SITE, status=1).stderr
    assert snapshot(Path()) == before
