# Other systems, as far as a Debian machine on x86-64 reaches them. See docs/using/platforms.md.

# Emulation is slow, so these are the tests nearest to the kernels.
ARM64_TESTS ?= $(patsubst %,tests/methods/test_%.py,cbla clique_graph cliques lfr louvain merging oslom peeling percolation) \
	tests/native/test_boundary.py tests/results/test_communities.py tests/results/test_scores.py tests/project/test_stored.py

ARM64 := .tools/arm64
ARM64_CC := aarch64-linux-gnu-gcc
ARM64_RUN := qemu-aarch64 -L /usr/aarch64-linux-gnu
ARM64_PYTHON := PYTHONPATH=$(CURDIR)/build/arm64/site:$(CURDIR)/$(ARM64)/site:$(CURDIR)/tests $(ARM64)/bin/python
WINDOWS_CC := x86_64-w64-mingw32-gcc
# pip takes only the tags that it is given.
ARM64_PIP = $(BIN)/python -m pip install --quiet --only-binary :all: \
	--python-version $$($(ARM64)/bin/python -c 'import platform; print(platform.python_version())') \
	$(foreach glibc,2014 _2_24 _2_26 _2_27 _2_28,--platform manylinux$(glibc)_aarch64)

# $(call need,a command or file,Debian's package)
need = @command -v $(1) > /dev/null || test -e $(1) || { echo "$(1) is missing: apt-get install $(2)"; exit 1; }

.PHONY: wheel-arm64 wheel-windows test-arm64 test-arm64-go test-arm64-c test-arm64-python compare-arm64 \
	native-results need-qemu need-arm64-cc arm64-site

wheel-arm64: .venv/group-dist
	rm -rf build/arm64/plain build/arm64/wheel
	GOOS=linux GOARCH=arm64 CC="$(CURDIR)/$(BIN)/python -m ziglang cc -target aarch64-linux-gnu.2.17" \
		$(BIN)/python -m build --outdir build/arm64/plain
	PATH="$(CURDIR)/$(BIN):$$PATH" auditwheel repair --wheel-dir build/arm64/wheel build/arm64/plain/*.whl
	$(BIN)/python platforms/check_wheel.py manylinux_2_17_aarch64 build/arm64/wheel/*.whl
	mkdir -p dist && cp build/arm64/wheel/*.whl dist

wheel-windows: .venv/group-dist
	$(call need,$(WINDOWS_CC),gcc-mingw-w64-x86-64-win32)
	rm -rf build/windows
	GOOS=windows GOARCH=amd64 CC=$(WINDOWS_CC) $(BIN)/python -m build --outdir build/windows
	$(BIN)/python platforms/check_wheel.py win_amd64 build/windows/*.whl
	mkdir -p dist && cp build/windows/*.whl dist

test-arm64: test-arm64-go test-arm64-c compare-arm64 test-arm64-python

test-arm64-go: need-qemu need-arm64-cc
	GOARCH=arm64 CGO_ENABLED=1 CC=$(ARM64_CC) go test -exec '$(ARM64_RUN)' $(GO_TEST_FLAGS) ./...

test-arm64-c: need-qemu need-arm64-cc arm64-site
	$(ARM64_CC) -Wall -Werror -Icapi examples/communities.c -o build/arm64/communities \
		-Lbuild/arm64/site/cliquecd -lcliquecd -Wl,-rpath,$(CURDIR)/build/arm64/site/cliquecd
	$(ARM64_RUN) build/arm64/communities > build/arm64/communities.txt
	printf '0 1 2\n3 4 5\n' | diff - build/arm64/communities.txt

# QEMU 7.2 itself aborts in the test of forked children and grandchildren.
test-arm64-python: need-qemu arm64-site $(ARM64)/site/installed
	$(ARM64_PYTHON) -m pytest -k 'not test_forked_children_and_grandchildren_compute' $(ARM64_TESTS)

# This half of the comparison needs no emulator, so .ci/run runs it.
native-results: .venv/built .venv/group-test
	mkdir -p build/arm64
	PYTHONPATH=tests $(BIN)/python platforms/results.py write build/arm64/native.json

compare-arm64: need-qemu native-results arm64-site $(ARM64)/site/installed
	$(ARM64_PYTHON) platforms/results.py write build/arm64/emulated.json
	$(BIN)/python platforms/results.py compare build/arm64/native.json build/arm64/emulated.json

need-qemu:
	$(call need,qemu-aarch64,qemu-user)

need-arm64-cc:
	$(call need,$(ARM64_CC),gcc-aarch64-linux-gnu)
	$(call need,/usr/aarch64-linux-gnu/include/stdio.h,libc6-dev-arm64-cross)

# The tests run on the wheel, as a user would have it.
arm64-site: wheel-arm64
	rm -rf build/arm64/site
	$(BIN)/python -m pip install --quiet --no-deps --platform manylinux2014_aarch64 --target build/arm64/site \
		build/arm64/wheel/*.whl

$(ARM64)/bin/python: platforms/install_arm64_python.sh | need-qemu
	platforms/install_arm64_python.sh $(ARM64)

# The wheel brings its dependencies, and then makes way for the one in build/.
# cdlib needs python-louvain, which is pure Python but has no wheel.
$(ARM64)/site/installed: $(ARM64)/bin/python pyproject.toml | wheel-arm64
	rm -rf $(@D)
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir $(ARM64)/wheels python-louvain
	$(ARM64_PIP) --find-links $(ARM64)/wheels --target $(@D) --group test build/arm64/wheel/*.whl
	rm -r $(@D)/cliquecd $(@D)/cliquecd-* $(@D)/_cliquecd_backend_info.py
	@touch $@
