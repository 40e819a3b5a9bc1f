"""A versioned catalogue of mortality tables.

Most names here are imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mortcat.errors import (
    DoubtfulTableWarning,
    MortcatError,
    MortcatWarning,
    OpenTableWarning,
    OptionError,
    OutOfRangeError,
    SourceError,
    UnknownTableError,
)
from mortcat.release import VERSION

if TYPE_CHECKING:
    from mortcat.actuarial.interest import YieldCurve
    from mortcat.actuarial.projection import ReductionFactors
    from mortcat.api.bases import converge, derive_basis
    from mortcat.api.catalogue import Catalogue, open
    from mortcat.api.experience import ae, study
    from mortcat.api.extension import extend
    from mortcat.api.graduation import graduate
    from mortcat.api.project import Project
    from mortcat.api.projected import ProjectedTable
    from mortcat.api.projection import project
    from mortcat.api.table import Table
    from mortcat.jobs.inputs import read_curve
    from mortcat.jobs.value.terms import SecondLife
    from mortcat.results import Result
    from mortcat.tables.basis import Basis
    from mortcat.tables.scale import ImprovementScale
    from mortcat.valuation.cash_flows import CashFlows
    from mortcat.valuation.dates import exact_age
    from mortcat.valuation.lives import Lives, joint_life, last_survivor, reversionary

__version__ = VERSION

_MODULES = {
    "actuarial.interest": ["YieldCurve"],
    "actuarial.projection": ["ReductionFactors"],
    "api.bases": ["converge", "derive_basis"],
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

__all__ = [
    "Basis",
    "CashFlows",
    "Catalogue",
    "DoubtfulTableWarning",
    "ImprovementScale",
    "Lives",
    "MortcatError",
    "MortcatWarning",
    "OpenTableWarning",
    "OptionError",
    "OutOfRangeError",
    "Project",
    "ProjectedTable",
    "ReductionFactors",
    "Result",
    "SecondLife",
    "SourceError",
    "Table",
    "UnknownTableError",
    "YieldCurve",
    "ae",
    "converge",
    "derive_basis",
    "exact_age",
    "extend",
    "graduate",
    "joint_life",
    "last_survivor",
    "open",
    "project",
    "read_curve",
    "reversionary",
    "study",
]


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
