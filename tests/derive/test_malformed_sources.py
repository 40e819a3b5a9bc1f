"""A mistake in a YAML file is a message with its place, never a traceback."""

import pytest

from made_sources import replace_once, worked_out, write_source
from mortcat.errors import SourceError

LAW = "    law: gm\n    b:\n    - -3.5\n    - 5.0\n"
CHAIN = "".join(f"  c{n}: {{law: splice, of: [c{n + 1}, law], at: [65]}}\n" for n in range(1000))


def messages(folder):
    try:
        return "\n".join(worked_out(folder).problems)
    except SourceError as error:
        return str(error)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("source", "citation:", "citaton:", "source.yaml:2: citaton: Extra inputs"),
        ("source", "citation:", "title:", "source.yaml:2: title is given twice"),
        ("source", "citation:", "\tcitation:", "source.yaml:2: not valid YAML"),
        ("source", "citation:", "citation: !!bool", "source.yaml: not valid YAML"),
        ("source", "citation:", "citation: !!timestamp", "source.yaml: not valid YAML"),
        ("source", "decimals: 6", "decimals: -1", "decimals: Input should be greater"),
        ("source", "decimals: 6", "decimals: 999", "decimals: Input should be less"),
        ("source", "tables/1.tsv", "../1.tsv", "outside the source's folder"),
        ("source", "tables/1.tsv", '"a\\0"', "is not a file name"),
        ("source", "table: MADE", "table: MAID", "no table is named MAID"),
        ("source", "decimals: 6", "quantity: zx", "the quantity is not one of"),
        ("source", "decimals: 6", "quantity: annuity_due", "no rate of interest"),
        (
            "source",
            "decimals: 6",
            "quantity: net_premium\n  interest: 0.04\n  until_age: 60",
            "a term of 0 years",
        ),
        ("errata", "errata: []", "- 1", "errata.yaml:1: the file: Input should be"),
        ("errata", "[]", "[{kind: torn}]", "errata.yaml:1: errata.0: Input tag 'torn'"),
        ("recipes", "law: gm", "law: weibull", "recipes.yaml:3: curves.law: Input tag"),
        ("recipes", "curve: law", "curve: lore", "table MADE: no curve is named lore"),
        ("recipes", "- 5.0", "- .nan", "finite number"),
        ("recipes", LAW, "    {law: average, of: [law, law]}\n", "defined in terms of itself"),
        ("recipes", LAW, "    {law: gm, a: [-1.0e+9]}\n", "curve law gives no rate at age 60"),
        ("recipes", "curves:\n", "curves:\n" + CHAIN, "nested more than 50 deep"),
        ("recipes", "- 70\n        - 70", "- 71\n        - 71", "no segment covers age 70"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_is_named(tmp_path, name, old, new, message):
    folder = write_source(tmp_path)
    replace_once(folder / f"{name}.yaml", old, new)
    assert message in messages(folder)
