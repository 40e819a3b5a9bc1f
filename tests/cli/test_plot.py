"""What `plot` draws, read back from the figure, against the catalogue and the publications."""

import math
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import pytest
from PIL import Image
from scipy import stats

from mortcat.present.charts import drawing

CLOSING = "q = 1, which closes the table"


class Picture:
    def __init__(self, figure):
        (self.axes,) = figure.axes
        self.footnote, self.title = (" ".join(text.get_text().split()) for text in figure.texts)
        self.legend = [text.get_text() for text in figure.legends[0].get_texts()]

    def points(self, label):
        """The points of the one line whose label starts so."""
        starts = (label, f"curve {label}")
        (line,) = (line for line in self.axes.lines if line.get_label().startswith(starts))
        return {x: y for x, y in line.get_xydata().tolist() if not math.isnan(y)}

    def gates(self):
        (bars,) = self.axes.collections
        return {p.vertices[0, 0]: tuple(p.vertices[:, 1]) for p in bars.get_paths()}


@pytest.fixture
def plot(shipped, tmp_path, monkeypatch):
    """Runs the command, and gives the figure that it saved."""
    figures, drawn = [], drawing.drawn
    monkeypatch.setattr(drawing, "drawn", lambda c: figures.append(drawn(c)) or figures[-1])

    def run(*arguments, terminal=shipped):
        terminal("plot", *arguments, "--to", tmp_path / "chart.svg")
        return Picture(figures[-1])

    return run


def column(db, id, quantity="qx", where="is_ultimate"):
    query = f"SELECT age, {quantity} FROM rates WHERE table_id = ? AND {where}"
    return {age: value for age, value in db.execute(query, [id]).fetchall() if value is not None}


def test_rates_are_the_catalogues_with_the_closing_rate_apart(plot, db):
    picture = plot("s1pfl", "PML80B35")
    assert picture.points("S1PFL") == column(db, "S1PFL", where="age < 120")
    assert picture.points("S1PFL")[85] == 0.084366
    assert picture.points("PML80B35")[80] == 0.080852
    assert picture.axes.get_yscale() == "log"
    assert plot("S1PFL").points(CLOSING) == {120: 1}
    for words in ("Working Paper 35", "Reports 10", "catalogue version 1"):
        assert words in picture.footnote


def test_force_of_mortality_at_chosen_ages(plot, db):
    picture = plot("S1PMA", "--mu", "--ages", "60-70")
    assert picture.points("S1PMA") == column(db, "S1PMA", "mux", "age BETWEEN 60 AND 70")
    assert "μ" in picture.axes.get_ylabel()


def test_extension_is_dashed_and_meets_the_adopted_rates(plot, db):
    picture = plot("PCML00")
    assert picture.points("Extension") == column(db, "PCML00", where="age <= 50")
    assert picture.points("PCML00") == column(db, "PCML00", where="age BETWEEN 50 AND 119")
    assert "Extension" in picture.legend
    assert "Extension" not in plot("PNML00").legend


def test_any_year_a_year_of_use_and_a_double_entry_table(plot, db):
    query = "SELECT age, qx FROM projected_rates WHERE table_id = 'PMA80' AND birth_year = 2005"
    published = dict(db.execute(query).fetchall())
    cohort = plot("PMA80(B=2005)")
    assert cohort.points("PMA80(B=2005)") | cohort.points(CLOSING) == published
    in_use = plot("PMA80U90")
    assert in_use.points("PMA80U90") == column(db, "PMA80C90", where="age < 120")
    assert "calendar year 1990" in in_use.footnote
    assert plot("PML80").points("PML80C10")[65] == 0.017175


def test_figure_1_has_durations_0_1_and_2_to_4_below_the_ultimate(plot, db):
    picture = plot("AM80(5)", "--select", "--percent-of", "AM80")
    spans = ["ultimate", "duration 0", "duration 1", "durations 2–4"]
    assert picture.legend == [f"AM80(5), {span}" for span in spans]
    ultimate, first, second, rest = (picture.points(label) for label in picture.legend)
    assert ultimate == pytest.approx(dict.fromkeys(range(120), 100))
    assert all(first[x] < second[x] < rest[x] <= 100 for x in range(2, 91))
    select, standard = column(db, "AM80(5)", where="duration = 0"), column(db, "AM80")
    assert first == pytest.approx({x: 100 * q / standard[x] for x, q in select.items()})
    assert "closes a table: age 120" in picture.footnote


def test_one_duration_is_by_attained_age(plot, db):
    picture = plot("AM80", "--duration", 1)
    assert picture.points("AM80, duration 1") == column(db, "AM80", where="duration = 1")
    assert "AM80, duration 0" not in picture.legend


def test_figure_9_is_as_the_report_describes_it(plot, db):
    ids = ["PMA80C80", "PMA80C10", "PMA80B35", "PMA80B64"]
    picture = plot(*ids, "--reduction-factors")
    curves = c1980, _, b1935, b1964 = [picture.points(id) for id in ids]
    assert set(c1980.values()) == {1}
    assert (min(b1935), b1935[45], min(b1935, key=b1935.get)) == (45, 1, 68)
    assert (min(b1964), b1964[16], min(b1964, key=b1964.get)) == (16, 1, 60)
    base = column(db, "PMA80Base")
    for id, factors in zip(ids, curves, strict=True):
        assert {factors[age] for age in range(110, 121)} == {1}
        rates = {age: base[age] * factor for age, factor in factors.items()}
        assert rates == pytest.approx(column(db, id), abs=0.5000001e-6)  # rounded to six places


def test_gates_are_the_exact_binomial_limits_of_the_printed_data(plot, db):
    picture = plot("SLIC2001-05", "--crude", "SLIC2001-05", "--confidence", 0.9)
    rows = db.execute(
        "SELECT age, exposure, deaths FROM experience "
        "WHERE experience_id = 'SLIC2001-05' AND age = to_age AND exposure > 0"
    ).fetchall()
    assert picture.points("Crude rate, with 90% gate") == {x: d / e for x, e, d in rows if d}
    assert [*picture.points("No deaths")] == [x for x, _, d in rows if not d] == [8]
    for age, exposure, deaths in rows:
        lower = stats.beta.ppf(0.05, deaths, exposure - deaths + 1) if deaths else 0
        upper = stats.beta.ppf(0.95, deaths + 1, exposure - deaths)
        assert picture.gates()[age] == pytest.approx((lower, upper))
    assert picture.points("SLIC2001-05") == column(db, "SLIC2001-05", where="status = 'graduated'")


def test_a_law_is_fitted_to_a_file_with_no_catalogue(plot, terminal, tmp_path):
    rows = "60,1000,10\n61,1000,20\n62,1000,40\n"
    (tmp_path / "mine.csv").write_text(f"age,central exposure,deaths\n{rows}")
    picture = plot("--crude", "mine.csv", "--law", "gompertz", terminal=terminal)
    exact = {60: -math.expm1(-0.01), 61: -math.expm1(-0.02), 62: -math.expm1(-0.04)}
    assert picture.points("gompertz") == pytest.approx(exact)
    assert picture.points("Crude") == pytest.approx(exact)
    assert "mine.csv; 70 deaths on central exposure" in picture.footnote
    terminal("plot", "--crude", "mine.csv", "--version", 1, "--to", "a.png", status=2)


def test_a_users_names_stay_text_and_zeros_are_marked(plot, terminal, nothing_shipped, tmp_path):
    (tmp_path / "mine.csv").write_text("age,qx\n0,0.01\n1,0\n2,0.02\n3,0.03\n4,0.5\n")
    terminal("add", "mine.csv", "--id", "MINE", "--name", r"$\bad{$ <b>&")
    terminal("build")
    picture = plot("MINE", "--title", "_$x^2$", terminal=terminal)
    assert picture.points("MINE") == {0: 0.01, 2: 0.02, 3: 0.03, 4: 0.5}
    assert [*picture.points("0 or less")] == [1]
    assert CLOSING not in picture.legend
    texts = set(ElementTree.parse(tmp_path / "chart.svg").getroot().itertext())
    assert {r"MINE: $\bad{$ <b>&", "_$x^2$"} <= texts
    ratio = plot("MINE", "--percent-of", "MINE", terminal=terminal)
    assert [*ratio.points("MINE")] == [0, 2, 3, 4]
    assert "the standard is 0: age 1" in ratio.footnote


def test_a_leading_underscore_stays_in_the_legend():
    chart = drawing.Chart("T", "q", [drawing.Curve("_mine", {1: 0.1, 2: 0.2})], ["note"])
    assert Picture(drawing.drawn(chart)).legend == ["_mine"]


@pytest.mark.parametrize("suffix", [".png", ".SVG"])
def test_same_bytes_in_another_process_with_other_settings(shipped, catalog, tmp_path, suffix):
    ours, theirs = tmp_path / f"a{suffix}", tmp_path / f"b{suffix}"
    with matplotlib.rc_context({"font.size": 30, "savefig.dpi": 20}):
        shipped("plot", "AM80", "--to", ours)
        assert matplotlib.rcParams["font.size"] == 30
    command = ["-m", "mortcat", "plot", "AM80", "--to", theirs, "--catalog", catalog]
    subprocess.run([sys.executable, *command], check=True, capture_output=True)
    assert ours.read_bytes() == theirs.read_bytes()
    if suffix == ".png":
        with Image.open(ours) as picture:
            assert (picture.format, picture.width) == ("PNG", 960)
            assert picture.convert("RGB").getpixel((0, 0)) == (255, 255, 255)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("", 2, "name a TABLE"),
        ("AM80 --law perks", 2, "--law needs --crude"),
        ("AM80 --confidence 0.9", 2, "--confidence needs --crude"),
        ("AM80 --decimal comma", 2, "needs --crude"),
        ("--crude SLIC2001-05 --decimal comma", 2, "needs a file"),
        ("--crude SLIC2001-05 --method likelihood", 2, "--method needs --law"),
        ("--crude SLIC2001-05 --confidence 95", 2, "between 0 and 1"),
        ("AM80 --crude SLIC2001-05 --mu", 2, "does not go with --mu"),
        ("AM80 --select --duration 0", 2, "does not go with --duration"),
        ("PMA80C10 --reduction-factors --percent-of AM80", 2, "does not go with"),
        ("AM80 --ages 20-60:5", 2, "no step"),
        ("AM81", 1, "did you mean AM80"),
        ("AM80 --version 9", 1, "9"),
        ("AM80 --duration 2", 1, "durations are 0 to 1"),
        ("S1PMA --select", 1, "no select rates in S1PMA"),
        ("AM80 PMA80B35 --ages 20-30", 1, "PMA80B35 has q for ages 45 to 120"),
        ("AM80 --reduction-factors", 1, "AM80 is not projected"),
        ("AM80 --percent-of PMA80", 1, "PMA80(C=2010)"),
        ("--crude SLIC2001-05 --law linear", 1, "needs a reference table"),
    ],
)
def test_a_refusal_leaves_the_file_as_it_was(shipped, tmp_path, arguments, status, message):
    (file := tmp_path / "chart.png").write_text("earlier")
    assert message in shipped("plot", *arguments.split(), "--to", file, status=status).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_places_that_are_refused(shipped, catalog, tmp_path):
    for to, message in (
        (tmp_path / "chart.gif", "must end in one of .png, .svg"),
        (tmp_path / "nowhere" / "chart.png", "there is no folder"),
        (catalog / "versions" / "1" / "chart.png", "never change"),
    ):
        assert message in shipped("plot", "AM80", "--to", to, status=1).stderr
        assert not to.exists()


def test_the_footnote_credits_every_source_that_a_table_draws_on(plot):
    footnote = plot("PCML00").footnote
    assert footnote.index("Working Paper 26") < footnote.index("2333")
