"""Refusing YAML that is small as text, but whose aliases make it too large to load."""

from typing import Any

import yaml

from mortcat.errors import SourceError

MAX_ALIASED_VALUES = 50_000

_CHARACTERS_IN_A_VALUE = 100  # a long text counts as several values


def check_expansion(text: str, path: str, loader: Any) -> None:
    """Count the parser's events, which needs no recursion and expands no alias."""
    if "*" not in text:
        return
    sizes: dict[str | None, int] = {}  # by anchor
    open_collections: list[tuple[str | None, int]] = []
    values = aliased = 0
    for event in yaml.parse(text, loader):
        cause = None
        if isinstance(event, yaml.ScalarEvent):
            sizes[event.anchor] = 1 + len(event.value) // _CHARACTERS_IN_A_VALUE
            values += sizes[event.anchor]
        elif isinstance(event, yaml.CollectionStartEvent):
            open_collections.append((event.anchor, values))
            values += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, start = open_collections.pop()
            sizes[anchor] = values - start
        elif isinstance(event, yaml.AliasEvent):
            values += sizes.get(event.anchor, 0)
            aliased += sizes.get(event.anchor, 0)
            if any(anchor == event.anchor for anchor, _ in open_collections):
                cause = f"the alias *{event.anchor} is inside the value that it names; remove it"
            elif aliased > MAX_ALIASED_VALUES:
                cause = (
                    f"the aliases expand to more than the limit of {MAX_ALIASED_VALUES:,} values; "
                    "use fewer aliases inside other aliases"
                )
        if cause:
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise SourceError([f"{path}:{line}: {cause}"])
