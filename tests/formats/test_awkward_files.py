"""Small files in the shapes of real publishers' files that are easy to misread."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
import yaml

import mortcat
from made_catalogues import publish_from
from made_sources import SAMPLES, replace_once
from mortcat.build.sources import SourceSet
from reference_data import reference_path

CASES = Path(__file__).with_name("cases")
BOTH = {("male", 0.011), ("female", 0.007)}


def case(number):
    return max(CASES.glob(f"{number}-*"))


def contents(path, **options):
    return mortcat.Project().add(path, dry_run=True, **options)._additions[0].contents


@pytest.mark.parametrize(
    ("number", "options", "first_rates"),
    [
        ("01", {}, {("male", 0.0111), ("female", 0.0051)}),
        ("02", {}, {("male", 0.11), ("female", 0.051)}),
        ("05", {}, BOTH | {("unisex", 0.009)}),
        *((number, {}, BOTH) for number in ("06a", "06b", "14", "21")),
        ("07", {"quantity": "q"}, {(None, q) for q in (0.011, 0.007, 0.012, 0.008, 0.009)}),
        ("08", {}, {(None, 0.05)}),
        ("09", {"quantity": "l"}, {(None, 0.01), (None, 0.009)}),
        ("10", {}, {("male", 0.017), ("male", 0.008), ("female", 0.012), ("female", 0.005)}),
        ("12", {}, {(None, 0.011), (None, 0.021)}),
        ("13", {}, {("male", 0.011)}),
        ("15", {}, {(None, 0.075472)}),
        ("16", {}, {(None, 0.011), (None, 0.010)}),
    ],
)
def test_the_sexes_and_first_rates(number, options, first_rates, terminal):
    tables = contents(case(number), **options).tables
    assert {(table.sex, round(table.rates.q[-1, 0], 6)) for table in tables} == first_rates


def test_bands_scales_grids_and_open_ages_reach_the_catalogue(terminal, nothing_shipped):
    project = mortcat.Project()
    with pytest.raises(mortcat.MortcatError, match="--improvement-sign"):
        project.add(case("03"))
    project.add(case("03"), id="SCALE", improvement_sign="negative")
    project.add(CASES / "03-base.csv", id="BASE")
    project.add(case("04"), id="BANDS"), project.add(case("20"), id="OPEN")
    project.add(case("22"), id="GRID", quantity="q")
    abridged = {"age": [60, 65, 70, 75], "nqx": [0.05, 0.08, 0.13, 0.2]}
    project.add(abridged, id="ABRIDGED", expand="smooth")
    publish_from(project.raw, project.catalog)
    with project.open() as catalogue:
        improved = catalogue.table("BASE").projected(2000, catalogue.scale("SCALE-male"))
        assert round(improved.qx(65, 2010), 6) == 0.008088
        assert list(catalogue.sql("FROM experience").to_age) == list(range(54, 80, 5))
        assert catalogue.table("OPEN").complete_expectation(100) == 2.5
        assert (
            catalogue.table("GRID(B=1965)").qx(66) == catalogue.table("GRID-2031").qx(66) == 0.0108
        )
        assert catalogue.table("ABRIDGED-single").nqx([60, 65, 70], 5) == pytest.approx(
            [0.05, 0.08, 0.13]
        )
    assert terminal.json("show", "ABRIDGED")[0]["to_age"] == 64
    assert (
        terminal.json("ae", "BANDS", "--against", "ABRIDGED", "--ages", "60-79")[-1]["actual"]
        == 507
    )
    assert terminal.json("graduate", "ABRIDGED", "--law", "gompertz")[0]["converged"]


VALUES = {
    "quantity": ["q", "l", "improvement"],
    "unit": ["percent", "per_mille"],
    "exposure": ["central"],
    "improvement-sign": ["negative"],
    "age-column": ["1"],
    "column": ["2"],
    "as-stated": [True],
    "hidden": [True],
}


@pytest.mark.parametrize("path", sorted(CASES.iterdir()), ids=lambda path: path.name)
def test_an_option_that_a_refusal_names_gets_the_file_further(path, terminal):
    def refusal(options):
        try:
            contents(path, **options)
        except mortcat.MortcatError as error:
            return str(error)

    def leads_on(options):
        if (message := refusal(options)) is None or "limit of" in message:
            return True
        named = {
            "columns" if flag == "column" else flag.replace("-", "_"): VALUES[flag]
            for flag in re.findall(r"--([a-z-]+)", message)
            if flag in VALUES
        }
        tries = (
            options | {name: value}
            for name in named.keys() - options.keys()
            for value in named[name]
        )
        return any(refusal(more) != message and leads_on(more) for more in tries)

    assert leads_on({})


def test_a_build_follows_the_reading_and_guesses_nothing(terminal, monkeypatch):
    mortcat.Project().add(case("05"), id="T")
    replace_once(
        Path("raw/t/source.yaml"),
        "column: 2, heading: Males qx, quantity: q",
        "column: 2, quantity: p",
    )
    monkeypatch.setattr("mortcat.ingest.formats.tabular.reader.read", None)
    assert SourceSet({"t": Path("raw/t")}).source("t").tables[0].rates.q[0, 0] == 0.989


@pytest.mark.parametrize("write", [round, lambda alive: f"{round(alive)}.0"])
def test_survivors_corroborate_rates_and_dispute_a_wrong_one(write, terminal):
    alive, lines = 100_000, ["age,qx,lx"]
    for age in range(60, 80):
        q = round(0.011 * 1.1 ** (age - 60), 5)
        lines.append(f"{age},{q + 0.001 * (age == 70):.5f},{write(alive)}")
        alive *= 1 - q
    Path("t.csv").write_text("\n".join(lines))
    (row,) = terminal.json("add", "t.csv", "--dry-run")
    assert row["checked"] == "18 corroborated, 1 disputed"
    assert not Path("raw").exists()


def test_a_misprinted_pdf_reads_whole_with_one_erratum(terminal, nothing_shipped):
    path = reference_path("irs-90cm.pdf")
    assert "page 1, line 31: age 68" in terminal("add", path, status=1).stderr
    erratum = {"id": "e1", "kind": "correction", "place": {"page": 1, "line": 31}}
    erratum |= {
        "scanned": "68",
        "value": "58",
        "evidence": "It follows 57.",
        "labelled_by": "model",
    }
    Path("e.yaml").write_text(yaml.safe_dump({"errata": [erratum]}))
    terminal("add", path, "--errata", "e.yaml", "--id", "90CM")
    publish_from(Path("raw"), Path("catalog"))
    assert mortcat.open().table("90CM").survival(0, 57) == pytest.approx(0.88214, abs=1e-12)
    assert "page 1" in terminal("explain", "90CM", "--age", 58).stdout


def test_a_population_table_has_its_printed_expectations(terminal):
    with suppress(FileNotFoundError):
        Path("uk.txt").write_bytes((SAMPLES / "hmd-uk-fltper_1x1.txt").read_bytes())
    if not Path("uk.txt").exists():
        pytest.skip("the sample is absent")
    rows = [line.split() for line in Path("uk.txt").read_text().splitlines()]
    printed = [float(row[-1]) for row in rows if len(row) == 10 and row[0].isdigit()]
    mortcat.Project().add("uk.txt")
    tables = SourceSet({"uk": Path("raw/uk")}).source("uk").tables
    assert [e for table in tables for e in table.complete_ex[0]] == pytest.approx(printed, abs=0.01)
