"""Ten times the edges, the largest graphs, and the gain from a second thread."""

import dataclasses
import functools
import multiprocessing
from typing import Any

import cliquecd as cq

from ..datasets import DBLP
from ..spec import Comparison, Contender, describe_partition, ours


def _groups(result: Any) -> str:
    return f"{len(result)} groups"


def _two_results(graph: cq.Graph) -> tuple[cq.Communities, cq.Communities]:
    return cq.louvain(graph), cq.label_propagation(graph)


def _with_two_results(graph: cq.Graph) -> tuple[cq.Communities, cq.Communities]:
    """In another process: memory that Go kept from finding them would hide what scoring needs."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_two_results, (graph,))


def _edges(graph: cq.Graph) -> str:
    return f"{graph.n_edges} edges"


_DETECT = ours("detect, one seed", cq.detect, describe_partition)
_GUIDED = ours("clique_guided", cq.clique_guided, describe_partition)
_PERCOLATION = ours("clique_percolation, k = 4", functools.partial(cq.clique_percolation, k=4), _groups)
_TRUSS = ours("truss_numbers, all", cq.truss_numbers, lambda frame: f"highest {frame['truss'].max()}")

GROWTH = [
    Comparison(contender, None, ["lfr:100000", "lfr:1000000"], max_growth=(15, 12))
    for contender in (
        Contender("Graph, a frame", cq.Graph.to_frame, cq.Graph, _edges, threads=None),
        Contender("Graph, NetworkX", cq.Graph.to_networkx, cq.Graph, _edges, threads=None),
        _GUIDED,
        _DETECT,
        _TRUSS,
        _PERCOLATION,
        Contender(
            "scores",
            _with_two_results,
            lambda pair: pair[0].scores(pair[1]),
            lambda scores: f"F1 {scores['f1']:.3f}",
            threads=None,
        ),
    )
]

# The graph itself takes up to 1 GB of the 16.
SCALE = [
    Comparison(contender, None, [name], max_megabytes=15_000)
    for name in ("hubs:2200000", "lfr-20:10000000")
    for contender in (_DETECT, _GUIDED, _PERCOLATION)
]

SCALE_OF_DETECT = [Comparison(_DETECT, None, ["lfr-20:10000000"], max_megabytes=4000)]

SERIAL = [
    Comparison(
        contender, dataclasses.replace(contender, name=f"{contender.name}, one thread", threads=1), [name]
    )
    for contender, name in (
        *((contender, DBLP) for contender in (_DETECT, _GUIDED, _TRUSS, _PERCOLATION)),
        (ours("greedy_modularity", cq.greedy_modularity, describe_partition), DBLP),
        (ours("k_community_clustering, whole", cq.k_community_clustering, describe_partition), DBLP),
        (ours("cbla", cq.cbla, _groups), DBLP),
        (ours("oslom", cq.oslom, _groups), "lfr:20000"),
    )
]
