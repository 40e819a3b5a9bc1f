"""YAML files checked by a model, with errors that name the file and the line."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Self, TypeVar

import yaml
from pydantic import BaseModel, RootModel, ValidationError, model_validator

from mortcat.errors import SourceError
from mortcat.ingest.yaml_limits import check_expansion

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_TEXT = "tag:yaml.org,2002:str"
# YAML 1.1 reads NO as false, 010 as 8 and 1:30 as 90. Given the text, a model reads what it needs.
_MISREAD = re.compile(r"yes|no|on|off|[-+]?0[0-9_]+|[-+0-9].*:.*|\d{4}-\d.*", re.IGNORECASE)

#: In a key, it stands for each of several values.
PLACEHOLDER = re.compile(r"<(\w+)>")

M = TypeVar("M", bound=BaseModel)


class Span(RootModel[tuple[int, int]]):
    """`[first, last]`, both included."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not 0 <= self.last - self.first <= 100_000:
            raise ValueError("a range is [first, last], in rising order and at most 100,000 long")
        return self

    @property
    def first(self) -> int:
        return self.root[0]

    @property
    def last(self) -> int:
        return self.root[1]

    @property
    def values(self) -> range:
        return range(self.first, self.last + 1)

    def __contains__(self, value: int | None) -> bool:
        return value is not None and self.root[0] <= value <= self.root[1]

    def __str__(self) -> str:
        return f"{self.first} to {self.last}"


def parse_document(text: str, model: type[M], path: str) -> M:
    """The YAML `text` as a `model`. `path` is only for messages.

    Where the model wants text it gets what was written, so `id: 2020.10` keeps its last digit.
    """
    with _as_problems(path):
        check_expansion(text, path, _Loader)
        root = _Loader(text).get_single_node()
        _prepare(root, path, set())
    while True:
        with _as_problems(path):
            data = {} if root is None else _Loader("").construct_document(root)
        try:
            return model.model_validate(data)
        except ValidationError as error:
            faults = error.errors()
        wanted_as_text = [
            node
            for fault in faults
            if fault["type"] == "string_type" and fault["input"] is not None
            for node in _scalars_at(root, fault["loc"], fault["input"])
        ]
        if not wanted_as_text:
            raise SourceError(
                f"{path}:{_line_of(root, fault['loc'])}: {_in_words(fault['loc'])}: {fault['msg']}"
                for fault in faults
            )
        for node in wanted_as_text:
            node.tag = _TEXT


def _in_words(location: Sequence[int | str]) -> str:
    """A location may also say which form of an entry was tried, and the file has no such key."""
    return ".".join(str(key) for key in location if key not in ("[keys]", "[value]")) or "the file"


@contextmanager
def _as_problems(path: str) -> Iterator[None]:
    try:
        yield
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise SourceError([f"{path}:{line}: not valid YAML: {error.problem}"]) from None
    except (yaml.YAMLError, ValueError, LookupError, AttributeError, RecursionError) as error:
        # PyYAML lets Python's own errors out for a value that does not fit its tag.
        raise SourceError([f"{path}: not valid YAML: {error}"]) from None


def _prepare(node: Any, path: str, visited: set[int]) -> None:
    """Refuse a repeated key, and keep as text the words that YAML would misread."""
    if isinstance(node, yaml.ScalarNode):
        if _MISREAD.fullmatch(node.value):
            node.tag = _TEXT
        return
    if node is None or id(node) in visited:
        return
    visited.add(id(node))
    children = node.value
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise SourceError([f"{path}:{key.start_mark.line + 1}: {key.value} is given twice"])
            seen.add(str(key.value))
        children = [child for pair in node.value for child in pair]
    for child in children:
        _prepare(child, path, visited)


def _node_at(node: Any, location: Sequence[int | str]) -> Any:
    """The nearest node to a place in the model. A step that the file lacks is passed over."""
    for step in location:
        if isinstance(node, yaml.MappingNode):
            values = {str(key.value): value for key, value in node.value}
            alike = (value for key, value in values.items() if _stands_for(key, str(step)))
            node = values.get(str(step)) or next(alike, node)
        elif isinstance(node, yaml.SequenceNode) and isinstance(step, int):
            node = node.value[step] if step < len(node.value) else node
    return node


def _stands_for(key: str, name: str) -> bool:
    pattern = ".+".join(map(re.escape, PLACEHOLDER.split(key)[::2]))
    return re.fullmatch(pattern, name) is not None


def _scalars_at(root: Any, location: Sequence[int | str], value: object) -> list[Any]:
    """The nodes at a place that were read as `value`, and not as text. It may be a key."""
    if location and location[-1] == "[key]":
        mapping = _node_at(root, location[:-2])
        nodes = [key for key, _ in mapping.value] if isinstance(mapping, yaml.MappingNode) else []
    else:
        nodes = [_node_at(root, location)]
    return [
        node
        for node in nodes
        if isinstance(node, yaml.ScalarNode)
        and node.tag != _TEXT
        and _Loader("").construct_document(node) == value
    ]


def _line_of(root: Any, location: Sequence[int | str]) -> int:
    node = _node_at(root, location)
    return int(node.start_mark.line) + 1 if node else 1


def line_in(text: str, location: Sequence[int | str]) -> int:
    """Return the line of a place in a valid document."""
    return _line_of(_Loader(text).get_single_node(), location)
