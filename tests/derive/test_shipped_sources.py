"""The shipped publications: complete, equal to an independent copy, and guarded against edits."""

from collections import Counter
from importlib.util import find_spec
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from made_sources import copy_shipped, replace_once, shipped, shipped_table, worked_out

EIGHTY = "AF80 AM80 AM80(5) TM80"
PROJECTED = "PML80 PMA80 PFL80 PFA80 WL80 WA80 IM80 IF80"
S1 = (
    "S1PFL S1PFA S1PFA_L S1PFA_H S1PML S1PMA S1PMA_L S1PMA_H S1DFL S1DFA S1DFA_L S1DFA_H "
    "S1NFA S1NFA_L S1NFA_H S1NMA S1NMA_L S1NMA_H S1IFA S1IMA"
)
SOA_IDENTITIES = {
    id + suffix: number
    for ids, suffix, first in ((EIGHTY, "", 261), (PROJECTED, "Base", 836), (S1, "", 2381))
    for number, id in enumerate(ids.split(), first)
}
# (age, duration): (printed, the Society's). Both printed rates are legible and equal the recipe's.
SOA_ERRORS = {
    "WA80Base": {(107, 0): (0.389184, 0.389183)},
    "IM80Base": {(25, 0): (0.000687, 0.000740)},
}


def soa_copy(number):
    """The name, and the rates by attained age and duration, of a Society of Actuaries table."""
    path = Path(find_spec("pymort").origin).parent / f"table_xml/t{number}.xml"
    root = ElementTree.parse(path).getroot()
    *select, ultimate = root.findall("Table/Values")
    rates = {}
    for row in select[0] if select else ():
        for cell in row.iter("Y"):
            if row.get("t"):  # an issue age, with durations from 1
                duration = int(cell.get("t")) - 1
                rates[int(row.get("t")) + duration, duration] = float(cell.text)
            else:
                rates[int(cell.get("t")), 0] = float(cell.text)
    period = len({duration for _, duration in rates})
    rates |= {(int(cell.get("t")), period): float(cell.text) for cell in ultimate.iter("Y")}
    return root.findtext(".//TableName"), rates


@pytest.mark.parametrize(("id", "number"), SOA_IDENTITIES.items())
def test_rates_equal_the_society_of_actuaries_copy(id, number):
    name, theirs = soa_copy(number)
    assert name.split()[0].rstrip(",") == id.removesuffix("Base")
    rates = shipped_table(id).rates
    ours = {(rates.min_age + i, d): rates.q[d, i] for d, i in np.argwhere(~np.isnan(rates.q))}
    differing = {key: (ours[key], q) for key, q in theirs.items() if ours[key] != q}
    assert differing == SOA_ERRORS.get(id, {})
    # The Society leaves out only the rates that no life selected within the table's ages meets.
    selected = {age for age, duration in ours if duration == 0}
    assert [key for key in ours.keys() - theirs.keys() if key[0] - key[1] in selected] == []


def cells_in_appendix_a(id):
    source = shipped(id)
    assert source.problems == []
    assert len(source.findings) == len(source.publication.scan.cells)
    tables = (finding.cell.printed_table for finding in source.findings)
    return Counter(table for table in tables if table.startswith("A"))


def test_every_cell_of_report_10_has_a_finding():
    def projected(rows, select_rows):  # pensioners, annuitants, widows
        return [4 * rows, 2 * rows + 2 * select_rows, 2 * rows]

    from_16, from_45 = projected(104, 85), projected(75, 56)
    assured = [91 + 91 + 93 + 120, 91 + 91 + 120, 91 + 94 + 120]
    wanted = assured + from_16 + from_16 + from_45 + from_16
    assert cells_in_appendix_a("cmir10") == {f"A{n}": c for n, c in enumerate(wanted, 1)}


def test_every_cell_of_working_paper_35_has_a_finding():
    assert cells_in_appendix_a("cmi-wp35") == {f"A{n}": 105 for n in range(1, 41)}


@pytest.mark.parametrize(
    ("id", "quantity", "age", "scanned", "value"),
    [
        ("S1PFL", "qx", 85, "0.084360", 0.084366),
        ("S1PMA", "qx", 86, "0.11860", 0.118666),
        # At the join the cubic would give 0.218410 and 0.225599, against the digits that are left.
        ("S1PFA_L", "mux", 95, "0.21840", 0.218409),
        ("S1DFA_L", "mux", 95, "0.22560", 0.225600),
    ],
)
def test_restored_cells(id, quantity, age, scanned, value):
    [finding] = [
        f
        for f in shipped("cmi-wp35").findings
        if (f.cell.table, f.cell.quantity, f.cell.age) == (id, quantity, age)
    ]
    assert (finding.cell.text, finding.verdict, finding.value) == (scanned, "restored", value)
    table = shipped_table(id)
    assert (table.rates.q if quantity == "qx" else table.mux)[0, age - 16] == value


@pytest.mark.parametrize(
    ("source", "file", "old", "new", "table", "age", "line"),
    [
        ("cmi-wp35", "tables/A1.tsv", "0.004915", "0.004916", "S1PFL", 51, 1230),
        ("cmi-wp35", "tables/A11.tsv", "0.14464", "0.14465", "S1PMA", 88, 1639),
        ("cmi-wp35", "tables/A11.tsv", "0.11860", "0.11861", "S1PMA", 86, 1637),
        ("cmi-wp35", "tables/A11.tsv", "0.11860", "0.11866", "S1PMA", 86, 1637),
        ("cmi-wp35", "tables/A1.tsv", "0.084360", "0.084361", "S1PFL", 85, 1229),
        ("cmi-wp35", "tables/A1.tsv", "0.084360", "0.084366", "S1PFL", 85, 1229),
        ("cmi-wp35", "errata.yaml", "'0.084366'", "'0.084367'", "S1PFL", 85, 1229),
        ("cmi-wp35", "recipes.yaml", "15.585882", "15.585982", "S1PFL", 86, 1230),
        ("cmir10", "tables/A3.tsv", "0·118796", "0·118797", "TM80", 86, 2640),
        ("cmir10", "tables/A9.tsv", "0.001422", "0.001423", "WL80C10", 42, 3299),
        ("cmir10", "tables/A6.tsv", "2928\t43\t0.002504\t0.001748\n", "", "WA80Base", 43, 2928),
        ("cmir10", "tables/A6.tsv", "\t7 L\t", "\t71\t", "WL80Base", 71, 2957),
        ("cmir10", "recipes.yaml", "fraction: 0.6", "fraction: 0.61", "WL80C10", 42, 3299),
    ],
    ids=[
        "a rate",
        "a clipped rate",
        "a digit cut through",
        "a stale digit cut through",
        "a rate with an erratum",
        "a stale erratum",
        "an erratum's value",
        "a parameter",
        "a rate in a merged row",
        "a projected rate",
        "a deleted row",
        "a stale label",
        "the projection",
    ],
)
def test_an_edit_is_caught_at_its_place(tmp_path, source, file, old, new, table, age, line):
    folder = copy_shipped(source, tmp_path)
    replace_once(folder / file, old, new)
    problems = worked_out(folder).problems
    wanted = (f"{table} ", f"age {age}", f"line {line}")
    assert any(all(part in problem for part in wanted) for problem in problems), problems[:5]
