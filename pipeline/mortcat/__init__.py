"""A versioned catalogue of mortality tables."""

__version__ = "0.1.0"
