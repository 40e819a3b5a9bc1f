"""YAML files checked by a model, with errors that name the file and the line."""

from collections.abc import Sequence
from typing import Any, Self, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, RootModel, ValidationError, model_validator

from mortcat.errors import SourceError

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)

M = TypeVar("M", bound=BaseModel)


class Declared(BaseModel):
    """A part of a YAML file. An unknown key is an error, since it is probably a misspelling."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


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
    """The YAML `text` as a `model`. `path` is only for messages."""
    loader = _Loader(text)
    try:
        root = loader.get_single_node()
        _refuse_repeated_keys(root, path, set())
        data = {} if root is None else loader.construct_document(root)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise SourceError([f"{path}:{line}: not valid YAML: {error.problem}"]) from None
    except (yaml.YAMLError, ValueError, LookupError, AttributeError, RecursionError) as error:
        # PyYAML lets Python's own errors out for a value that does not fit its tag.
        raise SourceError([f"{path}: not valid YAML: {error}"]) from None
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise SourceError(
            f"{path}:{_line_of(root, item['loc'])}: "
            f"{'.'.join(map(str, item['loc'])) or 'the file'}: {item['msg']}"
            for item in error.errors()
        ) from None


def _refuse_repeated_keys(node: Any, path: str, visited: set[int]) -> None:
    if isinstance(node, yaml.ScalarNode) or node is None or id(node) in visited:
        return
    visited.add(id(node))
    children = node.value
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise SourceError([f"{path}:{key.start_mark.line + 1}: {key.value} is given twice"])
            seen.add(str(key.value))
        children = [value for _, value in node.value]
    for child in children:
        _refuse_repeated_keys(child, path, visited)


def _line_of(node: Any, location: Sequence[int | str]) -> int:
    for step in location:
        if isinstance(node, yaml.MappingNode):
            node = next((value for key, value in node.value if key.value == str(step)), node)
        elif isinstance(node, yaml.SequenceNode) and isinstance(step, int):
            node = node.value[step] if step < len(node.value) else node
    return int(node.start_mark.line) + 1 if node else 1
