import io
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter

from made_pdfs import pdf
from mortcat.errors import SourceError
from mortcat.ingest.formats.files import MAX_COLUMNS, MAX_ROWS, File, Options
from mortcat.ingest.formats.sheets import workbooks
from mortcat.ingest.formats.sheets.sheet import read_sheets


def sheet_of(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return read_sheets(File("f", data), Options(**options))[0]


def workbook(cells):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet("One")
        for place, value in cells.items():
            sheet.write(place, value)
    return stream.getvalue()


def rewritten(data, change):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return stream.getvalue()


def parquet(**columns):
    stream = io.BytesIO()
    pq.write_table(pa.table(columns), stream)
    return stream.getvalue()


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"],
)
def test_encodings_and_line_endings(encoding, ending):
    text = ending.join(["âge;Männer ‰", "0;1,5"])
    assert sheet_of(text.encode(encoding)).rows == [["âge", "Männer ‰"], ["0", "1,5"]]


def test_an_encoding_can_be_named():
    assert sheet_of("年齢,q\n0,1".encode("shift_jis"), encoding="shift_jis").rows[0][0] == "年齢"
    with pytest.raises(SourceError, match="not a known encoding"):
        sheet_of("a", encoding="klingon")


@pytest.mark.parametrize(
    "text",
    [
        "age,q\n0,0.5\n1,0.25",
        "age;q\n0;0,5\n1;0,25",
        "age\tq\n0\t0,5\n1\t0,25",
        "age | q\n0 | 0.5\n1 | 0.25",
        "age     q\n  0   0,5\n  1  0,25",
        'age, q\n"0", "0,5"\n"1", "0,25"',
        "sep=:\nage:q\n0:.5\n1:2.5E-1",
        "A title; with, marks\nage,q\n0,50%\n1,25 %",
    ],
)
def test_separators(text):
    sheet = sheet_of(text)
    assert [sheet.number(row, column) for row in (-2, -1) for column in (0, 1)] == [0, 0.5, 1, 0.25]


def test_a_short_aligned_row_keeps_its_columns():
    sheet = sheet_of("age    d0    d1   ult\n 60   0.1   0.2   0.3\n 61         0.4   0.5")
    assert sheet.rows[2] == ["61", "", "0.4", "0.5"]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1\u202f234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("−0,5", -0.5),
        ("1,23‰", 0.00123),
        ("nan", None),
        ("1_0", None),
        ("1e999", None),
        ("1.2.3", None),
    ],
)
def test_numbers(cell, value):
    assert sheet_of(f"a\tb\n0\t{cell}").number(1, 1) == value


def test_a_mark_that_could_be_either_needs_the_option():
    text = "age\tdeaths\n0\t1,234"
    with pytest.raises(SourceError, match=r"f:2: .*--decimal"):
        sheet_of(text).number(1, 1)
    assert sheet_of(text, decimal="point").number(1, 1) == 1234
    assert sheet_of(text, decimal="comma").number(1, 1) == 1.234
    assert sheet_of(text + "\n1\t0,5").number(1, 1) == 1.234


def test_a_workbook_keeps_its_cells_places():
    sheet = sheet_of(workbook({"B3": " age ", "C4": 0.5, "D4": True}))
    assert (sheet.rows[2][1], sheet.rows[3][2:]) == ("age", [0.5, "true"])
    assert sheet.place(3, 2) == "sheet One, cell C4"


def test_parquet():
    data = parquet(sex=["m", None], q=pa.array([0.1, None], pa.float32()))
    assert sheet_of(data).rows == [["sex", "q"], ["m", 0.1], ["", ""]]


REFUSED = {
    "more rows": lambda: "0,1\n" * (MAX_ROWS + 1),
    "more columns": lambda: "1," * MAX_COLUMNS + "1",
    "more cells": lambda: workbook({"A1": 1, "ALL900000": 1}),
    "f:2: a quotation mark": lambda: 'age,q\n0,"0.1\n1,0.2\n2,0.3\n',
    "neither text": lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "entities": lambda: rewritten(
        workbook({"A1": 1}), lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml
    ),
    "damaged workbook": lambda: workbook({"A1": 1})[:900],
    "a damaged workbook": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(range(256)) * 9,
    "damaged Parquet": lambda: parquet(q=[0.1])[:-9],
    "a list": lambda: parquet(q=[[0.1]]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(cause, capfd):
    with pytest.raises(SourceError, match=cause):
        sheet_of(REFUSED[cause]())
    assert capfd.readouterr().err == ""


def test_a_far_cell_is_refused_in_a_sheet_that_is_asked_for():
    with pytest.raises(SourceError, match="than the limit"):
        sheet_of(workbook({"A1": 1, "XFD1048576": 1}), sheets=["one"])


def test_a_workbook_that_expands_too_far(monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_EXPANDED_BYTES", 10**6)
    with pytest.raises(SourceError, match="expands to more than the limit of 1 MB"):
        sheet_of(rewritten(workbook({"A1": 1}), lambda xml: xml + b" " * 10**6))


def test_an_unknown_sheet_is_refused_with_the_names():
    with pytest.raises(SourceError, match="no sheet 'Two'; --sheet takes One"):
        sheet_of(workbook({"A1": 1}), sheets=["Two"])


def test_a_pdf_with_a_password_or_too_many_words_is_refused_for_that():
    data = pdf([{40: "age", 140: "qx"}, {40: "60", 140: "0.01"}])
    with pytest.raises(SourceError, match="more cells than the limit of 3"):
        read_sheets(File("f", data, most_cells=3), Options())
    keys = f"/O({'o' * 32})/U({'u' * 32})"
    locked = f"/Encrypt<</Filter/Standard/V 1/R 2/P -1{keys}>>/Root"
    with pytest.raises(SourceError, match="the PDF has a password"):
        read_sheets(File("f", data.replace(b"/Root", locked.encode())), Options())
