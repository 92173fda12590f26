PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
# The demo has an environment of its own, with the package and none of the tools.
DEMO := build/demo

.PHONY: demo test test-comparisons test-rules lint docs generate check-generated check-wheel bench

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@

$(DEMO)/ready: pyproject.toml
	$(PYTHON) -m venv $(DEMO)
	$(DEMO)/bin/python -m pip install --quiet --disable-pip-version-check -e .
	touch $@

demo: $(DEMO)/ready
	$(DEMO)/bin/ifcxml info samples/steel_connection.ifcxml
	$(DEMO)/bin/ifcxml convert samples/steel_connection.ifcxml build/steel_connection.ifc
	$(DEMO)/bin/ifcxml diff samples/steel_connection.ifcxml build/steel_connection.ifc
	$(DEMO)/bin/ifcxml validate samples/steel_connection.ifcxml --ids samples/steel_connection.ids \
		--output build/report.html
	@echo "The report is in build/report.html"

test: $(READY)
	$(BIN)/pytest -q -n auto --dist worksteal

test-comparisons: $(READY)
	$(BIN)/pytest -q -n auto --dist worksteal -m "comparison and not slow"

test-rules: $(READY)
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache

docs: $(READY)
	$(BIN)/mkdocs build --strict

generate: $(READY)
	$(BIN)/python -m xsd
	$(BIN)/python -m samples
	$(BIN)/python -m docs.code_tables

check-generated: $(READY)
	$(BIN)/python -m xsd --check
	$(BIN)/python -m docs.code_tables --check

check-wheel: $(READY)
	bash .ci/check-wheel $(BIN)/python

bench: $(READY)
	$(BIN)/python -m benchmarks
