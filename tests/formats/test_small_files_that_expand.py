"""A small file that stands for a huge one is refused before it is expanded."""

import io
import struct
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import made_workbooks
from made_workbooks import Tab

pytestmark = pytest.mark.usefixtures("nothing_shipped")

TABLE = Tab("Rates", [["age", "qx"], [60, 0.01], [61, 0.02]])
NUMBER = 'office:value-type="float" office:value="1"'
ERROR = 'table:formula="of:=1/0"'


def edited(data, old, new):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


def ods(rows, columns, cell=NUMBER):
    row = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell {cell} '
        f'table:number-columns-repeated="{columns}"/></table:table-row></table:table>'
    )
    return edited(made_workbooks.ods(TABLE), b"</table:table>", row.encode())


class StrayCell(Tab):
    @property
    def cells(self):
        return [*TABLE.cells, (65_000, 0, 1, "General"), (65_000, 29, 1, "General")]


def parquet():
    return pd.DataFrame({"age": [60] * 999_999, "qx": 0.01}).to_parquet()


def xlsb():
    last_row, far_row = struct.pack("<I21x", 2), struct.pack("<I21x", 999_999)
    return edited(made_workbooks.xlsb(TABLE), last_row, far_row)


def xlsx():
    rows = b"<row><c><v>1</v></c><c><v>1</v></c></row>" * 200_000
    return edited(made_workbooks.xlsx(TABLE), b"</sheetData>", rows + b"</sheetData>")


EXPANDING = {
    "xlsx-rows": xlsx,
    "ods-rows": lambda: ods(999_990, 2),
    "ods-columns": lambda: ods(990, 2000),
    "ods-errors": lambda: ods(999_990, 2, ERROR),
    "xlsx-stray": lambda: made_workbooks.xlsx(StrayCell(*TABLE)),
    "xls-stray": lambda: made_workbooks.xls(StrayCell(*TABLE)),
    "xlsb-stray": xlsb,
    "parquet": parquet,
}


@pytest.mark.parametrize("name", EXPANDING)
def test_a_small_file_of_many_cells_is_refused(terminal, name):
    Path(name).write_bytes(EXPANDING[name]())
    assert "for a file of this size" in terminal("add", name, status=1).stderr


def test_empty_rows_may_be_repeated_to_the_end_of_the_sheet(terminal):
    Path("rates.ods").write_bytes(ods(1_048_573, 1024, cell=""))
    terminal("add", "rates.ods")


def aliases(levels, form="[{}]"):
    lines = ["a0: &a0 {x: 1}"]
    lines += [
        f"a{n + 1}: &a{n + 1} " + form.format(",".join([f"*a{n}"] * 9)) for n in range(levels)
    ]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (aliases(6) + "\n? *a6\n: 1", ":6: the aliases expand"),
        (aliases(6, "{{<<: [{}]}}"), ":6: the aliases expand"),
        ("tables: &a [*a]", ":1: the alias *a is inside"),
    ],
    ids=["key", "merges", "cycle"],
)
def test_yaml_that_expands_is_refused(terminal, text, cause):
    Path("rates.csv").write_text("age,qx\n60,0.01\n61,0.02\n")
    Path("reading.yaml").write_text(text)
    refusal = terminal("add", "rates.csv", "--reading", "reading.yaml", status=1).stderr
    assert f"reading.yaml{cause}" in refusal
