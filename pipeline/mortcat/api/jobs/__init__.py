"""A module for each job. It loads on first use, so that `show` does not pay for SciPy or Dagster.

`Project` and `Catalogue` take their methods from here, with `method(lambda: jobs.add.add)`.
"""

from typing import TYPE_CHECKING

from mortcat.lazy import on_first_use

if TYPE_CHECKING:
    from mortcat.api import curves as curves
    from mortcat.api import double_entry as double_entry
    from mortcat.api import valuation as valuation
    from mortcat.api.jobs import add as add
    from mortcat.api.jobs import ae as ae
    from mortcat.api.jobs import any_year as any_year
    from mortcat.api.jobs import audit as audit
    from mortcat.api.jobs import build as build
    from mortcat.api.jobs import compare as compare
    from mortcat.api.jobs import converge as converge
    from mortcat.api.jobs import crude as crude
    from mortcat.api.jobs import derive as derive
    from mortcat.api.jobs import explain as explain
    from mortcat.api.jobs import export as export
    from mortcat.api.jobs import extend as extend
    from mortcat.api.jobs import extract as extract
    from mortcat.api.jobs import graduate as graduate
    from mortcat.api.jobs import history as history
    from mortcat.api.jobs import plot as plot
    from mortcat.api.jobs import project as project
    from mortcat.api.jobs import save as save
    from mortcat.api.jobs import serve as serve
    from mortcat.api.jobs import sharing as sharing
    from mortcat.api.jobs import show as show
    from mortcat.api.jobs import site as site
    from mortcat.api.jobs import study as study
    from mortcat.api.jobs import study_against as study_against
    from mortcat.api.jobs import tables as tables
    from mortcat.author import studying as studying
    from mortcat.defs import runner as runner
    from mortcat.store.sharing import fetching as fetching
else:
    __getattr__ = on_first_use(__name__)
