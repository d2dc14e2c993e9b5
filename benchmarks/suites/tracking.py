"""Communities over time, beside the plain calls that a loop over windows would make."""

import functools
from typing import Any

import numpy as np
import pandas as pd

import cliquecd as cq

from ..spec import Comparison, Contender

_ROWS_IN_WINDOW = 100_000
# Each window draws its rows from the edges of this graph, which has twice as many.
_GRAPH = "lfr-20:20000"


def _table(windows: int, graph: cq.Graph) -> pd.DataFrame:
    """The rows are in no order."""
    draw, edges = np.random.default_rng(0), graph.to_frame()
    rows = edges.iloc[draw.integers(0, len(edges), windows * _ROWS_IN_WINDOW)].reset_index(drop=True)
    return rows.assign(time=draw.integers(0, 1000 * windows, len(rows)))


def _with_ready_graphs(graph: cq.Graph) -> tuple[pd.DataFrame, list[cq.Graph]]:
    table = _table(100, graph)
    return table, [cq.Graph(rows, repeats="count") for _, rows in table.groupby(table.time // 1000)]


def _track(windows: int, method: str, **options: Any) -> Contender:
    run = functools.partial(cq.track, window=1000, method=method, **options)
    return Contender(
        f"track, {method}, {windows} windows", functools.partial(_table, windows), run, repr, None
    )


def _plain(method: str, **options: Any) -> Contender:
    def run(data: tuple[pd.DataFrame, list[cq.Graph]]) -> list[cq.Communities]:
        """The conversion counts for two thirds, so that it counts once in a target of 1.5 times the whole."""
        cq.Graph(data[0].iloc[: 2 * len(data[0]) // 3], repeats="count")
        return [getattr(cq, method)(graph, **options) for graph in data[1]]

    return Contender(
        f"100 calls of {method}, and converting",
        _with_ready_graphs,
        run,
        lambda found: f"{len(found)} results",
        None,
    )


COMPARISONS = [
    Comparison(_track(100, "detect"), _plain("detect"), [_GRAPH], 1 / 1.5),
    Comparison(_track(100, "clique_percolation", k=3), _plain("clique_percolation", k=3), [_GRAPH], 1 / 1.5),
    Comparison(_track(100, "detect"), _track(10, "detect"), [_GRAPH], 1 / 12),
]
