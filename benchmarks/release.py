"""The last release as a contender. `make bench` installs it in the folder that CLIQUECD_RELEASE names."""

import functools
import importlib.util
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import cliquecd as cq

from .datasets import UnavailableError
from .spec import Comparison, Contender

_NAME = "cliquecd_release"


def folder() -> Path:
    if not os.environ.get("CLIQUECD_RELEASE"):
        raise UnavailableError("CLIQUECD_RELEASE is not set")
    return Path(os.environ["CLIQUECD_RELEASE"]) / "cliquecd"


@functools.cache
def load() -> Any:
    """Imports it under another name, beside today's package."""
    spec = importlib.util.spec_from_file_location(_NAME, folder() / "__init__.py")
    assert spec is not None
    assert spec.loader is not None
    sys.modules[_NAME] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[_NAME])
    return sys.modules[_NAME]


def own_graph(package: Any, graph: cq.Graph) -> Any:
    return package.Graph(graph.to_frame(), nodes=graph.nodes)


def against_release(
    name: str,
    run: Callable[[Any, Any], Any],
    quality: Callable[[Any], str],
    graphs: Sequence[str],
    prepare: Callable[[Any, cq.Graph], Any] = own_graph,
    **targets: Any,
) -> list[Comparison]:
    """A row for each graph. `prepare` and `run` are given the package to call, and then their input."""

    def contender(label: str, package: Callable[[], Any], *, is_release: bool) -> Contender:
        return Contender(
            f"{name}, {label}",
            lambda graph: prepare(package(), graph),
            lambda data: run(package(), data),
            quality,
            threads=None,
            is_release=is_release,
        )

    today, released = (
        contender("today", lambda: cq, is_release=False),
        contender("release", load, is_release=True),
    )
    return [Comparison(today, released, [graph], **targets) for graph in graphs]
