"""The Human Mortality Database's files: `layout` finds the figures, and `reader` the tables."""
