# On Windows, or without make, follow the pip route in the README.
PYTHON ?= python3
NEWEST_PYTHON := 3.14
VENV ?= .venv
BIN := $(VENV)/bin
PYTEST := $(BIN)/python -m pytest --numprocesses 2 --dist loadfile
# Tests that reach what the main commands leave untouched in openpyxl, Pint, Dask and Typer.
OF_THE_LIBRARIES := tests/inputs/test_input.py tests/studies

.PHONY: demo test test-thorough test-all test-newest test-lowest test-windows lint setup setup-dev system

demo: setup
	$(BIN)/clutchwork check designs/starter.toml

test: setup-dev
	$(PYTEST) -m "not thorough and not slow and not platform"

test-thorough: setup-dev
	$(PYTEST) -m "thorough and not slow"

test-all: setup-dev
	$(PYTEST)

test-newest: system
	bash scripts/test-installed.sh $(NEWEST_PYTHON)

test-lowest: system
	bash scripts/test-installed.sh lowest tests/test_platform.py $(OF_THE_LIBRARIES)

test-windows:
	bash scripts/test-installed.sh windows

lint: setup-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy .
	$(BIN)/lint-imports --no-cache

setup: $(VENV)/installed
setup-dev: $(VENV)/installed-dev

system:
	@sh scripts/system-packages.sh "$(PYTHON)"

$(BIN)/python: | system
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | system $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml constraints.txt | system $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@ $(VENV)/installed
