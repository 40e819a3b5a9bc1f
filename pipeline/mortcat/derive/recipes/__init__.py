"""The language of `recipes.yaml`. It is data checked by these models, never code."""
