"""Lets the release's tests find the private modules that have moved, in every process that they start."""

import importlib
import sys
import types

import cliquecd
from cliquecd._methods.catalogue import CATALOGUE

_MOVED = {
    "_call": "_native.call",
    "_errors": "_base.errors",
    "_library": "_native.library",
    "_progress": "_native.progress",
    "_resources": "_native.resources",
}

for old, new in _MOVED.items():
    sys.modules[f"cliquecd.{old}"] = importlib.import_module(f"cliquecd.{new}")
    setattr(cliquecd, old, sys.modules[f"cliquecd.{old}"])

# The release listed the functions alone, and without the one that needs another method.
catalogue = sys.modules["cliquecd._catalogue"] = types.ModuleType("cliquecd._catalogue")
catalogue.METHODS = {name: method.function for name, method in CATALOGUE.items() if name != "on_clique_graph"}
