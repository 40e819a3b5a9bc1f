"""Every relative link leads to a file and a heading, and the index leads to every page."""

import re
from collections import Counter
from urllib.parse import unquote

import pytest

from manual import FENCE, PAGES, ROOT, name_of

_LINK = re.compile(r"\]\(<?([^)\s>]+)|^\[[^]]+\]: (\S+)|\b(?:src|href)=\"([^\"]+)", re.MULTILINE)


def links_of(page):
    """Each relative link as a path and an anchor."""
    prose = re.sub(r"`[^`\n]*`", "code", FENCE.sub("", page.read_text("utf-8")))
    targets = ["".join(found) for found in _LINK.findall(prose)]
    places = [unquote(t).partition("#") for t in targets if not re.match(r"[a-z]+:", t)]
    return [((page.parent / path).resolve() if path else page, at) for path, _, at in places]


def anchors_of(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"(?m)^#+ (.*)", FENCE.sub("", page.read_text("utf-8")))
    slugs = Counter(re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings)
    return {f"{slug}-{n}" if n else slug for slug, count in slugs.items() for n in range(count)}


def broken_links(page):
    return [
        f"{path.name}#{anchor}"
        for path, anchor in links_of(page)
        if not path.exists() or (anchor and anchor not in anchors_of(path))
    ]


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    assert broken_links(page) == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# l, d and `e`\n[a](#l-d-and-e) [b](a.md#e) ![c](c.png) `[d](d)`", "utf-8")
    assert broken_links(page) == ["a.md#e", "c.png#"]


def test_the_index_leads_to_every_page():
    indexes = [page for page in PAGES[1:] if page.name == "README.md"]
    listed = {path for index in indexes for path, _ in links_of(index)}
    assert set(PAGES[1:]) - listed <= {ROOT / "docs" / "README.md"}
