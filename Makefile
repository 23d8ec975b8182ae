# Needs only Python 3.11, 3.12 or 3.13. The first command makes an environment in .venv/.
#
#     make run          run the default study; pass options as ARGS="--preset paper"
#     make test         run the quick tests; ARGS="tests/hazard" chooses some
#     make test-slow    run those that launch whole runs, a browser or an install
#     make lint         check style and types
#     make bench        time quakelife beside its peers; ARGS="whole_run" chooses some
#     make docs         rewrite the files that are generated from the code
#     make lock         pin the newest versions that pyproject.toml allows
#     make slurm-test   run a study through a one-node Slurm (Debian, as root)
#     make conda-test   run two studies in environment.yml's environment (needs micromamba)
#     make lowest-test  run them on the lowest versions that pyproject.toml allows

CHECK := scripts/check_python.py
# The first Python that the lock has wheels for. Failing that python3, to say what is wrong.
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11 python; do \
	$$name $(CHECK) 2>/dev/null && echo $$name && exit; \
	done; echo python3)
MICROMAMBA ?= micromamba
VENV := .venv
CONDA_ENV := .conda
LOWEST_ENV := .lowest
INSTALL := $(VENV)/bin/python -m pip install --quiet --constraint requirements.lock --editable
CHECK_VENV := $(VENV)/bin/python $(CHECK) || { echo "Remove $(VENV)/ first." >&2; exit 2; }
UV := $(VENV)/bin/python -m uv --quiet
COMPILE := $(UV) pip compile pyproject.toml --all-extras --python-version 3.11 --no-annotate \
	--custom-compile-command "make lock" --output-file requirements.lock
PYTEST := $(VENV)/bin/python -m pytest --numprocesses auto --maxprocesses 4
COMPARE := $(VENV)/bin/python -m pytest tests/installs/another_stack.py

# Every job is a new process, and would compile quakelife's modules again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-slow lint bench docs lock slurm-test conda-test lowest-test

run: $(VENV)/has-quakelife
	@$(VENV)/bin/python -m quakelife run $(ARGS)

test: $(VENV)/has-tools
	$(PYTEST) -m "not slow" $(ARGS)

test-slow: $(VENV)/has-tools
	$(PYTEST) -m slow $(ARGS)

lint: $(VENV)/has-tools
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/python -m mypy
	PATH="$$PWD/$(VENV)/bin:$$PATH" $(VENV)/bin/snakefmt --check Snakefile workflow

bench: $(VENV)/has-quakelife
	$(VENV)/bin/python benchmarks/run.py $(ARGS)

docs: $(VENV)/has-quakelife
	$(VENV)/bin/python docs/generate.py

# Linux first, or the old numba of Intel Macs would hold every platform back.
lock: $(VENV)/has-uv
	$(COMPILE) --upgrade --python-platform x86_64-manylinux_2_28
	$(COMPILE) --universal --fork-strategy fewest

slurm-test: $(VENV)/has-tools
	$(VENV)/bin/python -m pytest tests/slurm/one_node.py $(ARGS)

conda-test: $(CONDA_ENV)/has-quakelife $(VENV)/has-tools
	QUAKELIFE_ENVIRONMENT=$(CONDA_ENV) $(COMPARE) -k "not extra" $(ARGS)

lowest-test: $(LOWEST_ENV)/has-quakelife $(VENV)/has-tools
	QUAKELIFE_ENVIRONMENT=$(LOWEST_ENV) $(COMPARE) $(ARGS)

$(VENV)/pyvenv.cfg:
	@command -v "$(PYTHON)" >/dev/null || { \
		echo "There is no $(PYTHON). Install Python 3.11, 3.12 or 3.13." >&2; exit 2; }
	@"$(PYTHON)" $(CHECK)
	@"$(PYTHON)" -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/has-quakelife: pyproject.toml requirements.lock | $(VENV)/pyvenv.cfg
	@$(CHECK_VENV)
	@echo "Installing quakelife in $(VENV)/. This takes a minute or two, once."
	@$(INSTALL) .
	@touch $@

$(VENV)/has-tools: pyproject.toml requirements.lock | $(VENV)/pyvenv.cfg
	@$(CHECK_VENV)
	@echo "Installing quakelife, its extras and the test tools in $(VENV)/."
	@$(INSTALL) ".[$$($(VENV)/bin/python $(CHECK) --extras)]"
	@touch $@ $(VENV)/has-quakelife

$(VENV)/has-uv: | $(VENV)/pyvenv.cfg
	@$(VENV)/bin/python -m pip install --quiet uv
	@touch $@

$(CONDA_ENV)/has-quakelife: environment.yml pyproject.toml
	@command -v "$(MICROMAMBA)" >/dev/null || { \
		echo "There is no $(MICROMAMBA). Install it, or name it with MICROMAMBA=." >&2; exit 2; }
	rm -rf $(CONDA_ENV)
	"$(MICROMAMBA)" create --quiet --yes --prefix "$(abspath $(CONDA_ENV))" --file environment.yml
	@touch $@

# The lowest of what we declare, on the lowest Python, with the newest of what those need in turn.
$(LOWEST_ENV)/has-quakelife: pyproject.toml | $(VENV)/has-uv
	$(UV) venv --clear --python 3.11 $(LOWEST_ENV)
	$(UV) pip install --python $(LOWEST_ENV) --resolution lowest-direct --editable ".[quakeml,slurm]"
	@touch $@
