import pytest

from made_sources import erratum, replace_once, write_scan
from mortcat.ingest.numerals import read_numeral
from mortcat.ingest.publication import read_publication

AGE = {"key": "age"}
PLAIN = [AGE, {"table": "T", "ages": [60, 62]}]
ROWS = ["60\t0.1", "61\t0.2", "62\t0.3"]
RATES = {60: 0.1, 61: 0.2, 62: 0.3}


@pytest.fixture
def scan(tmp_path):
    def read(rows, columns=PLAIN, **layout):
        return read_publication(write_scan(tmp_path, rows, columns, **layout)).scan

    return read


def rates(scan):
    assert scan.problems == []
    assert len({cell.age for cell in scan.cells}) == len(scan.cells)
    return {cell.age: cell.read().value for cell in scan.cells}


@pytest.mark.parametrize(
    "text",
    [*(f"0{mark}00125" for mark in ".·⋅∙•:- "), "-00125", "00125", "<b>0.00125</b>", "0 ·00125"],
)
def test_decimal_marks(text):
    assert read_numeral(text, 5).value == 0.00125


@pytest.mark.parametrize("text", ["", "0.0O1", "0.1.2", "0,00125", "1e-3", "0.12.", "٣", "-0.5"])
def test_illegible_numbers_are_not_guessed(text):
    assert read_numeral(text, 5) is None


@pytest.mark.parametrize("text", ["-1,200.5", "− 1200·5", "(1200.5)"])
def test_signed_numbers(text):
    assert read_numeral(text, signed=True).value == -1200.5


def test_folded_columns(scan):
    columns = [AGE, {"ages": [60, 60]}, AGE, {"ages": [61, 62]}]
    assert rates(scan(["\t\t61\t0.2", "60\t0.1\t62\t0.3"], columns)) == RATES


def test_merged_rows(scan):
    assert rates(scan(["60 61\t0·1 0·2", "62\t0.3"])) == RATES


def test_continued_pages(tmp_path):
    rows = [ROWS[0], "caption", "Age\tq", *ROWS[1:]]
    write_scan(tmp_path, rows, PLAIN, lines=[[100, 101], [103, 105]], headings=[100, 103])
    replace_once(tmp_path / "tables/1.tsv", "102\tcaption\n", "")
    assert rates(read_publication(tmp_path).scan) == RATES


def test_select_columns_by_issue_age_become_attained_ages(scan):
    read = scan(
        ["60\t0.1\t0.2\t0.3"], [AGE, {"duration": 0}, {"duration": 1, "offset": 1}, {"offset": 2}]
    )
    assert rates(read) == RATES
    assert [cell.duration for cell in read.cells] == [0, 1, None]


def test_a_select_column_may_end_within_a_merged_row(scan):
    read = scan(["60 61\t0.1\t0.2 0.3"], [AGE, {"duration": 0, "ages": [60, 60]}, {}])
    assert [(c.age, c.duration, c.text) for c in read.cells] == [
        (60, 0, "0.1"),
        (60, None, "0.2"),
        (61, None, "0.3"),
    ]


def test_a_carried_key(scan):
    columns = [{"key": "interest", "scale": 100, "carried": True}, AGE, {}]
    read = scan(["5\t60\t9.1", "\t61\t9.0", "10\t60\t6.2"], columns)
    assert [(c.interest, c.age) for c in read.cells] == [(0.05, 60), (0.05, 61), (0.1, 60)]


def test_errata_place_rows(scan):
    errata = [
        erratum("label", 101, 1, "6O", "60", "a"),
        erratum("slipped", 102, 2, "0.1 0.2 0.3", "- 61 62", "b"),
    ]
    read = scan(["6O\t0.1", "61\t0.1 0.2 0.3"], errata=errata)
    assert rates(read) == RATES
    assert [cell.placed_by for cell in read.cells] == ["a", "b", "b"]


def test_every_line_is_counted(scan):
    read = scan(
        [*ROWS, "-\t-", "Total\t0.6", "62\t0.8"],
        not_read={"a total": [105]},
        errata=[erratum("ghost", 106, None, "62 0.8")],
    )
    assert rates(read) == RATES
    assert read.lines == {"heading": 1, "values": 3, "blank": 1, "not read": 1, "ghost": 1}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("102\t61\t0.2\n", "", "line 102: T has no value at age 61"),
        ("102\t61\t0.2", "102\t61", "line 102: the line has text but no value"),
        ("\t61\t", "\t60\t", "line 102: T qx at age 60: already on line 101"),
        ("\t61\t", "\t16\t", "line 102: T qx at age 16: this column has ages 60 to 62"),
        ("\t61\t", "\t6l\t", "line 102: cannot read the age '6l'"),
        ("\t61\t", "\t\t", "line 102: T column 2: 1 value(s) in '0.2' for 0 row label(s)"),
        ("0.2", "0.2\t0.7", "line 102: column 3 holds '0.7'"),
        ("102\t", "101\t", "line 101: this line is here twice"),
        ("102\t", "200\t", "line 200: this line is not among the table's `lines`"),
        ("102\t", "x\t", "1.tsv:3: a line must start with its number"),
    ],
)
def test_nothing_is_dropped_silently(tmp_path, old, new, message):
    replace_once(write_scan(tmp_path, ROWS, PLAIN) / "tables/1.tsv", old, new)
    assert message in "\n".join(read_publication(tmp_path).scan.problems)


def test_an_echoed_key_must_agree(scan):
    columns = [AGE, {"key": "age", "offset": -1935, "echo": True}, {}]
    [problem] = scan(["60\t1995\t0.1", "61\t1995\t0.2"], columns).problems
    assert "line 102: '1995' in column 2 does not go with the row's age" in problem


def test_a_missing_file_and_a_stray_one(tmp_path):
    (write_scan(tmp_path, ROWS, PLAIN) / "tables/1.tsv").rename(tmp_path / "tables/2.tsv")
    missing, stray = read_publication(tmp_path).scan.problems
    assert "1.tsv: cannot be read" in missing
    assert "2.tsv: source.yaml declares no table" in stray


@pytest.mark.parametrize(
    ("encoding", "ending"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]
)
def test_encodings_and_line_endings(tmp_path, encoding, ending):
    write_scan(tmp_path, [row.replace(".", "·") for row in ROWS], PLAIN)
    for path in [path for path in tmp_path.rglob("*") if path.is_file()]:
        path.write_bytes(path.read_text("utf-8").replace("\n", ending).encode(encoding))
    assert rates(read_publication(tmp_path).scan) == RATES


def test_a_legacy_code_page_is_refused(tmp_path):
    path = write_scan(tmp_path, ["60\t0·1"], PLAIN) / "tables/1.tsv"
    path.write_bytes(path.read_text("utf-8").encode("cp1252"))
    assert "1.tsv:2: not UTF-8" in read_publication(tmp_path).scan.problems[0]


def test_fields_quoted_by_a_spreadsheet(tmp_path):
    path = write_scan(tmp_path, ROWS, PLAIN) / "tables/1.tsv"
    replace_once(path, "102\t61\t0.2", '"102"\t"61"\t"0.2"')
    assert rates(read_publication(tmp_path).scan) == RATES


def test_another_separator_gets_one_message(tmp_path):
    path = write_scan(tmp_path, ROWS, PLAIN) / "tables/1.tsv"
    path.write_text(path.read_text().replace("\t", ";"))
    [problem] = read_publication(tmp_path).scan.problems
    assert "must be tab-separated" in problem
