"""The Dagster code location. It only wires the plain functions of the other packages together."""
