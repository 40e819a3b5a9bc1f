import re

import pytest

from made_sources import (
    RAW,
    erratum,
    gompertz_rate,
    replace_once,
    worked_out,
    write_source,
    write_yaml,
)
from mortcat.build.reconciliation.publication import reconcile
from mortcat.ingest.publication import read_publication

TRUE = "0.012829"  # q at 61, on line 102
CLIPPED = {
    "id": "edge",
    "kind": "clipped",
    "place": {"tables": ["1"], "column": 2, "ages": [61, 62]},
    "most_digits_lost": 2,
    "evidence": "Made for the test.",
    "labelled_by": "model",
}
CUT_THROUGH = CLIPPED | {"last_digit_misread": {102: "0.01280"}}
ONE_UNIT = {"units": 1, "reason": "Made for the test."}


def misread(scanned, value=TRUE):
    return {"errata": [erratum("misread", 102, 2, scanned, value)]}


def misprint(scanned):
    return {"errata": [erratum("misprint", 102, 2, scanned, TRUE)]}


def test_the_figure_used_here_is_the_closed_form():
    assert f"{gompertz_rate(61):.6f}" == TRUE


@pytest.mark.parametrize(
    ("text", "given", "verdict", "rate", "cited"),
    [
        (TRUE, {}, "exact", TRUE, None),
        ("0.012830", {"tolerances": [ONE_UNIT]}, "within_tolerance", "0.012830", None),
        ("0.072829", misread("0.072829"), "restored", TRUE, "e1"),
        ("", misread(""), "restored", TRUE, "e1"),
        ("0.0128", {"errata": [CLIPPED]}, "restored", TRUE, "edge"),
        ("0.01280", {"errata": [CUT_THROUGH]}, "restored", TRUE, "edge"),
        ("0.012882", misprint("0.012882"), "printed_only", "0.012882", "e1"),
    ],
)
def test_each_verdict_and_the_rate_it_gives(tmp_path, text, given, verdict, rate, cited):
    source = worked_out(write_source(tmp_path, printed={61: text}, **given))
    assert source.problems == []
    finding = source.findings[1]
    assert (finding.verdict, finding.erratum) == (verdict, cited)
    assert finding.derived == pytest.approx(gompertz_rate(61), abs=1e-9)
    assert source.tables[0].rates.q[0, 1] == finding.value == float(rate)


@pytest.mark.parametrize(
    ("text", "given", "cause"),
    [
        ("0.012830", {}, f"the recipe gives {TRUE}, and no erratum explains it"),
        ("0.012831", {"tolerances": [ONE_UNIT]}, "no erratum"),
        ("0.012830", {"tolerances": [ONE_UNIT | {"ages": [62, 69]}]}, "no erratum"),
        ("0.012830", {"tolerances": [ONE_UNIT | {"quantities": ["mux"]}]}, "no erratum"),
        ("0.0l2829", {}, "cannot read '0.0l2829'"),
        ("0.0128", {}, "the column has 6 places"),
        ("0.0129", {"errata": [CLIPPED]}, "the column has 6 places"),
        ("0.012", {"errata": [CLIPPED]}, "the column has 6 places"),
        ("0.01281", {"errata": [CUT_THROUGH]}, "the column has 6 places"),
        ("0.072829", misread("0.072829", "0.012830"), "erratum e1 has 0.012830"),
        (TRUE, misread("0.072829"), "erratum e1 is stale"),
        (TRUE, misread(TRUE), "erratum e1 is stale"),
        (TRUE, {"errata": [CUT_THROUGH]}, "erratum edge is stale"),
    ],
)
def test_what_is_unexplained_names_its_place(tmp_path, text, given, cause):
    problems = worked_out(write_source(tmp_path, printed={61: text}, **given)).problems
    wanted = ("MADE qx at age 61", "line 102", "Table 1", cause)
    assert any(all(part in problem for part in wanted) for problem in problems), problems


def test_rates_with_no_method_are_printed_only(tmp_path):
    folder = write_source(tmp_path, printed={61: "0.500000"})
    replace_once(folder / "recipes.yaml", "method: integral", "method: printed")
    replace_once(folder / "recipes.yaml", "        curve: law\n", "")
    source = worked_out(folder)
    assert source.problems == []
    assert source.findings[1][1:6] == ("printed_only", 0.5, None, 0.5, None)


def test_all_problems_are_reported_together(tmp_path):
    folder = write_source(tmp_path, printed={60: "0.900000", 69: "0.900000"})
    replace_once(folder / "tables/1.tsv", f"102\t61\t{TRUE}\n", "")
    problems = "\n".join(worked_out(folder).problems)
    assert all(f"at age {age}" in problems for age in (60, 61, 69))


def test_a_recipe_draws_on_the_printed_rates_of_a_required_source(tmp_path):
    first = worked_out(write_source(tmp_path, printed={61: "0.012830"}, tolerances=[ONE_UNIT]))
    folder = write_source(tmp_path, "second", "COPY", printed={61: "0.012830"})
    segments = [{"method": "copy", "ages": [60, 70], "table": "MADE"}]
    recipe = {"name": "A copy", "columns": [{"segments": segments}]}
    write_yaml(folder / "recipes.yaml", {"tables": {"COPY": recipe}})
    assert reconcile(read_publication(folder), [first]).problems == []
    assert "no table is named MADE" in worked_out(folder).problems[0]


def test_a_projected_source_has_its_family(tmp_path):
    source = worked_out(write_source(tmp_path, projected=True))
    assert source.problems == []
    ids = [id.removeprefix("MADE") for id in source.tables[0].family.members()]
    assert ids == ["C00", "C01", "C02", "B38", "B39", "B40", "U00", "U01"]


def test_the_example_in_the_manual(tmp_path):
    page = (RAW.parent / "docs/source-format.md").read_text(encoding="utf-8")
    (tmp_path / "tables").mkdir()
    for name, text in re.findall(r"^`(\S+)`.*:\n\n```\w+\n([^`]+)```", page, re.MULTILINE):
        (tmp_path / name).write_text(text, encoding="utf-8")
    source = worked_out(tmp_path)
    assert source.problems == []
    assert [finding.verdict for finding in source.findings] == ["exact", "restored", "exact"]
