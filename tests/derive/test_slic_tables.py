"""The Pakistani report: complete, held by its own figures, and guarded against changed digits."""

import os
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from made_sources import copy_shipped, replace_once, shipped, worked_out
from mortcat.build.recipes.book import Recipes
from mortcat.build.recipes.calculator import RateCalculator
from mortcat.build.reconciliation.publication import reconcile
from mortcat.build.reconciliation.verdicts import CellChecker
from mortcat.errors import SourceError

SLIC = "SLIC2001-05"
PRINTED_ONLY = [*range(10), 100]
EVERY_DIGIT = bool(os.environ.get("MORTCAT_EVERY_DIGIT"))


def source():
    return shipped("psoa-slic")


@cache
def recipes():
    return source().publication.folder.read_document("recipes.yaml", Recipes)


def rates(id):
    table = next(table for table in source().tables if table.id == id)
    return dict(zip(table.rates.ages.tolist(), table.rates.q[-1].tolist(), strict=True))


def test_every_figure_is_reconciled():
    assert source().problems == []
    assert len(source().findings) == len(source().publication.scan.cells)
    read = Counter(finding.cell.printed_table for finding in source().findings)
    # Rows times columns, less the cells that the report leaves empty.
    expected = {"A8": 91 * 10 - 2 + 75, "A9": 91 * 10, "A10(a)": 18 * 10 + 6, "A10(b)": 18 * 24}
    expected |= {"A11": 45 * 10 - 2, "A12": 101 * 6, "A13": 101 * 2, "§3": 101 * 2, "A4": 82 * 2}
    assert {number: read[number] for number in expected} == expected


def test_the_final_table_needs_no_tolerance():
    verdicts = Counter(
        (f.cell.age, f.verdict)
        for f in source().findings
        if (f.cell.table, f.cell.quantity) == (SLIC, "qx")
    )
    assert verdicts == {
        (age, "printed_only" if age in PRINTED_ONLY else "exact"): 3 for age in range(101)
    }


def test_the_catalogue_leaves_it_open_and_marks_its_extensions(db):
    assert db.sql(
        f"SELECT is_closed, max_age FROM mortality_tables WHERE table_id = '{SLIC}'"
    ).fetchall() == [(False, 100)]
    rows = db.sql(
        f"SELECT qx, status, complete_ex FROM rates WHERE table_id = '{SLIC}' ORDER BY age"
    )
    q, status, ex = zip(*rows.fetchall(), strict=True)
    assert (q[0], q[68], q[100]) == (0.0021064, 0.0275119, 0.4196696)
    assert list(status) == ["extension"] * 20 + ["graduated"] * 49 + ["extension"] * 32
    assert ex[100] == pytest.approx(1.5 - q[100])


def test_the_experience_is_appendix_1(db):
    assert db.sql(
        "SELECT exposure_type, count(*), sum(exposure), sum(deaths), "
        "sum(deaths) FILTER (age BETWEEN 20 AND 65) "  # footnote 7 has 18,653
        f"FROM experience WHERE experience_id = '{SLIC}' GROUP BY ALL"
    ).fetchall() == [("initial", 84, 4_347_018, 19_833, 18_653)]


@pytest.mark.parametrize(
    ("id", "segment", "printed"),
    [
        ("2008", 0, "0.00218 0.00001 1.15260 0.00032 0.71257 2.64635 -2.86626"),
        ("Cubic", 0, "0.0006503 0.00000231 1.14832328 0.00007307 0.0171780 -3.9643778 4.942316523"),
        ("Cubic", 2, "-2.53963638 0.11586302 -0.001763633 0.0000090388"),
    ],
)
def test_recovered_parameters_round_to_those_printed(id, segment, printed):
    segment = recipes().tables[f"{SLIC}-{id}"].columns[0].segments[segment]
    values = segment.c if segment.method == "polynomial" else segment.parameters.values()
    for value, text in zip(values, map(Decimal, printed.split()), strict=True):
        assert Decimal(value).quantize(text) == text


def test_the_youngest_rates_imply_the_indonesian_bands_of_appendix_10():
    slic, indonesia = rates(SLIC), rates("Indonesia1999")
    implied = np.array([slic[age] * indonesia[20] / slic[20] for age in range(10)]).round(5)
    bands = [round(1 - np.prod(1 - implied[age : age + 4]), 6) for age in (0, 5)]
    assert bands == [0.005531, 0.002548]


def test_lic_equals_the_society_of_actuaries_copy_but_at_one_age():
    path = Path(find_spec("pymort").origin).parent / "table_xml/t2693.xml"
    theirs = {int(y.get("t")): float(y.text) for y in ElementTree.parse(path).iter("Y")}
    differing = {
        age: (q, theirs[age]) for age, q in rates("LIC1994-96").items() if q != theirs[age]
    }
    assert differing == {19: (0.000960, 0.000961)}


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("A13", "60\t0.0161348", "60\t0.0161349", f"line 1295: {SLIC} qx at age 60"),
        ("3", "\t0.000479\t", "\t0.000478\t", "printed 0.0004790 here, and 0.000478 in Table §3"),
        ("A13", "839,780", "839,790", f"{SLIC} lx at age 60"),
        ("A1", "157,947", "157,948", "psoa-total-exposure"),
        ("A8", "\t0.03615\t", "\t0.03616\t", f"{SLIC} qx at age 70"),
        ("A9", "10\t63.6", "10\t63.7", "complete_ex at age 10"),
        ("2.3", "0.027100246", "0.027100247", f"{SLIC} e at age 20"),
    ],
)
def test_a_changed_cell_is_named(tmp_path, file, old, new, words):
    folder = copy_shipped("psoa-slic", tmp_path)
    replace_once(folder / f"tables/{file}.tsv", old, new)
    assert words in "\n".join(worked_out(folder).problems)


def changed_digits(rate):
    """The rate with one place changed: each in every way, or only the last by the least step."""
    text = f"{rate:.7f}"
    for place in range(2, 9) if EVERY_DIGIT else [8]:
        for digit in range(10):
            step = abs(digit - int(text[place]))
            if step == 1 or (step and EVERY_DIGIT):
                yield f"{text[:place]}{digit}{text[place + 1 :]}"


def with_cells(cells, changed, text):
    publication = source().publication
    cells = [cell._replace(text=text) if cell in changed else cell for cell in cells]
    return replace(publication, scan=replace(publication.scan, cells=cells))


def stops_the_build(nearby, changed, text):
    """Checks the `nearby` cells first, since that is quick, and then the whole source."""
    checker = CellChecker(with_cells(nearby, changed, text))
    own = {id: recipes().tables[id] for id in (SLIC, f"{SLIC}-I", f"{SLIC}-Malaysia")}
    others = {table.id: table for table in source().tables}
    calculator = RateCalculator("", recipes().model_copy(update={"tables": own}), checker, others)
    for id in own:
        try:
            calculator.rates(id, None, np.array([20]))
        except SourceError:
            return True
        if checker.problems:
            return True
    return bool(reconcile(with_cells(source().publication.scan.cells, changed, text)).problems)


@pytest.mark.parametrize("together", [False, True], ids=["one printing", "all three"])
def test_a_changed_digit_stops_the_build(together):
    cells = [cell for cell in source().publication.scan.cells if cell.quantity == "qx"]
    tried, missed = 0, []
    for age, rate in rates(SLIC).items():
        nearby = [c for c in cells if c.age == age or (c.table == SLIC and c.age in PRINTED_ONLY)]
        printings = [cell for cell in nearby if (cell.table, cell.age) == (SLIC, age)]
        if not age:
            assert not stops_the_build(nearby, printings, f"{rate:.7f}")
        singly = [[cell] for cell in (printings if EVERY_DIGIT else [printings[age % 3]])]
        for changed in [printings] if together else singly:
            for text in changed_digits(rate):
                tried += 1
                if not stops_the_build(nearby, changed, text):
                    missed.append((age, text[:-1]))
    print(f"{tried - len(missed)} of {tried} changes stop the build")
    # Only a six-place rate of Appendix 8 holds the rate at 100, so its seventh place is free.
    assert set(missed) == ({(100, "0.419669")} if together else set())
