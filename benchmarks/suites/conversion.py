"""From a NetworkX graph to each library's own."""

from typing import Any

import igraph
import networkx as nx

import cliquecd as cq

from ..datasets import BRIGHTKITE, DBLP
from ..spec import Comparison, Contender


def _named_and_weighted(graph: cq.Graph) -> "nx.Graph[Any]":
    edges = graph.to_frame().to_numpy().tolist()
    return nx.Graph((f"node {u}", f"node {v}", {"weight": 1.0 + (u + v) % 5}) for u, v in edges)


COMPARISONS = [
    Comparison(
        Contender(f"Graph, {kind}", prepare, cq.Graph, lambda graph: f"{graph.n_edges} edges", threads=None),
        Contender(
            f"igraph from_networkx, {kind}",
            prepare,
            igraph.Graph.from_networkx,
            lambda graph: f"{graph.ecount()} edges",
        ),
        [name],
        min_speedup=3,
    )
    for kind, prepare in (("integers", cq.Graph.to_networkx), ("strings and weights", _named_and_weighted))
    for name in (BRIGHTKITE, DBLP)
]
