PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: demo test test-rules lint generate check-generated check-wheel bench

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@

demo: $(READY)
	mkdir -p build
	$(BIN)/ifcxml info samples/steel_connection.ifcxml
	$(BIN)/ifcxml validate samples/steel_connection.ifcxml --ids samples/steel_connection.ids
	$(BIN)/ifcxml validate samples/steel_connection.ifcxml --ids samples/steel_connection.ids \
		--format html --output build/report.html
	$(BIN)/ifcxml convert samples/steel_connection.ifcxml build/steel_connection.ifc
	$(BIN)/ifcxml diff samples/steel_connection.ifcxml build/steel_connection.ifc
	$(BIN)/ifcxml validate samples/invalid/rule.ifcxml; test $$? = 1

test: $(READY)
	$(BIN)/pytest -q -n auto

test-rules: $(READY)
	$(BIN)/pytest -q -n auto -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache

generate: $(READY)
	$(BIN)/python -m xsd
	$(BIN)/python -m samples

check-generated: $(READY)
	$(BIN)/python -m xsd --check

check-wheel: $(READY)
	bash .ci/check-wheel $(BIN)/python

bench: $(READY)
	$(BIN)/python -m benchmarks
