"""Recipes, their reconciliation with what was printed, and the catalogue's relations."""
