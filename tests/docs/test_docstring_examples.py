"""Each public function names its arguments and has an example, and the examples run."""

import doctest
import inspect
import re
import runpy
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mortcat

REFERENCE = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "api_reference.py"))
CALLED = (mortcat.Project, mortcat.Catalogue, mortcat.Table, mortcat.ProjectedTable, mortcat.Lives)
MADE = (*REFERENCE["MADE_BY_CALLERS"], mortcat.ImprovementScale, mortcat.YieldCurve)
PUBLIC = {
    **{n: f for n in mortcat.__all__ if inspect.isfunction(f := getattr(mortcat, n))},
    **{kind.__name__: kind for kind in (*MADE, mortcat.Project)},
    **{
        f"{kind.__name__}.{name}": member
        for kind in CALLED
        for name, member in REFERENCE["members"](kind)
        if callable(member)
    },
}


def arguments(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


@pytest.fixture(scope="module")
def names(built, tmp_path_factory):
    """What the examples take as given, in a project of their own."""
    folder = shutil.copytree(built, tmp_path_factory.mktemp("examples") / "project")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        project = mortcat.Project()
        project.add({"age": [60, 61, 62], "improvement": [0.02, 0.015, 0.01]}, id="OUR-SCALE")
        project.build()
        ages, years = np.mgrid[60:70, 2000:2010].reshape(2, -1)
        deaths = np.round(500 * 1.1 ** (ages - 60) * 0.98 ** (years - 2000))
        data = {"age": ages, "year": years, "central exposure": 50_000, "deaths": deaths}
        pd.DataFrame(data).to_csv("deaths-by-year.csv", index=False)
        with project.open() as catalogue:
            table = mortcat.Table.from_rates([0.1, 0.2, 0.5, 1], min_age=60)
            given = {"project": project, "catalogue": catalogue, "table": table, "np": np}
            given |= {"life": table.life(60), "pma": catalogue.projected("PMA80")}
            yield given | {"mortcat": mortcat}


@pytest.mark.parametrize("name", [name for name, each in PUBLIC.items() if arguments(each)])
def test_it_names_its_arguments_and_its_example_runs(name, names):
    text = inspect.getdoc(function := PUBLIC[name])
    described = text.partition(">>>")[0]
    assert [a for a in arguments(function) if not re.search(rf"\b{a}\b", described)] == []
    given = vars(inspect.getmodule(function)) | names
    examples = doctest.DocTestParser().get_doctest(text, given, name, None, None)
    assert examples.examples
    assert not doctest.DocTestRunner().run(examples).failed
