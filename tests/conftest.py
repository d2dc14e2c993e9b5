import os
from pathlib import Path

import pytest
from hypothesis import settings

import cliquecd as cq

# Searching this file for doctests would clash with the manual's file of the same name.
collect_ignore = ["conftest.py"]

settings.register_profile("reproducible", deadline=None, derandomize=True, database=None)
settings.load_profile("reproducible")


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("CLIQUECD_DATA")
    if not folder:
        pytest.skip("CLIQUECD_DATA does not name the folder of public graphs")
    return Path(folder)


@pytest.fixture(autouse=True)
def _default_config():
    yield
    cq.config.threads = cq.config.progress = cq.config.memory_limit = None
