"""A versioned catalogue of mortality tables.

Most names here are imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mortcat.errors import DoubtfulTableWarning as DoubtfulTableWarning
from mortcat.errors import MortcatError as MortcatError
from mortcat.errors import MortcatWarning as MortcatWarning
from mortcat.errors import OpenTableWarning as OpenTableWarning
from mortcat.errors import OptionError as OptionError
from mortcat.errors import OutOfRangeError as OutOfRangeError
from mortcat.errors import SourceError as SourceError
from mortcat.errors import UnknownTableError as UnknownTableError
from mortcat.release import VERSION

if TYPE_CHECKING:
    from mortcat.actuarial.interest import YieldCurve as YieldCurve
    from mortcat.actuarial.projection import ReductionFactors as ReductionFactors
    from mortcat.api.bases import converge as converge
    from mortcat.api.bases import derive_basis as derive_basis
    from mortcat.api.bases import derive_scale as derive_scale
    from mortcat.api.catalogue import Catalogue as Catalogue
    from mortcat.api.catalogue import open as open
    from mortcat.api.experience import ae as ae
    from mortcat.api.experience import study as study
    from mortcat.api.extension import extend as extend
    from mortcat.api.graduation import graduate as graduate
    from mortcat.api.project import Project as Project
    from mortcat.api.projected import ProjectedTable as ProjectedTable
    from mortcat.api.projection import project as project
    from mortcat.api.table import Table as Table
    from mortcat.jobs.inputs import read_curve as read_curve
    from mortcat.jobs.value.terms import SecondLife as SecondLife
    from mortcat.results import Result as Result
    from mortcat.tables.basis import Basis as Basis
    from mortcat.tables.scale import ImprovementScale as ImprovementScale
    from mortcat.valuation.cash_flows import CashFlows as CashFlows
    from mortcat.valuation.dates import exact_age as exact_age
    from mortcat.valuation.lives import Lives as Lives
    from mortcat.valuation.lives import joint_life as joint_life
    from mortcat.valuation.lives import last_survivor as last_survivor
    from mortcat.valuation.lives import reversionary as reversionary

__version__ = VERSION

_MODULES = {
    "actuarial.interest": ["YieldCurve"],
    "actuarial.projection": ["ReductionFactors"],
    "api.bases": ["converge", "derive_basis", "derive_scale"],
    "api.catalogue": ["Catalogue", "open"],
    "api.experience": ["ae", "study"],
    "api.extension": ["extend"],
    "api.graduation": ["graduate"],
    "api.project": ["Project"],
    "api.projected": ["ProjectedTable"],
    "api.projection": ["project"],
    "api.table": ["Table"],
    "jobs.inputs": ["read_curve"],
    "jobs.value.terms": ["SecondLife"],
    "results": ["Result"],
    "tables.basis": ["Basis"],
    "tables.scale": ["ImprovementScale"],
    "valuation.cash_flows": ["CashFlows"],
    "valuation.dates": ["exact_age"],
    "valuation.lives": ["Lives", "joint_life", "last_survivor", "reversionary"],
}
_ERRORS = [name for name in globals() if name.endswith(("Error", "Warning"))]
__all__ = sorted([*_ERRORS, *(name for names in _MODULES.values() for name in names)])


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def _load(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"mortcat.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'mortcat' has no attribute {name!r}")


if not TYPE_CHECKING:  # so that a type checker still reports a misspelt name
    __getattr__ = _load
