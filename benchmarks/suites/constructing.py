"""Reading and converting against the last release, and graphs from groups and from matrices."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import cliquecd as cq

from ..datasets import DBLP
from ..release import against_release
from ..spec import Comparison, Contender


def _size(result: Any) -> str:
    return f"{len(result) if isinstance(result, pd.DataFrame) else result.n_edges} edges"


def _frame(graph: cq.Graph, *, is_weighted: bool = False, as_text: bool = False) -> pd.DataFrame:
    """Its columns have names that say nothing, so that the ends must be worked out."""
    frame = graph.to_frame().set_axis(["p", "q"], axis=1)
    frame = frame.map("author {}".format) if as_text else frame
    return frame.assign(count=np.random.default_rng(0).integers(1, 50, len(frame))) if is_weighted else frame


def _file(frame: pd.DataFrame, *, header: bool) -> Path:
    path = Path(__file__).parents[2] / "build" / "edges.csv"
    path.parent.mkdir(exist_ok=True)
    frame.to_csv(path, index=False, header=header)
    return path


_INPUTS: dict[str, Callable[[cq.Graph], Any]] = {
    "file of pairs": lambda graph: _file(_frame(graph), header=False),
    "file of triples": lambda graph: _file(_frame(graph, is_weighted=True), header=False),
    "file of names": lambda graph: _file(_frame(graph, is_weighted=True, as_text=True), header=True),
    "frame of integers": lambda graph: _frame(graph, is_weighted=True),
    "frame of strings": lambda graph: _frame(graph, as_text=True),
    "array": lambda graph: _frame(graph, is_weighted=True).to_numpy(),
    "sparse matrix": cq.Graph.to_scipy,
    "list of pairs": lambda graph: list(_frame(graph).itertuples(index=False, name=None)),
    "NetworkX graph": cq.Graph.to_networkx,
}


def _reading(name: str) -> list[Comparison]:
    return against_release(
        name,
        lambda package, data: package.Graph(data),
        _size,
        [DBLP],
        lambda _, graph: _INPUTS[name](graph),
        min_speedup=1 / 1.1,
    )


def _memberships(_: cq.Graph) -> pd.DataFrame:
    """Five million rows: papers of four authors on average, who come from a million."""
    draw = np.random.default_rng(0)
    papers = np.sort(draw.integers(0, 1_250_000, 5_000_000))
    return pd.DataFrame({"author": draw.integers(0, 1_000_000, len(papers)), "paper": papers})


def _self_merge(frame: pd.DataFrame) -> pd.DataFrame:
    pairs = frame.merge(frame, on="paper")
    pairs = pairs[pairs.author_x < pairs.author_y]
    return pairs.groupby(["author_x", "author_y"], sort=False).size().reset_index()


def _similarities(_: cq.Graph) -> Any:
    return np.corrcoef(np.random.default_rng(0).normal(size=(10_000, 30)))


READING = [comparison for name in _INPUTS for comparison in _reading(name)]
CONSTRUCTORS = [
    Comparison(
        Contender("from_groups", _memberships, cq.Graph.from_groups, _size, threads=None),
        Contender("pandas self-merge", _memberships, _self_merge, _size),
        ["nodes:1"],
        min_speedup=5,
    ),
    Comparison(
        Contender(
            "from_matrix, 800 MB",
            _similarities,
            lambda matrix: cq.Graph.from_matrix(matrix, min_weight=0.5),
            _size,
            threads=None,
        ),
        None,
        ["nodes:1"],
        max_megabytes=800,
    ),
]
