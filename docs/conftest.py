"""The examples in these pages may draw, and write files."""

import importlib.util

import matplotlib.pyplot as plt
import pytest

collect_ignore_glob = ["*.py"]
# `make test-scanpy` runs that page, in an environment that has scanpy.
collect_ignore = [] if importlib.util.find_spec("scanpy") else ["guides/scanpy.md"]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    plt.close("all")
