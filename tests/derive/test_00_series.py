"""The "00" pensioner tables: the adopted rates, and the extensions of Working Paper 26."""

import hashlib
from collections import Counter
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from made_sources import RAW, copy_shipped, replace_once
from mortcat.actuarial.curves import GM
from mortcat.actuarial.integration import rates_from_force
from mortcat.build.sources import SourceSet

SOURCES = ("soa-00-series", "cmi-wp26")
IDS = [f"P{kind}{sex}{weight}00" for sex in "MF" for kind in "NEC" for weight in "LA"]
EXTENDED = [id for id in IDS if id[1] != "N"]


def gathered(raw):
    return SourceSet({id: raw / id for id in SOURCES}).gather(SOURCES)


@cache
def sources():
    both, problems = gathered(RAW)
    assert problems == []
    return both


def table(id):
    return next(t for source in sources() for t in source.tables if t.id == id)


def rates(id, first=20, last=120):
    return table(id).rates.between(first, last).q[0]


def test_the_twelve_tables_are_published_and_their_building_blocks_are_not():
    published = [t for source in sources() for t in source.tables if t.publish]
    assert sorted(t.id for t in published) == sorted(IDS)
    for t in published:
        assert (t.rates.min_age, t.rates.max_age, t.rates.is_closed) == (20, 120, True)
        assert np.isfinite(t.mux[0, :-1]).all()


@pytest.mark.parametrize("id", IDS)
def test_each_rate_is_adopted_or_an_extension(id):
    runs = table(id).derivations
    statuses = [run.status for run in runs for _ in range(run.min_age, run.max_age + 1)]
    extended = 30 if id in EXTENDED else 0
    assert statuses == ["extension"] * extended + ["adopted"] * (101 - extended)


@pytest.mark.parametrize(("number", "id"), list(enumerate(IDS, 2333)))
def test_adopted_rates_are_on_their_lines_of_the_society_of_actuaries_file(number, id):
    data = (Path(find_spec("pymort").origin).parent / f"table_xml/t{number}.xml").read_bytes()
    publication = sources()[0].publication
    [note] = [note for note in publication.description.notes if f"{number} is {id}" in note]
    assert hashlib.sha256(data).hexdigest() in note
    text = data.decode()
    assert f"<TableName>{id}<" in text
    lines = text.split("\n")
    cells = [cell for cell in publication.scan.cells if cell.printed_table == str(number)]
    assert len(cells) == text.count("<Y ")
    for cell in cells:
        assert lines[cell.line - 1].strip() == f'<Y t="{cell.age}">{cell.text}</Y>'
        assert rates(id)[cell.age - 20] == float(cell.text)


@pytest.mark.parametrize(
    ("ids", "formula"),
    [
        (
            {"PCML00": 88, "PEML00": 59},
            GM((0.00735863,), (-9.258547, 13.714773, -5.064792, 1.565239)),
        ),
        ({"PCMA00": 96, "PEMA00": 58}, GM((0.00536403,), (-6.688640, 8.359170, -2.286393))),
    ],
)
def test_the_printed_formulae_give_the_adopted_rates_as_far_as_they_give_mu(ids, formula):
    for id, last in ids.items():
        ages = np.arange(20, last + 1)
        assert rates(id, 20, last) == pytest.approx(rates_from_force(formula, ages), abs=0.5e-6)
        assert table(id).mux[0, : len(ages)] == pytest.approx(formula(ages), abs=0.5e-6)


def spikes(q):
    """Places where one wrong rate accounts for the fourth differences around it."""
    shape = np.array([1, -4, 6, -4, 1])
    differences = np.diff(-np.log1p(-q[:-1]), 4)
    windows = np.lib.stride_tricks.sliding_window_view(differences, 5)
    size = windows @ shape / (shape @ shape)
    left = np.linalg.norm(windows - np.outer(size, shape), axis=1)
    alone = left < 0.3 * np.linalg.norm(windows, axis=1)
    return (np.flatnonzero(alone & (abs(size) > 2e-6)) + 4).tolist()


@pytest.mark.parametrize("id", IDS)
def test_no_adopted_rate_is_a_spike(id):
    q = table(f"{id} adopted").rates.q[0].copy()
    assert spikes(q) == []
    q[20] += 10e-6
    assert spikes(q) == [20]


def test_every_rate_and_specimen_value_is_exact_but_for_the_clipped_column():
    findings = [f for f in sources()[1].findings if f.cell.printed_table not in list("1234")]
    counts = Counter(f.cell.printed_table for f in findings)
    appendix = {f"A{n}": 4 * 31 for n in range(1, 5)}
    assert counts == {"parameters": 9} | dict.fromkeys("5678", 36) | appendix
    others = {(f.cell.table, f.verdict) for f in findings if f.verdict != "exact"}
    assert others == {("PEFL00", "restored")}


def test_combined_deaths_are_normal_plus_early_in_every_band():
    deaths = {
        (f.cell.experience[-3:], f.cell.age, f.cell.to_age): f.value
        for f in sources()[1].findings
        if f.cell.quantity == "deaths"
    }
    assert len(deaths) == 12 * 19
    assert deaths["CML", 21, 100] == 73_722
    for (id, *band), value in deaths.items():
        if id[0] == "C":
            assert value == sum(deaths[kind + id[1:], *band] for kind in "NE")


def test_mu_is_the_papers_wherever_it_prints_one():
    printed = [f for f in sources()[1].findings if f.cell.quantity == "mux"]
    assert len(printed) == 8 * 31
    assert [table(f.cell.table).mux[0, f.cell.age - 20] for f in printed] == [
        f.value for f in printed
    ]


@pytest.mark.parametrize(
    ("id", "join"), [("PEFL00", 50), ("PEFA00", 50), ("PCFL00", 54), ("PCFA00", 57), ("PNML00", 65)]
)
def test_mu_after_a_join_uses_no_rate_from_before_it(id, join):
    a, b, c = -np.log1p(-rates(id, join, join + 2))
    assert table(id).mux[0, join + 1 - 20] == pytest.approx((2 * a + 5 * b - c) / 6, rel=1e-12)


@pytest.mark.parametrize(
    ("file", "old", "new", "wanted"),
    [
        ("cmi-wp26/tables/A3.tsv", "0.00487", "0.00488", "line 426: PEFL00 qx at age 32"),
        ("cmi-wp26/tables/1.tsv", "4,124", "4,125", "line 190: CMI1999-2002-PNML deaths"),
        ("cmi-wp26/tables/5.tsv", "59.75", "59.76", "line 279: PNML00 complete_ex at age 20"),
        ("cmi-wp26/recipes.yaml", "0.00638223", "0.006382", "PEFA00 qx at age 22"),
        ("cmi-wp26/recipes.yaml", "13.714773", "13.714774", "line 111: PCML00 fitted b1"),
        ("soa-00-series/tables/2337.tsv", "0.007398", "0.007399", "line 372: PCML00 qx at age 50"),
    ],
)
def test_an_edit_to_either_source_is_caught(tmp_path, file, old, new, wanted):
    for id in SOURCES:
        copy_shipped(id, tmp_path)
    replace_once(tmp_path / file, old, new)
    problems = gathered(tmp_path)[1]
    assert any(wanted in problem for problem in problems), problems[:5]
