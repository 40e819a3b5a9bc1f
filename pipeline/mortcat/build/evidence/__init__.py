"""What has checked each rate.

Reconciliation grades a publication's rates against its recipes. Every other check is a `RateCheck`
on a table. `weighing` puts the two together, for `rates.evidence`, `disputes` and `corroborations`.
"""

from mortcat.build.evidence.weighing import with_checks

__all__ = ["with_checks"]
