"""The table model.

`AgeTable`, `YearTable` and `ImprovementScale` are its three types. `steps` make one table from
others, and `recipe.run` applies them in order for every command and for the build.
"""

from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.lineage import Derivation, Step
from mortcat.tables.scale import ImprovementScale
from mortcat.tables.steps import AnyTable

__all__ = ["AgeTable", "AnyTable", "Derivation", "ImprovementScale", "Step", "YearTable"]
