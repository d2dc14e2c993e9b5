"""Maximal and maximum cliques, and clique percolation."""

import dataclasses
from typing import Any

import igraph

import cliquecd as cq

from ..datasets import ASTRO_PH, BRIGHTKITE, COND_MAT_2003, COND_MAT_PALLA, ENRON, FACEBOOK, HEP_PH
from ..spec import Comparison, Contender, ours

_SOCIAL = (ENRON, BRIGHTKITE, ASTRO_PH, COND_MAT_2003)
DIMACS = (
    "C125.9.clq",
    "MANN_a9.clq",
    "brock200_2.clq",
    "hamming8-4.clq.gz",
    "keller4.clq",
    "p_hat300-1.clq.gz",
    "san200_0.7_1.clq.gz",
)


def _count_of(noun: str) -> Any:
    return lambda found: f"{found if isinstance(found, int) else len(found)} {noun}"


def _percolation(k: int) -> Contender:
    return ours(f"percolation, k = {k}", lambda graph: cq.clique_percolation(graph, k), _count_of("groups"))


_COUNT = ours("count", cq.count_maximal_cliques, _count_of("cliques"))
_LIST = ours("list", lambda graph: list(cq.maximal_cliques(graph)), _count_of("cliques"))
_MAXIMUM = ours("maximum_clique", cq.maximum_clique, _count_of("nodes"))
_LEVELS = ours("percolation, all k", cq.clique_percolation_levels, _count_of("levels"))

# The yardstick for percolation too.
_IGRAPH_LIST = Contender(
    "igraph maximal_cliques", cq.Graph.to_igraph, igraph.Graph.maximal_cliques, _count_of("cliques")
)
_IGRAPH_MAXIMUM = Contender(
    "igraph clique_number", cq.Graph.to_igraph, igraph.Graph.clique_number, _count_of("nodes")
)

LISTING = [Comparison(_COUNT, _IGRAPH_LIST, _SOCIAL, min_speedup=8), Comparison(_LIST, _IGRAPH_LIST, _SOCIAL)]

MAXIMUM = [Comparison(_MAXIMUM, _IGRAPH_MAXIMUM, [f"cliques/{name}"], min_speedup=10) for name in DIMACS]

PERCOLATION = [
    Comparison(_percolation(4), _IGRAPH_LIST, _SOCIAL, min_speedup=1 / 0.4),
    Comparison(_percolation(6), _IGRAPH_LIST, _SOCIAL, min_speedup=1 / 0.8),
    *(Comparison(_percolation(k), _IGRAPH_LIST, [HEP_PH], 1 / 2) for k in (3, 4, 5, 6, 10, 30, 100, 239)),
    Comparison(_LEVELS, _percolation(4), [COND_MAT_PALLA], min_speedup=1 / 3),
    Comparison(_percolation(4), None, [FACEBOOK], max_seconds=1, max_megabytes=2000),
    Comparison(_percolation(5), None, [FACEBOOK], max_seconds=10, max_megabytes=2000),
]

_WORKLOADS = (
    (_COUNT, (ENRON, "random-0.3:600", "random-0.8:100")),
    (_percolation(6), (ENRON,)),
    (_percolation(5), (FACEBOOK,)),
    (_MAXIMUM, ("random-0.3:1200",)),
)

# Ours against itself: on one thread, and with the portable kernels.
SCALING = [
    Comparison(
        contender, dataclasses.replace(contender, name=f"{contender.name}, {name}", **handicap), graphs
    )
    for name, handicap in dict[str, Any](serial={"threads": 1}, portable={"kernel": "portable"}).items()
    for contender, graphs in _WORKLOADS
]
