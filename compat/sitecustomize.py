"""Lets the tests of 0.1.0 find the private modules that have moved, in every process that they start."""

import importlib
import importlib.abc
import importlib.util
import os
import sys
import types

_MOVED = {
    "_call": "_native.call",
    "_errors": "_base.errors",
    "_library": "_native.library",
    "_progress": "_native.progress",
    "_resources": "_native.system",
}


def _add_aliases(package):
    for old, new in _MOVED.items():
        sys.modules[f"cliquecd.{old}"] = importlib.import_module(f"cliquecd.{new}")
        setattr(package, old, sys.modules[f"cliquecd.{old}"])
    package._resources._in_use = package._resources.held
    # The release's tests call every score in this list with no more than a graph and communities.
    package.scores.__all__.remove("cpm")
    # The release listed the functions alone, and without the one that needs another method.
    declared = importlib.import_module("cliquecd._methods.catalogue").CATALOGUE
    catalogue = sys.modules["cliquecd._catalogue"] = types.ModuleType("cliquecd._catalogue")
    catalogue.METHODS = {
        name: method.function for name, method in declared.items() if name != "on_clique_graph"
    }


class _AfterImport(importlib.abc.MetaPathFinder):
    """Waits for the package to be imported, since some tests check that it is not."""

    def find_spec(self, name, path, target=None):
        if name != "cliquecd":
            return None
        sys.meta_path.remove(self)
        spec = importlib.util.find_spec(name)
        sys.meta_path.insert(0, self)
        run = spec.loader.exec_module

        def run_and_alias(package):
            run(package)
            _add_aliases(package)

        spec.loader.exec_module = run_and_alias
        return spec


if os.environ.get("COMPAT_RELEASE") == "78b358b":
    sys.meta_path.insert(0, _AfterImport())
