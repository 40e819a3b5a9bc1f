# The code location of `mortcat ui`, under the name that pyproject.toml gives it for `dagster dev`.
load_from:
  - python_module:
      module_name: mortcat.defs.definitions
      location_name: mortcat
