"""From the objects that a caller passes to the tables of the model, which jobs take."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

if TYPE_CHECKING:
    from mortcat.tables.basis import Basis


class _Table(Protocol):
    @property
    def _model(self) -> Any: ...


class _HasTable(Protocol):
    @property
    def table(self) -> Any: ...


#: An id of the catalogue, a table, or a result that has one, such as a graduation.
TableOrId: TypeAlias = str | _Table | _HasTable


def model_of(given: object) -> Any:
    """Return the model of a table or of a result's table. Anything else is returned as it is."""
    return getattr(getattr(given, "table", given), "_model", given)


def with_models(basis: "Basis | None") -> "Basis":
    """Return the basis with the model of each table that it holds."""
    from mortcat.tables.basis import Basis

    basis = basis or Basis()
    return replace(basis, then=model_of(basis.then), blend=model_of(basis.blend))
