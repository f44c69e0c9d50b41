PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin

.PHONY: setup lint types layers test

setup: .venv/installed

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

# The checkout is the package, so both tools need to see it in a folder named reprokat.
AS_PACKAGE = folder=$$(mktemp -d) && trap 'rm -r "$$folder"' EXIT && ln -s "$(CURDIR)" "$$folder/reprokat" && cd "$$folder"

types: setup
	$(AS_PACKAGE) && $(BIN)/mypy --config-file reprokat/pyproject.toml --cache-dir "$(CURDIR)/.mypy_cache" reprokat

layers: setup
	$(AS_PACKAGE) && $(BIN)/lint-imports --no-cache --no-logo reprokat/pyproject.toml

test: lint types layers
	$(BIN)/pytest -q
