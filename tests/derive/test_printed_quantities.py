"""l, d, e, nqx and the rest, on a select table small enough to work by hand."""

import pytest

from made_sources import worked_out, write_scan, write_yaml

# q is 0.1, 0.2 and 0.5 at 60 to 62, and 0.04 in the first year after selection.
ULTIMATE = [
    {"method": "polynomial", "ages": [60, 61], "c": [-5.9, 0.1]},
    {"method": "constant", "ages": [62, 62], "value": 0.5},
]
SELECT = [{"method": "constant", "ages": [60, 61], "value": 0.04}]
LAW = {"method": "law", "law": "gompertz", "ages": [60, 62], "parameters": {"B": 1e-4, "c": 1.1}}


def judged(folder, label, text, **meaning):
    write_scan(folder, [f"{label}\t{text}"], [{"key": "age"}, {"table": "T"} | meaning])
    columns = [{"segments": ULTIMATE}, {"durations": [0], "segments": SELECT}]
    tables = {
        "T": {"name": "T", "radix": 1200, "decimals": 6, "columns": columns},
        "LAW": {"name": "L", "columns": [{"segments": [LAW]}]},
    }
    write_yaml(folder / "recipes.yaml", {"tables": tables})
    return worked_out(folder)


@pytest.mark.parametrize(
    ("label", "text", "meaning"),
    [
        (62, "864.000", {"quantity": "lx"}),
        (60, "1125.000", {"quantity": "lx", "duration": 0}),
        (61, "216.000", {"quantity": "dx"}),
        (60, "45.000", {"quantity": "dx", "duration": 0}),
        (60, "1.9800", {"quantity": "curtate_ex"}),
        (60, "2.1120", {"quantity": "curtate_ex", "duration": 0}),
        (60, "2.4800", {"quantity": "complete_ex"}),
        (60, "2.1200", {"quantity": "complete_ex", "closed_at": 62}),
        (62, "0.5000", {"quantity": "complete_ex", "closed_at": 62}),
        ("60-62", "0.6400", {"quantity": "nqx"}),
        ("60-62", "0.2800", {"quantity": "nqx", "term": 2}),
        (60, "0.2320", {"quantity": "nqx", "until_age": 62, "duration": 0}),
        ("60-69", "1.0000", {"quantity": "nqx", "closed_at": 63}),
        (62, "150.00", {"quantity": "qx_increase", "scale": 100}),
        (60, "1.1000", {"quantity": "parameter", "parameter": "c", "table": "LAW"}),
    ],
)
def test_a_figure_worked_by_hand(tmp_path, label, text, meaning):
    source = judged(tmp_path, label, text, **meaning)
    assert (source.problems, source.findings[0].verdict) == ([], "exact")
    assert (
        "no erratum explains it" in judged(tmp_path, label, text[:-1] + "1", **meaning).problems[0]
    )


@pytest.mark.parametrize(
    ("label", "meaning", "words"),
    [
        (60, {"quantity": "nqx"}, "no term and no rising band"),
        ("60-63", {"quantity": "nqx"}, "the table is open, and ends within these 4 years"),
        (61, {"quantity": "curtate_ex", "closed_at": 60}, "`closed_at` must be from 61 to 63"),
        (60, {"quantity": "qx_increase"}, "no rate at this age"),
        (59, {"quantity": "lx"}, "no rate at this age"),
        (60, {"quantity": "parameter", "parameter": "A", "table": "LAW"}, "parameters are B, c"),
    ],
)
def test_a_figure_that_is_not_defined(tmp_path, label, meaning, words):
    (problem,) = judged(tmp_path, label, "0.5", **meaning).problems
    assert "line 101" in problem and words in problem


def test_an_unchecked_figure_is_printed_only(tmp_path):
    source = judged(tmp_path, "0-4", "0.003", quantity="nqx", unchecked="The rates start at 60.")
    assert (source.problems, source.findings[0].verdict) == ([], "printed_only")
