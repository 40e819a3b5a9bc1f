"""A module for each job. It takes a `Version` or a project's paths, and tables of the model."""
