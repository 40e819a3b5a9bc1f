"""The table model.

`AgeTable`, `YearTable` and `ImprovementScale` are its three types. `steps` make one table from
others, and `basis.evaluate` applies them in order for every command and for the build.
"""
