"""Percolation on dense graphs and with weights."""

import dataclasses
import functools
import itertools
import math
from typing import Any

import networkx as nx
import numpy as np

import cliquecd as cq

from ..datasets import (
    ASTRO_PH,
    BRIGHTKITE,
    CNR,
    COND_MAT_2003,
    COND_MAT_PALLA,
    ENRON,
    EPINIONS,
    FACEBOOK,
    HEP_PH,
)
from ..release import against_release
from ..spec import Comparison, Contender, ours

_OTHERS = (ENRON, BRIGHTKITE, ASTRO_PH, COND_MAT_2003, CNR, EPINIONS)
_NO_SLOWER = 1 / 1.15


def _count(found: Any) -> str:
    return f"{len(found)} groups"


def _against_release(k: int | None, graphs: tuple[str, ...], min_speedup: float) -> list[Comparison]:
    def run(package: Any, graph: Any) -> Any:
        return package.clique_percolation_levels(graph) if k is None else package.clique_percolation(graph, k)

    return against_release(f"percolation, k = {k or 'all'}", run, _count, graphs, min_speedup=min_speedup)


(_FACEBOOK_AT_6,) = _against_release(6, (FACEBOOK,), 100)

DENSE = [
    # The release cannot reach most of these, so its time at k = 6 is the yardstick.
    *(
        dataclasses.replace(
            _FACEBOOK_AT_6,
            ours=ours(f"dense, k = {k}", functools.partial(cq.clique_percolation, k=k), _count),
        )
        for k in range(3, 70)
    ),
    dataclasses.replace(
        _FACEBOOK_AT_6,
        ours=ours("dense, all k", cq.clique_percolation_levels, _count),
        min_speedup=10,
        max_megabytes=200,
    ),
    *_against_release(8, ("random-0.7:170",), 50),
]

ELSEWHERE = [
    *(row for k in (4, 6) for row in _against_release(k, _OTHERS, _NO_SLOWER)),
    *(row for k in (3, 4, 5, 6, 10, 30, 100, 239) for row in _against_release(k, (HEP_PH,), _NO_SLOWER)),
    *(row for k in (4, 5) for row in _against_release(k, (FACEBOOK,), _NO_SLOWER)),
    *_against_release(None, (COND_MAT_PALLA, ENRON), _NO_SLOWER),
    *_against_release(12, ("geometric:8000",), _NO_SLOWER),
]


def _weighted(graph: cq.Graph) -> tuple[cq.Graph, float]:
    """The graph with seeded log-normal weights, and their median."""
    weights = np.random.default_rng(0).lognormal(size=graph.n_edges + len(graph._csr.loops))
    return cq.Graph(graph.to_frame().assign(weight=weights)), float(np.median(weights))


def _join_listed_cliques(data: tuple[Any, float], k: int = 4) -> list[set[Any]]:
    graph, threshold = data
    faces: Any = nx.utils.UnionFind()
    for clique in itertools.takewhile(lambda clique: len(clique) <= k, nx.enumerate_all_cliques(graph)):
        if len(clique) == k:
            weights = [graph[u][v]["weight"] for u, v in itertools.combinations(clique, 2)]
            if math.prod(weights) >= threshold ** len(weights):
                faces.union(*itertools.combinations(clique, k - 1))
    return [set(itertools.chain(*part)) for part in faces.to_sets()]


def _weighted_networkx(graph: cq.Graph) -> tuple[Any, float]:
    graph, median = _weighted(graph)
    return graph.to_networkx(), median


def _on_weights(name: str, run: Any, noun: str) -> Contender:
    return Contender(
        name, _weighted, lambda data: run(*data), lambda found: f"{len(found)} {noun}", threads=None
    )


_KS = (3, 4, 5, 6)
_PLAIN = _on_weights(
    "k = 3 to 6, one by one", lambda graph, _: [cq.clique_percolation(graph, k) for k in _KS], "calls"
)
_SCAN = _on_weights("scan of weights", lambda graph, _: cq.percolation_scan(graph, _KS), "rows")
_INTENSE_SCAN = _on_weights(
    "scan of intensities", lambda graph, _: cq.percolation_scan(graph, _KS, by="intensity"), "rows"
)
_INTENSE_CALLS = _on_weights(
    "a call for each intensity",
    lambda graph, _: [
        cq.clique_percolation(graph, k, min_intensity=least)
        for least in np.quantile(graph.to_frame().weight, np.arange(20) / 20)
        for k in _KS
    ],
    "calls",
)
_INTENSITY = _on_weights(
    "min_intensity, k = 4",
    lambda graph, median: cq.clique_percolation(graph, 4, min_intensity=median),
    "groups",
)
_LISTED = Contender("NetworkX's cliques, joined", _weighted_networkx, _join_listed_cliques, _count)

WEIGHTED = [
    *(Comparison(_SCAN, _PLAIN, [graph], min_speedup=1 / 8) for graph in (COND_MAT_2003, ENRON)),
    Comparison(_INTENSE_SCAN, _PLAIN, [COND_MAT_2003], min_speedup=1 / 8),
    Comparison(_INTENSE_SCAN, _INTENSE_CALLS, [COND_MAT_2003]),
    *(Comparison(_INTENSITY, _LISTED, [graph], min_speedup=100) for graph in (COND_MAT_2003, ENRON)),
]
