"""Tables held against each other.

Declared `identities` and found `copies` give `equations`. `verdicts` lays each miss to a rate, and
turns them into the checks that evidence is weighed from. `duplicates` tells a copy from a table
that should not have had those rates.
"""

from mortcat.build.crosschecks.stage import CrossChecked, cross_check

__all__ = ["CrossChecked", "cross_check"]
