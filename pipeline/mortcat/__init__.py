"""A versioned catalogue of mortality tables."""
