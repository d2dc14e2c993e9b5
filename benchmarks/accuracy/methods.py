"""The methods that are compared. Each takes a graph and a seed."""

import random
import statistics
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

import cliquecd as cq

from .labelled import Labelled

Method = Callable[[cq.Graph, int], cq.Communities]
SEEDS = range(3)


def mean_score(case: Labelled, method: Method) -> float:
    return statistics.fmean(case.score(method(case.graph, seed)) for seed in SEEDS)


def detect(**options: Any) -> Method:
    return lambda graph, seed: cq.detect(graph, seed=seed, **options)


def leiden(graph: cq.Graph, seed: int) -> cq.Communities:
    random.seed(seed)  # igraph draws from Python's generator
    converted = graph.to_igraph()
    found = converted.community_leiden("modularity", weights="weight" if graph.is_weighted else None)
    return cq.Communities(found.membership, graph)


def infomap(graph: cq.Graph, seed: int) -> cq.Communities:
    from infomap import Infomap

    search, edges = Infomap(two_level=True, silent=True, seed=seed + 1), graph.to_scipy().tocoo()
    is_first = edges.row <= edges.col
    search.add_links(
        zip(*(own[is_first].tolist() for own in (edges.row, edges.col, edges.data)), strict=True)
    )
    search.run()
    return cq.Communities({graph.nodes[v]: module for v, module in search.get_modules().items()}, graph)


def spectral(count: int) -> Method:
    from sklearn.cluster import SpectralClustering

    def run(graph: cq.Graph, seed: int) -> cq.Communities:
        matrix = graph.to_scipy().astype(float)
        matrix.indices, matrix.indptr = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
        # The default solver factorises the matrix, which takes many minutes on the larger graphs.
        model = SpectralClustering(count, affinity="precomputed", eigen_solver="lobpcg", random_state=seed)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return cq.Communities(model.fit_predict(matrix), graph)

    return run
