"""The language of `recipes.yaml`, which is data and never code, and the tables that it gives."""
