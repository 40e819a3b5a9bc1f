"""Writes docs/api.md from the docstrings of the public names, and of the results that they give."""

import inspect
import re
from collections.abc import Iterator
from dataclasses import fields
from functools import cached_property
from pathlib import Path
from typing import Any

import mortcat
from mortcat.api.table import Comparison
from mortcat.jobs import add, ae, audit, build, explain, history, save
from mortcat.jobs.compare import ScaleComparison
from mortcat.jobs.value.values import Valuation

PAGE = Path(__file__).parents[1] / "docs" / "api.md"
MADE_BY_CALLERS = (mortcat.Basis, mortcat.SecondLife, mortcat.ReductionFactors)
_RESULTS = {
    kind.__name__: kind
    for kind in (
        *(add.Added, ae.ActualAndExpected, audit.Audit, build.Build, explain.Explanation),
        *(history.Changes, history.Verification, save.Saved, Comparison, ScaleComparison),
        Valuation,
    )
}


def _text(thing: Any) -> str:
    """Return the docstring in Markdown, without its examples."""
    text, _, arguments = re.split(r"\n+>>>", inspect.getdoc(thing) or "")[0].partition("\nArgs:\n")
    listed = re.sub(r"^ {4}(\w+):", r"- `\1`:", re.sub(r"\n {8}", " ", arguments), flags=re.M)
    return f"{text}\n{listed}".strip()


def _call(name: str, function: Any) -> str:
    signature = inspect.signature(function)
    kept = [
        p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"
    ]
    return f"`{name}{signature.replace(parameters=kept, return_annotation=signature.empty)}`"


def members(kind: type) -> Iterator[tuple[str, Any]]:
    shared = (
        dir(mortcat.Result)
        if issubclass(kind, mortcat.Result) and kind is not mortcat.Result
        else {}
    )
    for name in dir(kind):
        member = getattr(kind, name)
        is_own = (getattr(member, "__module__", None) or "mortcat").startswith("mortcat")
        is_code = inspect.isroutine(member) or isinstance(member, property | cached_property)
        if is_code and is_own and not name.startswith("_") and name not in shared and _text(member):
            yield name, member


def _result_of(function: Any) -> type | None:
    """Return the class of a call's result. An annotation may name one that is imported late."""
    result = getattr(function, "__annotations__", {}).get("return")
    result = _RESULTS.get(result, result) if isinstance(result, str) else result
    return result if isinstance(result, type) and result.__module__.startswith("mortcat") else None


def page() -> str:
    things = {name: getattr(mortcat, name) for name in mortcat.__all__}
    functions = {name: each for name, each in things.items() if not isinstance(each, type)}
    classes = {name: each for name, each in things.items() if isinstance(each, type)}
    methods = (
        member for kind in (mortcat.Project, mortcat.Catalogue) for _, member in members(kind)
    )
    for result in filter(None, map(_result_of, [*functions.values(), *methods])):
        classes.setdefault(result.__name__, result)
    parts = [
        "# API reference",
        "`tools/api_reference.py` writes this page from the docstrings. "
        "[Python](python.md) is the guide.",
        "## Functions",
        *(f"{_call(f'mortcat.{name}', each)}\n\n{_text(each)}" for name, each in functions.items()),
    ]
    for name, kind in classes.items():
        parts += [f"## {name}", _text(kind)]
        if kind in MADE_BY_CALLERS:
            parts.append(f"Its fields: {', '.join(f'`{field.name}`' for field in fields(kind))}.")
        listed = []
        for member, each in () if issubclass(kind, BaseException) else members(kind):
            shown = _call(member, each) if callable(each) else f"`{member}`"
            text, *arguments = _text(each).split("\n- ")
            listed.append("\n  - ".join([f"- {shown}: {' '.join(text.split())}", *arguments]))
        parts += ["\n".join(listed)] if listed else []
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
