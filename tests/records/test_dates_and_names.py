"""Dates that count from another day or have a time zone, and file names that look like patterns."""

import io
import os
import struct
import zipfile
from datetime import date
from pathlib import Path

import pandas as pd
import pytest
import xlsxwriter
import xlwt

import made_workbooks
import mortcat

PERIOD = "2010-01-01", "2013-12-31"
HEADINGS = ["birth_date", "death_date"]
LIFE = [date(1950, 4, 3), date(2012, 5, 4)]
ROWS = [HEADINGS, [(day - date(1904, 1, 1)).days for day in LIFE]]


def studied(source, **options):
    return mortcat.study(source, *PERIOD, **options).records()


def expected():
    return studied(pd.DataFrame([LIFE], columns=HEADINGS))


def xlsx(code="General"):
    with xlsxwriter.Workbook(stream := io.BytesIO(), {"date_1904": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row, book.add_format({"num_format": code}))
    return stream.getvalue()


def xls(code="General"):
    book, stream = xlwt.Workbook(), io.BytesIO()
    book.dates_1904, sheet = 1, book.add_sheet("Lives")
    for row, column, value, _ in made_workbooks.Tab("Lives", ROWS).cells:
        sheet.write(row, column, value, xlwt.easyxf(num_format_str=code))
    book.save(stream)
    return stream.getvalue()


def edited(data, member, edit):
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(new := io.BytesIO(), "w") as to:
        for name in old.namelist():
            to.writestr(name, edit(old.read(name)) if name == member else old.read(name))
    return new.getvalue()


def xlsb(code="General"):
    properties = b"\x99\x01\x0c" + struct.pack("<3I", 1, 0, 0)
    tab = made_workbooks.Tab("Lives", [HEADINGS, [(days, code) for days in ROWS[1]]])
    return edited(made_workbooks.xlsb(tab), "xl/workbook.bin", lambda book: properties + book)


def ods():
    start = b"<office:spreadsheet>"
    settings = (
        b'<table:calculation-settings><table:null-date table:date-value="1904-01-01"/>'
        b"</table:calculation-settings>"
    )
    data = made_workbooks.ods(made_workbooks.Tab("Lives", ROWS))
    return edited(data, "content.xml", lambda xml: xml.replace(start, start + settings))


@pytest.mark.parametrize("make", [xlsx, xls, xlsb, ods])
def test_serial_dates_count_from_the_workbook_s_own_day(make, tmp_path):
    (path := tmp_path / "lives").write_bytes(make())
    assert studied(path, dates="serial") == expected()


@pytest.mark.parametrize("make", [xlsx, xls, xlsb])
def test_formatted_dates_count_from_1904_too(make, tmp_path):
    (path := tmp_path / "lives").write_bytes(make("yyyy-mm-dd"))
    assert studied(path) == expected()


@pytest.mark.parametrize(
    "death",
    ["2012-05-03T23:00:00Z", "2012-05-03 18:00-05:00", "3 May 2012 11:00 PM UTC"],
)
@pytest.mark.parametrize("rows_before", [0, 5000])
def test_a_time_with_a_zone_is_refused(death, rows_before, tmp_path):
    plain = "1950-04-03,2012-05-04\n" * rows_before
    (path := tmp_path / "lives.csv").write_text(f"birth_date,death_date\n{plain}1950-04-03,{death}")
    with pytest.raises(mortcat.MortcatError, match="death_date has a time zone"):
        studied(path)


@pytest.mark.parametrize("time", ["T00:00:00.000Z", " 00:00:00+01", " 23:30:00", " 11:30 PM"])
def test_midnight_in_a_zone_and_a_local_time_are_read(time, tmp_path):
    (path := tmp_path / "lives.csv").write_text(
        f"birth_date,death_date\n1950-04-03,2012-05-04{time}"
    )
    assert studied(path) == expected()


@pytest.mark.skipif(os.name == "nt", reason="Windows allows no such names")
@pytest.mark.parametrize("sign", "?\\*")
@pytest.mark.parametrize("write", [pd.DataFrame.to_csv, pd.DataFrame.to_parquet])
def test_a_sign_in_a_file_s_name_matches_no_other_file(sign, write, tmp_path):
    write(
        pd.DataFrame([LIFE], columns=HEADINGS), path := Path(tmp_path, f"lives{sign}1"), index=False
    )
    write(pd.DataFrame([LIFE] * 2, columns=HEADINGS), tmp_path / "lives-1", index=False)
    assert studied(path) == expected()
