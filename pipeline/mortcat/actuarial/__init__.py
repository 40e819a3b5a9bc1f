"""The mathematics, on NumPy arrays. Nothing here reads a file or knows a publication."""
