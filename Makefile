# Needs only Python 3.11 or newer. To choose one: make build PYTHON=python3.12
PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
SPARK_INSTALLED := .venv-spark/.installed

# The tests start many processes, and each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: build test test-quick test-lowest lint ui benchmarks install

build: $(INSTALLED)
	$(BIN)/mortcat build

test: $(INSTALLED)
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

# The mathematics, the shipped catalogue, the table model's results and the reading commands.
QUICK_TESTS := \
  tests/actuarial \
  tests/catalogue \
  tests/cli/test_reading.py \
  tests/cli/test_value.py \
  tests/ingest \
  tests/tables/test_corrected_results.py

test-quick: $(INSTALLED)
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder $(QUICK_TESTS)

# In an environment of its own, with the oldest versions that pyproject.toml allows.
test-lowest:
	$(PYTHON) -m venv .venv-lowest
	.venv-lowest/bin/python -m pip install --quiet -c constraints-lowest.txt -e '.[test]'
	.venv-lowest/bin/pytest -n 2 --dist loadfile --no-loadscope-reorder

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/python tools/import_cycles.py mortcat mortcat_schemas

ui: $(INSTALLED)
	$(BIN)/mortcat ui

benchmarks: $(INSTALLED)
	$(BIN)/python -m benchmarks

install: $(INSTALLED)

# With MORTCAT_TEST_SPARK=1, as in CI, the tests also run the Spark example. That needs Java 17.
ifeq ($(MORTCAT_TEST_SPARK),1)
export SPARK_PYTHON := $(CURDIR)/.venv-spark/bin/python
install test test-lowest: $(SPARK_INSTALLED)
endif

# Spark has its own environment. pandera imports PySpark wherever it finds it, which slows each build.
$(SPARK_INSTALLED): constraints.txt
	$(PYTHON) -m venv --clear .venv-spark
	.venv-spark/bin/python -m pip install --quiet -c constraints.txt duckdb pyspark
	@touch $@

# PIP_CONSTRAINT and PIP_BUILD_CONSTRAINT carry the pins to the build backend, in old and new pip.
$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
	  echo "mortcat needs Python 3.11 or newer, and '$(PYTHON)' is $$($(PYTHON) -V 2>/dev/null || echo older or missing)." >&2; \
	  echo "Name another one, as in: make build PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv --clear .venv
	PIP_CONSTRAINT=constraints.txt PIP_BUILD_CONSTRAINT=constraints.txt \
	  $(BIN)/python -m pip install --quiet -c constraints.txt -e '.[dev]'
	@touch $@
