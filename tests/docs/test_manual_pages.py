"""Every page's commands, SQL and Python are run in order, beside a copy of the catalogue."""

import shutil
from pathlib import Path

import pytest

from manual import PAGES, PROGRAMS, ROOT, blocks_of, name_of, page_mark
from manual_reader import ManualReader


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_page_does_what_it_shows(page, terminal, catalog, request):
    text = page.read_text("utf-8")
    if test := page_mark(text, "tested in"):
        assert page.name in (ROOT / test).read_text("utf-8")
        return
    if any(b.language in PROGRAMS and not b.is_passed_over for b in blocks_of(text)):
        shutil.copytree(catalog, "catalog")
        shutil.copytree(ROOT / "examples", "examples")
    if sources := page_mark(text, "builds with"):
        raw = request.getfixturevalue("nothing_shipped") / "shipped" / "raw"
        for source in set(sources.split()) - {"nothing"}:
            shutil.copytree(ROOT / "raw" / source, raw / source)
    ManualReader(terminal).follow(text, name_of(page))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("```r\n1\n```", "cannot run a `r` block"),
        ("```\nmortcat list\n```", "cannot run a `` block"),
        ("```sh\nls && no-such-tool\n```", "cannot run `ls"),
        ("```sh\nmortcat ui --help\n```", "cannot run `mortcat ui"),
        ("```sh\nmortcat show NOSUCH\n```", "no table has the id"),
        ("```sh\nmortcat show AM80(5)\n```", "syntax error"),
        ("```sh\nls nothing | cat\n```", "ls nothing"),
        ("<!-- status: 1 -->\n```sh\nls\n```", "ls"),
        ("<!-- notrun: why -->\n```sh\nls\n```", "is not one of"),
        ("<!-- tested in: tests/none.py -->\n```sh\nls\n```", "there is no"),
        ("1. A step:\n\n   ```sql\n   SELECT nothing FROM rates\n   ```", "nothing"),
        ("```sql\nSELECT 0.125 AS q\n```\n\nIt gives:\n\n```text\n...\n0.126\n```", "page shows"),
        ("```console\n$ printf 12\n1\n```", "page shows"),
        ("```python\nprint(12)\n```\n\n```text\n2\n```", "page shows"),
        ("```sh\nls\n", "a stray fence"),
    ],
)
def test_a_wrong_page_fails(text, complaint, terminal, shipped):
    with pytest.raises(AssertionError, match=complaint):
        ManualReader(shipped).follow(text)


def test_marks_and_state_carry_through_a_page(terminal):
    ManualReader(terminal).follow(
        "<!-- file: a.txt -->\n```text\nq\n```\n"
        "<!-- not run: an example -->\n```sh\nmv a.txt b.txt\n```\n"
        "```sh\ncp a.txt \\\n  'c.txt'  # it's a copy\n```\n"
        "```python\nname = 'd.txt'\n```\n"
        "```python\nopen(name, 'w').close()\n```\n"
    )
    assert sorted(path.name for path in Path().iterdir()) == ["a.txt", "c.txt", "d.txt"]
