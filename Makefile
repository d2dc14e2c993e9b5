PYTHON ?= python3
GO_TEST_FLAGS ?=
PYTEST_FLAGS ?= -n auto --dist loadfile
BENCH_FLAGS ?=
FUZZ_SECONDS ?= 180

BIN := .venv/bin
GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/golangci-lint-$(GOLANGCI_VERSION)
SCANPY := .tools/scanpy
ESLINT := .tools/eslint-9.39.1
# The oldest release that pyproject.toml allows, and the newest.
NETWORKXES := .tools/networkx-3.4 .tools/networkx-3.7
# The commit of each release, oldest first. The last is unpacked here, and installed in site/ for the benchmarks.
RELEASES := 78b358b 61efe2f
RELEASE := $(lastword $(RELEASES))
RELEASED := .tools/release-$(RELEASE)
GO_SOURCES := go.mod $(shell find capi gocore internal -type f \( -name '*.go' -o -name '*.s' -o -name '*.[hc]' \) ! -name '*_test.go')

.PHONY: demo test test-scanpy bench-points compat floors promises lint format bench cores accuracy papers illustrate docs dist cross fuzz generate clean

demo: .venv/built
	@$(BIN)/python examples/demo.py

test: .venv/built .venv/group-test $(NETWORKXES)
	go test $(GO_TEST_FLAGS) ./...
	$(BIN)/python -m pytest $(PYTEST_FLAGS)
	for release in $(NETWORKXES); do PYTHONPATH=$(CURDIR)/$$release $(BIN)/python -m pytest $(PYTEST_FLAGS) tests/backend || exit 1; done

compat: $(RELEASES:%=compat-%)

# A release's test of promises refuses any new name. Today's tests/project/test_promises.py takes its place.
compat-%: .venv/built .venv/group-test
	rm -rf .tools/$@ && mkdir -p .tools/$@ && git archive $* | tar -x -C .tools/$@
	$(BIN)/python compat/amend.py $* .tools/$@
	cd .tools/$@ && COMPAT_RELEASE=$* PYTHONPATH=$(CURDIR)/compat $(CURDIR)/$(BIN)/python -m pytest -p release_plugin \
		$(PYTEST_FLAGS) --ignore-glob '*/test_promises.py' tests README.md docs

# Every dependency at the least version that pyproject.toml allows, in an environment of its own.
floors: .venv/built
	$(PYTHON) -m venv --clear .tools/floors
	.tools/floors/bin/python -m pip install --quiet 'pip>=25.1'
	sed -n '/^dependencies/,/^\[project.scripts/p' pyproject.toml | grep -o '"[^"]*>=[^"]*"' | tr -d '"' \
		| sed 's/>=/==/' > .tools/floors/floors.txt
	.tools/floors/bin/python -m pip install --quiet --group test --requirement .tools/floors/floors.txt --editable .
	.tools/floors/bin/python -m pytest $(PYTEST_FLAGS) -W ignore::DeprecationWarning

# scanpy holds other packages back and takes minutes to compile, so it has an environment of its own.
test-scanpy: $(SCANPY)/made
	$(SCANPY)/bin/python -m pytest -o addopts= -o filterwarnings= --doctest-glob='*.md' docs/guides/scanpy.md

bench-points: $(SCANPY)/made
	$(SCANPY)/bin/python -m benchmarks.points $(BENCH_FLAGS)

$(SCANPY)/made: .venv/built
	$(PYTHON) -m venv $(SCANPY)
	$(SCANPY)/bin/python -m pip install --quiet 'pip>=25.1'
	$(SCANPY)/bin/python -m pip install --quiet --group scanpy --editable '.[points]'
	@touch $@

promises: .venv/built .venv/group-test
	$(BIN)/python tests/promises.py

lint: .venv/built .venv/group-test .venv/group-lint $(GOLANGCI) $(ESLINT)
	@unformatted=$$(gofmt -l capi gocore internal) && test -z "$$unformatted" || { echo "gofmt: $$unformatted"; exit 1; }
	$(GOLANGCI) run ./...
	cd gocore/internal/bitset/asmgen && $(CURDIR)/$(GOLANGCI) run ./...
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(ESLINT)/node_modules/.bin/eslint --max-warnings 0 python

format: .venv/group-lint
	gofmt -w capi gocore internal
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format

bench: .venv/built .venv/group-bench $(RELEASED)/site
	CLIQUECD_RELEASE=$(RELEASED)/site $(BIN)/python -m benchmarks $(BENCH_FLAGS)

cores: .venv/built .venv/group-bench $(RELEASED)/site
	CLIQUECD_RELEASE=$(RELEASED)/site $(BIN)/python -m benchmarks.cores $(BENCH_FLAGS)

accuracy: .venv/built .venv/group-bench
	$(BIN)/python -m benchmarks.accuracy

papers: .venv/built .venv/group-bench
	$(BIN)/python -m benchmarks.papers

illustrate: .venv/built .venv/group-test
	$(BIN)/python docs/illustrate.py

docs: .venv/group-docs
	$(BIN)/mkdocs build

# Zig's C compiler links against an old glibc, so that the wheel runs on old systems.
dist: .venv/group-dist
	rm -rf build dist
	CC="$(CURDIR)/$(BIN)/python -m ziglang cc -target $$(uname -m)-linux-gnu.2.17" $(BIN)/python -m build --outdir build/plain
	PATH="$(CURDIR)/$(BIN):$$PATH" auditwheel repair --wheel-dir dist build/plain/*.whl
	mv build/plain/*.tar.gz dist

cross:
	for target in linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64; do \
		GOOS=$${target%/*} GOARCH=$${target#*/} go build ./gocore/... || exit 1; done

fuzz: .venv/built .venv/group-test
	go test ./gocore/graphfile -run - -fuzz Readers -fuzztime $(FUZZ_SECONDS)s
	FUZZ_SECONDS=$(FUZZ_SECONDS) $(BIN)/python -m pytest tests/input/formats/test_damaged_files.py

generate:
	go generate ./...

clean:
	rm -rf .venv .tools build dist python/*.egg-info python/cliquecd/_native/cabi.py python/cliquecd/libcliquecd.*

# Dependency groups need pip 25.1.
.venv/created:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet 'pip>=25.1'
	@touch $@

.venv/built: .venv/created pyproject.toml setup.py $(GO_SOURCES)
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/group-%: .venv/created pyproject.toml
	$(BIN)/python -m pip install --quiet --group $*
	@touch $@

# NetworkX is pure Python, and 3.7 runs on Python 3.11 although it asks for 3.12.
.tools/networkx-%: | .venv/created
	$(BIN)/python -m pip install --quiet --no-deps --ignore-requires-python --target $@ networkx==$*

$(RELEASED)/unpacked:
	mkdir -p $(RELEASED)
	git archive $(RELEASE) | tar -x -C $(RELEASED)
	@touch $@

$(RELEASED)/site: | $(RELEASED)/unpacked .venv/created
	$(BIN)/python -m pip install --quiet --no-deps --target $@ ./$(RELEASED)

$(GOLANGCI):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv .tools/golangci-lint $@

$(ESLINT):
	npm install --silent --no-audit --no-fund --prefix $@ eslint@$(@:.tools/eslint-%=%) @eslint/js@$(@:.tools/eslint-%=%)
	ln -sfn $(@F) .tools/eslint

include platforms.mk
