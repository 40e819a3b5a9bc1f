"""The base classes of the models that YAML files are checked against."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator


class Declared(BaseModel):
    """A part of a YAML file. An unknown key is an error, since it is probably a misspelling."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class OneOf(Declared):
    """A step of a recipe: a mapping with exactly one of the class's keys."""

    @model_validator(mode="before")
    @classmethod
    def _has_one_key(cls, given: Any) -> Any:
        names = ", ".join(cls.model_fields)
        if not isinstance(given, dict) or len(given) != 1:
            raise ValueError(f"write each step on a line of its own, as `- key: value`: {names}")
        ((key, value),) = given.items()
        if key not in cls.model_fields:
            raise ValueError(f"there is no step `{key}`; use one of {names}")
        if value is None:
            raise ValueError(f"`{key}` needs a value")
        return given

    @property
    def chosen(self) -> tuple[str, Any]:
        """The key that is given, and its value."""
        return next((name, value) for name, value in self if value is not None)
