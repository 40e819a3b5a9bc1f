"""The values of annuities and assurances, for lives on the tables of the model."""
