PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
BENCHMARKS ?= reading hydrostatics start_up parameters_to_hull nets conditions cores subdivision resistance_and_motions sweep plates structure arrangement operations workbench
NODE_READY := node_modules/.installed

.PHONY: demo install test test-slow lint bench validation keys pictures docs

demo: install
	$(BIN)/hullkit build offsets/tug.toml

install: $(READY)
	$(BIN)/python -m hullkit.cli.compiling

test: $(READY) $(NODE_READY)
	npm test --silent
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --dist worksteal -q -m "not slow"

test-slow: $(READY)
	$(BIN)/python -m pytest -q -m slow

validation: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -m compared -p tests.validation

lint: $(READY) $(NODE_READY)
	npm run --silent lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[bench]"
	for name in $(BENCHMARKS); do $(BIN)/python benchmarks/$$name.py $(BENCH_FLAGS) || exit 1; done

keys: $(READY)
	$(BIN)/python docs/keys.py

docs: $(READY)
	$(BIN)/python -m sphinx --quiet --fail-on-warning --keep-going --fresh-env --builder html docs site
	@echo "Open site/index.html"

pictures: demo
	$(BIN)/python docs/figures.py
	$(BIN)/python docs/pictures.py

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "hullkit needs Python 3.11 or later: run make with PYTHON=/path/to/python."; exit 1; }
	@$(PYTHON) -m venv .venv || \
		{ echo "Python cannot make a virtual environment. On Debian or Ubuntu: sudo apt install python3-venv"; exit 1; }
	$(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_FLAGS) -c constraints.txt -e ".[dev]"
	@touch $@

$(NODE_READY): package.json
	@command -v npm >/dev/null || \
		{ echo "The checks of the workbench's page need Node.js 20 or later, with npm. hullkit itself does not."; exit 1; }
	npm install --silent --no-audit --no-fund
	@touch $@
