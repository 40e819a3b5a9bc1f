"""The pages of the manual, and their fenced blocks. tests/docs/README.md gives the marks."""

import re
import textwrap
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

PROGRAMS = ("sh", "console", "sql", "python")
PICTURES = ("text", "mermaid")
BLOCK_MARKS = ("not run", "tested in", "file", "status")

FENCE = re.compile(r"^( *)(`{3,}|~{3,})([^\n]*)\n(.*?)^\1\2$", re.MULTILINE | re.DOTALL)
_MARK = re.compile(r"<!-- ([a-z ]+): ([^\n]*\S) -->\s*\Z")


@dataclass
class Block:
    line: int
    language: str
    text: str
    marks: dict[str, str] = field(default_factory=dict)
    output: str | None = None

    @property
    def is_passed_over(self):
        return "not run" in self.marks or "tested in" in self.marks


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def page_mark(text, name):
    found = re.search(rf"^<!-- page {name}: (.*\S) -->$", text, re.MULTILINE)
    return found and found[1]


def blocks_of(text):
    """An unmarked `text` block is the output of the program before it, under the same heading."""
    blocks, end = [], 0
    for fence in FENCE.finditer(text):
        between, end = text[end : fence.start()], fence.end()
        line = text.count("\n", 0, fence.start()) + 1
        block = Block(line, fence[3].strip(), textwrap.dedent(fence[4]), _marks(between))
        if _is_output(block, blocks[-1] if blocks else None, between):
            blocks[-1].output = block.text
        else:
            blocks.append(block)
    assert not re.search(r"^[ >]*(```|~~~)", FENCE.sub("", text), re.MULTILINE), "a stray fence"
    return blocks


def _marks(before):
    marks = {}
    while found := _MARK.search(before):
        before = before[: found.start()]
        if not found[1].startswith("page "):
            assert found[1] in BLOCK_MARKS, f"`{found[1]}` is not one of {BLOCK_MARKS}"
            marks[found[1]] = found[2]
    return marks


def _is_output(block, last, between):
    return (
        (block.language, block.marks) == ("text", {})
        and last is not None
        and last.language in ("sh", "sql", "python")
        and last.output is None
        and not re.search(r"^#+ ", between, re.MULTILINE)
    )
