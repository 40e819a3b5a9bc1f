"""The base class of the models that YAML files are checked against."""

from pydantic import BaseModel, ConfigDict


class Declared(BaseModel):
    """A part of a YAML file. An unknown key is an error, since it is probably a misspelling."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)
