PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
PYTEST_FLAGS ?= -q --numprocesses auto --dist loadfile

.PHONY: bench demo docs setup lint lock types layers test test-versions test-lowest test-newest

setup: .venv/installed

# The product alone, and then with the developers' tools.
.venv/product: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint requirements.lock --editable ".[dev]"
	touch $@ .venv/product

# Takes the newest versions that pyproject.toml allows. Run it with the oldest supported Python.
lock:
	$(PYTHON) -m venv --clear .venvs/lock
	.venvs/lock/bin/python -m pip install --quiet --editable ".[dev]"
	{ echo "# The versions for development. Written by make lock."; .venvs/lock/bin/python -m pip freeze --all --exclude pip --exclude-editable; } > requirements.lock

demo: export REPROKAT_STORE = demo-data
demo: .venv/product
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

# Over an hour on two cores; docs/performance.md says what each script measures.
bench: setup
	$(BIN)/python -m compileall -q *.py api ingest ontology shapes  # as pip does for the peers
	for script in convert export validate scale updates serve matching title_lists; do $(BIN)/python benchmarks/$$script.py || exit; done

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
	$(BIN)/pytest $(PYTEST_FLAGS)

test-versions: test-lowest test-newest

# Each dependency of the product at the lowest version that pyproject.toml allows.
test-lowest:
	$(PYTHON) -m venv --clear .venvs/lowest
	sed -nE '/^dependencies/,/^cluster/p' pyproject.toml | grep -oE '[a-z0-9-]+>=[0-9.]+' | sed 's/>=/==/' > .venvs/lowest/floors.txt
	.venvs/lowest/bin/python -m pip install --quiet --constraint .venvs/lowest/floors.txt --editable ".[dev]"
	.venvs/lowest/bin/pytest $(PYTEST_FLAGS)

# The newest Python on the PATH, or NEWEST_PYTHON, with the newest dependencies.
NEWEST_PYTHON ?= $(shell for minor in $$(seq 25 -1 11); do python3.$$minor -c '' 2>/dev/null && echo python3.$$minor && break; done)
test-newest:
	$(NEWEST_PYTHON) -m venv --clear .venvs/newest
	.venvs/newest/bin/python -m pip install --quiet --editable ".[dev]"
	.venvs/newest/bin/pytest $(PYTEST_FLAGS)

.PHONY: virtuoso-start virtuoso-stop
virtuoso-start virtuoso-stop: virtuoso-%: setup
	$(BIN)/python tests/support/virtuoso.py $*
