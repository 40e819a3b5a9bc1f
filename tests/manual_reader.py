"""A reader who types each block of a page into the current folder, and looks at what comes back."""

import contextlib
import io
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import duckdb
import yaml

from manual import PICTURES, PROGRAMS, ROOT, blocks_of
from mortcat.present.rows import Format, print_rows

_TOOLS = {"mortcat", "python", "cat", "cp", "du", "head", "ls", "mkdir", "mv", "printf", "tar"}
_SERVES_OR_INSTALLS = re.compile(
    r"mortcat (--\S+ \S+ )*(ui|daemon|--install-completion)\b|python -m (pip|venv|build|bench|http)"
)
_QUOTED = re.compile(r"'[^']*'|\"[^\"$`]*\"|(?<!\S)#.*")
_HELP = "tests/docs/README.md says how to mark it"


class ManualReader:
    """`terminal` runs mortcat in this process. Python blocks share their names."""

    def __init__(self, terminal):
        self.terminal = terminal
        self.names = {}

    def follow(self, text, name="the page"):
        for block in blocks_of(text):
            try:
                self._take(block)
            except Exception as error:
                error.add_note(f"{name}, the block at line {block.line}")
                raise

    def _take(self, block):
        if test := block.marks.get("tested in"):
            assert (ROOT / test).is_file(), f"there is no {test}"
        if block.is_passed_over:
            return
        if name := block.marks.get("file"):
            Path(name).write_bytes(block.text.encode())
        elif block.language in PROGRAMS:
            printed = getattr(self, f"_{block.language}")(block)
            if block.output is not None:
                _compare(printed, block.output)
        elif block.language == "yaml":
            yaml.safe_load(block.text)
        else:
            assert block.language in PICTURES, f"cannot run a `{block.language}` block; {_HELP}"

    def _sh(self, block):
        *first, last = _commands(block.text)
        printed = [self._command(command)[0] for command in first]
        return "".join([*printed, self._command(last, _status(block))[0]])

    def _console(self, block):
        before, *turns = re.split(r"(?m)^\$ ", block.text)
        assert turns and not before, "a console block starts with `$ `"
        for number, turn in enumerate(turns, 1):
            command, shown = turn.replace("\\\n", " ").split("\n", 1)
            results, messages = self._command(command, _status(block) * (number == len(turns)))
            if not _agrees(messages + results, shown):
                _compare(results + messages, shown)

    def _sql(self, block):
        if not re.search(r"(?m)^ATTACH ", block.text):
            return self.terminal("sql", "-", input=block.text, status=_status(block)).stdout
        with duckdb.connect() as db, contextlib.redirect_stdout(io.StringIO()) as printed:
            rows = db.execute(block.text).fetchall()
            print_rows([column[0] for column in db.description], rows, Format.TABLE)
        return printed.getvalue()

    def _python(self, block):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(block.text, self.names)
        return printed.getvalue()

    def _command(self, command, status=0):
        """Its standard output and standard error."""
        command = command.replace(".venv/bin/", "")
        bare = _QUOTED.sub("", command)
        programs = {part.split()[0] for part in re.split(r"&&|[|;]", bare) if part.strip()}
        is_known = programs <= _TOOLS and not _SERVES_OR_INSTALLS.search(bare)
        assert is_known, f"cannot run `{command}`; {_HELP}"
        if programs == {"mortcat"} and not re.search(r"[|&;<>()$*?`~]", bare):
            done = self.terminal(*shlex.split(command, comments=True)[1:], status=status)
            return done.stdout, done.stderr
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == status, f"{command}\n{done.stderr}"
        return done.stdout, done.stderr


def _status(block):
    return int(block.marks.get("status", 0))


def _commands(text):
    """A command goes on past a backslash, and within quotes."""
    commands, pending = [], ""
    for line in text.replace("\\\n", " ").splitlines(keepends=True):
        pending += line
        with contextlib.suppress(ValueError):
            if shlex.split(pending, comments=True):
                commands.append(pending.strip())
            pending = ""
    assert not pending, f"a quote is not closed: {pending}"
    return commands


def _compare(printed, shown):
    if not _agrees(printed, shown):
        raise AssertionError(f"the page shows\n{shown}\nand the output is\n{printed}")


def _agrees(printed, shown):
    """Exactly, but for blanks at the ends of lines. `...` in the page stands for any text."""
    printed, shown = (re.sub(r"(?m) +$", "", text).strip("\n") for text in (printed, shown))
    return re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.DOTALL)
