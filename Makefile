PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test docs lint kernels

report: .venv/installed
	$(BIN)/roughgas validate --out report

test: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist loadfile

docs: .venv/installed-docs
	$(BIN)/sphinx-build --fail-on-warning --fresh-env --quiet --doctree-dir build/doctrees docs site

# mypy cannot follow an editable install's folder mapping, so it gets a link named like the package.
lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	view=$$(mktemp -d) && ln -s "$(CURDIR)" "$$view/roughgas" && MYPYPATH="$$view" $(BIN)/mypy --cache-dir "$$view/cache"; \
		status=$$?; rm -r "$$view"; exit $$status

kernels: .venv/installed
	$(BIN)/python -m roughgas.symbolic.emit.kernels numeric/generated

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@ .venv/installed
