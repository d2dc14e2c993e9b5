"""The examples in these pages may draw, and write files."""

import matplotlib.pyplot as plt
import pytest

collect_ignore_glob = ["*.py"]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    plt.close("all")
