PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin

.PHONY: bench demo docs setup lint types layers test

setup: .venv/installed

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

demo: export REPROKAT_STORE = demo-data
demo: setup
	@echo "== Load the examples"
	@$(BIN)/reprokat load examples/records
	@printf '\n== The reproductions\n'
	@$(BIN)/reprokat query reproductions-of-title
	@printf '\n== What the handbooks say to these records\n'
	@$(BIN)/reprokat validate
	@printf '\n== A 776, expanded from the linked record\n'
	@$(BIN)/reprokat export BV999999999 --to mrk --convention exchange 2>/dev/null | grep -E '^=(008|776)'
	@printf '\n== Serve it at http://localhost:8000/ with\n.venv/bin/reprokat serve --store demo-data\n'

docs: setup
	$(BIN)/python docs/mapping_reference.py > docs/mapping.md
	$(BIN)/python docs/query_reference.py > docs/terms.md
	$(BIN)/reprokat rules --lang en --format markdown -o docs/rules.md

# About 45 minutes on two cores; docs/performance.md says what each script measures.
bench: setup
	$(BIN)/python -m compileall -q *.py api ingest ontology shapes  # as pip does for the peers
	for script in convert validate scale updates serve; do $(BIN)/python benchmarks/$$script.py || exit; done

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
	$(BIN)/pytest -q --numprocesses auto --dist loadfile

.PHONY: virtuoso-start virtuoso-stop
virtuoso-start virtuoso-stop: virtuoso-%: setup
	$(BIN)/python tests/support/virtuoso.py $*
