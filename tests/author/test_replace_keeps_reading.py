"""`add --replace` reads a corrected file as the old one was read, or says why it cannot."""

from pathlib import Path

import pytest
import yaml

pytestmark = pytest.mark.usefixtures("nothing_shipped")

RATES = "age,qx\n60,0.52\n61,0.57\n62,0.63\n"
CORRECTED = RATES.replace("0.57", "0.58")
TWO_COLUMNS = "age,old qx,new qx\n60,0.9,0.52\n61,0.95,0.57\n62,0.99,0.63\n"
SOURCE = Path("raw/mine/source.yaml")


@pytest.fixture
def add(terminal):
    def run(text, *options, name="rates.csv", status=0):
        Path(name).write_text(text)
        return terminal("add", name, "--id", "MINE", *options, "--format", "csv", status=status)

    return run


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (RATES, ["--unit", "percent"]),
        (RATES + "63,0.7\n64,0.8\n65,0.9\n66,1.1\n", ["--unit", "percent"]),
        (RATES.replace("qx", "figure"), ["--unit", "percent", "--quantity", "m"]),
        (TWO_COLUMNS, ["--unit", "percent", "--column", "new qx"]),
        (RATES, ["--unit", "percent", "--sex", "male", "--country", "UK", "--base-year", "2020"]),
        (RATES, ["--unit", "percent", "--name", "Ours", "--citation", "Our study."]),
    ],
)
def test_the_reading_and_the_facts_are_kept(add, text, options):
    add(text, *options)
    before = yaml.safe_load(SOURCE.read_text())
    assert "unchanged" in add(text, "--replace").stderr
    assert "replaced" in add(text.replace("0.57", "0.58"), "--replace").stderr
    after = yaml.safe_load(SOURCE.read_text())
    assert before.pop("document_sha256") != after.pop("document_sha256")
    assert after == before


def test_an_option_overrides_only_what_it_names(add):
    add(TWO_COLUMNS, "--unit", "percent", "--column", "new qx", "--sex", "male")
    row = add(TWO_COLUMNS, "--replace", "--unit", "per_mille", name="fixed.csv").stdout
    assert "60: 0.00052," in row and ",male," in row and len(row.splitlines()) == 2
    assert "60: 0.0009," in add(TWO_COLUMNS, "--replace", "--column", "old qx").stdout


def test_moved_columns_are_found_again_with_a_note(add):
    add(RATES, "--unit", "percent")
    result = add("Corrected\nnote,age,qx\na,60,0.52\nb,61,0.58\nc,62,0.63\n", "--replace")
    assert "60: 0.0052," in result.stdout and "found again" in result.stderr


@pytest.mark.parametrize(
    ("old", "options", "new"),
    [("qx (%)", [], "qx"), ("qx", ["--unit", "percent"], "1000 qx"), ("qx (%)", [], "mx (%)")],
)
def test_a_file_that_reads_differently_is_refused(add, snapshot, old, options, new):
    add(RATES.replace("qx", old), *options)
    before = snapshot(Path("raw"))
    assert "--" in add(CORRECTED.replace("qx", new), "--replace", status=1).stderr
    assert snapshot(Path("raw")) == before
    settled = "--unit", "percent", "--quantity", "m" if "mx" in new else "q"
    add(CORRECTED.replace("qx", new), "--replace", *settled)


def test_edits_to_source_yaml_are_kept(add):
    add(RATES, "--unit", "percent")
    source = yaml.safe_load(SOURCE.read_text()) | {"terms": "Internal use."}
    source["imported"]["reading"]["tables"][0]["age_basis"] = "last"
    SOURCE.write_text(yaml.safe_dump(source))
    add(CORRECTED, "--replace")
    after = yaml.safe_load(SOURCE.read_text())
    assert (after["terms"], after["imported"]) == ("Internal use.", source["imported"])


def test_a_reading_written_by_hand_is_followed_or_refused(add):
    Path("reading.yaml").write_text(
        "tables: [{ranges: [{heading_rows: [1], rows: [2, end], skip: [5], age: A, columns: "
        "[{column: B, heading: qx, quantity: q, unit: percent}]}]}]"
    )
    add(RATES + "61,9\n", "--reading", "reading.yaml")
    assert "61: 0.0058," in add(CORRECTED + "61,9\n", "--replace").stdout
    moved = "age,lx,qx\n60,1000,0.52\n61,995,0.57\n"
    assert "does not fit" in add(moved, "--replace", status=1).stderr


def test_a_forgotten_id_is_pointed_out(add, terminal):
    add(RATES, "--unit", "percent")
    assert "give --id MINE" in terminal("add", "rates.csv", "--replace", "--dry-run").stderr
