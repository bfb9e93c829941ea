# `make demo` and `make test` set up everything that they need.

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
PINS := constraints.txt
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# As variables, the pins also reach the tools that pip fetches to build a package.
PINNED_PIP := $(if $(PINS),PIP_CONSTRAINT=$(PINS) PIP_BUILD_CONSTRAINT=$(PINS)) $(PIP)
# These two have a second, newer version in the pins, so theirs stand here.
OLDER_BINDINGS := PyOpenGL==3.1.10 pyglet==1.5.31
SHIM := accumgl/_runner/preload
CLOCK := accumgl/_runner/inside/clock/native

.PHONY: demo test test-slow test-latest test-floors test-debian test-libraries test-platforms
.PHONY: lint bench soak fuzz mutate gallery stubs constraints
.PHONY: system-demo system-test system-debian system-platforms

demo: system-demo $(VENV)/.installed
	@mkdir -p out
	$(BIN)/accumgl demo dof -o out/dof.png

# The tests start Python hundreds of times, so spare each the compiling and numpy's idle threads.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

test: lint
	$(BIN)/python -m compileall -q accumgl demos
	$(PYTEST) -m 'not slow'

test-slow: system-test $(VENV)/.installed-test
	$(PYTEST) -m slow

test-latest:
	rm -rf $(VENV)/latest
	$(MAKE) test VENV=$(VENV)/latest PINS= OLDER_BINDINGS="'PyOpenGL<4' 'pyglet<2'"

test-debian: system-test system-debian $(VENV)/.installed-libraries
	$(BIN)/pytest -m debian

test-libraries: system-test $(VENV)/.installed-libraries
	$(BIN)/pytest -m libraries

test-platforms: system-test system-platforms $(VENV)/.installed-test
	$(BIN)/python tools/platforms.py $(ARGS)

test-floors: system-test $(VENV)/.installed-floors
	PYTHONPATH=$(abspath $(VENV)/floors) $(BIN)/python tools/smoke.py

lint: system-test $(VENV)/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python tools/check_shaders.py
	$(CC) -O2 -Wall -Wextra -Werror -shared -fPIC $(SHIM)/*.c \
		-Wl,--version-script=$(SHIM)/versions.map -o $(VENV)/lint.so
	$(CC) -O2 -Wall -Wextra -Werror -shared -fPIC -fexceptions $(CLOCK)/*.c \
		-Wl,--version-script=$(CLOCK)/versions.map -o $(VENV)/lint.so
	$(CC) -O2 -Wall -Wextra -Werror -std=c99 -pedantic -DACCUMGL_IMPLEMENTATION -xc -c \
		accumgl/include/accumgl.h -o $(VENV)/lint.o
	$(CC) -O2 -Wall -Wextra -Werror -std=c99 -pedantic -c \
		accumgl/include/accumgl_everywhere.c -o $(VENV)/lint.o

bench: system-test $(VENV)/.installed-test
	PYTHONPATH=tools $(BIN)/python -m bench $(ARGS)

soak: system-test $(VENV)/.installed-test
	$(BIN)/python tools/soak.py $(ARGS)

fuzz: system-test $(VENV)/.installed-test
	PYTHONPATH=tools $(BIN)/python -m fuzz $(ARGS)

mutate: system-test $(VENV)/.installed-test
	$(BIN)/python tools/mutate.py $(ARGS)

gallery: system-test $(VENV)/.installed
	$(BIN)/python tools/gallery.py

stubs: $(VENV)/.installed-test
	$(BIN)/python tools/stubs.py

# One file for every supported Python and system. uv's header would name the package index.
constraints: $(VENV)/.installed
	$(PIP) --upgrade uv
	printf 'pygame-ce\nsetuptools\n' | $(BIN)/uv pip compile --quiet --upgrade --universal \
		--python-version 3.10 --no-header --no-annotate --extra test pyproject.toml - \
		--output-file constraints.txt

system-demo system-test system-debian system-platforms:
	@sh tools/system-packages.sh $(@:system-%=%) $(PYTHON)

$(VENV)/.installed: pyproject.toml setup.py $(PINS) \
		$(wildcard $(SHIM)/*.[ch] $(SHIM)/*.map $(CLOCK)/*.[ch] $(CLOCK)/*.map) | system-demo
	$(PYTHON) -m venv $(VENV)
	$(PINNED_PIP) --editable .
	@touch $@

# These cannot share an environment with their namesakes, so they get folders.
$(VENV)/.installed-test: pyproject.toml $(PINS) | $(VENV)/.installed
	$(PINNED_PIP) --editable '.[test]'
	$(PIP) --upgrade --no-deps --target $(VENV)/older $(OLDER_BINDINGS)
	$(PINNED_PIP) --upgrade --no-deps --target $(VENV)/pygame-ce pygame-ce
	@touch $@

# The lowest version of each dependency that pyproject.toml allows. They need Python 3.11 or 3.10.
$(VENV)/.installed-floors: pyproject.toml | $(VENV)/.installed
	$(PIP) --upgrade --no-deps --no-compile --target $(VENV)/floors \
		$$(sed -n '/^dependencies/,/^test = /s/.*"\(.*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml)
	@touch $@

# Without their dependencies, because pyrender asks for a PyOpenGL that is too old for accumgl.
$(VENV)/.installed-libraries: Makefile | $(VENV)/.installed-test
	$(PIP) --upgrade --no-deps --target $(VENV)/libraries moderngl-window zengl pyrender \
		trimesh networkx scipy freetype-py imageio six kivy filetype panda3d ursina screeninfo \
		pyperclip panda3d-gltf panda3d-simplepbr
	$(PIP) --upgrade --target $(VENV)/libraries pyvista vispy pygfx raylib 'dask[distributed]'
	@touch $@
