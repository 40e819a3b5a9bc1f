"""Every release must open format-1.zip: two versions and their sources. Never regenerate it."""

import zipfile
from pathlib import Path

import pytest

import mortcat
from made_sources import gompertz_rate


@pytest.fixture(autouse=True)
def _unpacked(terminal, nothing_shipped):
    with zipfile.ZipFile(Path(__file__).with_name("format-1.zip")) as archive:
        archive.extractall()


def test_it_opens_whole(terminal):
    terminal("verify")
    assert [row["format_version"] for row in terminal.json("versions")] == [1, 1]
    assert {row["table_id"] for row in terminal.json("list")} == {"MADEBase", "OTHER", "LONG"}
    rates = [terminal.json("show", "MADEBase", "--age", 65, "--version", n) for n in (1, 2)]
    assert [row["qx"] for (row,) in rates] == [round(gompertz_rate(65), 6), 0.019075]
    assert "0.074169" in terminal("explain", "OTHER", "--age", 62).stdout
    assert "made/tables/1.tsv" in terminal("diff", 1, 2).stdout
    (row,) = terminal.json("sql", "FROM life_functions('OTHER', 0) WHERE age = 69")
    assert row["annuity_immediate"] == pytest.approx(1 - round(gompertz_rate(69), 6))


def test_its_sources_build_on_top_of_it_to_the_same_rates(terminal, snapshot):
    before = snapshot(Path("catalog/versions"))
    terminal("build")
    assert before.items() <= snapshot(Path("catalog/versions")).items()
    terminal("verify")
    latest = terminal.json("versions")[-1]["version"]
    assert not [cell for cell in terminal.json("diff", 2, latest) if cell["column_name"] == "qx"]


def test_it_opens_in_python():
    for version, rate in ((1, round(gompertz_rate(65), 6)), (2, 0.019075)):
        with mortcat.open("catalog", version) as catalogue:
            assert catalogue.table("MADEBase").qx(65) == rate
            other = catalogue.table("OTHER")
    with pytest.warns(mortcat.OpenTableWarning):
        assert other.annuity_immediate(69, 0) == pytest.approx(1 - round(gompertz_rate(69), 6))
