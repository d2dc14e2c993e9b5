"""Cores, trusses and k-community clustering."""

from typing import Any

import igraph
import networkx as nx

import cliquecd as cq

from ..datasets import ASTRO_PH, DBLP
from ..spec import Comparison, Contender, describe_partition, ours


def _without_loops(graph: cq.Graph) -> "nx.Graph[Any]":
    converted = graph.to_networkx()
    converted.remove_edges_from(list(nx.selfloop_edges(converted)))
    return converted


def _highest(numbers: Any) -> str:
    return f"highest {max(numbers)}"


COMPARISONS = [
    Comparison(
        ours("truss_numbers", cq.truss_numbers, lambda frame: f"{sum(frame['truss'] >= 12)} edges at 12"),
        Contender(
            "NetworkX k_truss, k = 12",
            _without_loops,
            lambda graph: nx.k_truss(graph, 12),
            lambda truss: f"{truss.number_of_edges()} edges at 12",
        ),
        [ASTRO_PH],
        min_speedup=50,
    ),
    Comparison(
        ours("core_numbers", cq.core_numbers, _highest),
        Contender("igraph coreness", cq.Graph.to_igraph, igraph.Graph.coreness, _highest),
        [DBLP],
        min_speedup=1,
    ),
    Comparison(
        ours("k_community_clustering", cq.k_community_clustering, describe_partition),
        None,
        [DBLP],
        max_seconds=2,
    ),
    Comparison(ours("k_core_clustering", cq.k_core_clustering, describe_partition), None, [DBLP]),
]
