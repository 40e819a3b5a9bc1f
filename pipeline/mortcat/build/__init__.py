"""The build, in stages: `recipes`, `reconciliation`, `evidence`, and then `relations`."""
