"""Cliques and percolation. What NetworkX raises at the first item of a generator is raised there too."""

import contextlib
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from .._base.arrays import Cover, Csr
from .._graph.graph import Graph
from .converted import Converted, as_lists, quiet_call


def _cliques(graph: Graph, job: str = "maximal_cliques") -> Iterator[list[Any]]:
    with contextlib.closing(quiet_call().stream(job, graph._csr)) as batches:
        for batch in filter(None, batches):
            yield from as_lists(graph, Cover(*batch))


def _cliques_holding(graph: Converted, nodes: list[Any]) -> Iterator[list[Any]]:
    common: Any = graph.original
    for node in nodes:
        if node not in common:
            yield from graph.ask_networkx("find_cliques", nodes)
            return
        common = dict.fromkeys(other for other in graph.original[node] if other != node and other in common)
    around = Graph(graph.original.subgraph(common), weight=None, nodes=common)
    for clique in _cliques(around) if common else [[]]:
        yield nodes + clique


def find_cliques(G: Converted, nodes: Any = None) -> Iterator[list[Any]]:
    return _cliques(G.topology()) if nodes is None or not len(nodes) else _cliques_holding(G, list(nodes))


def enumerate_all_cliques(G: Converted) -> Iterator[list[Any]]:
    return _cliques(G.topology(), "all_cliques")


def max_weight_clique(G: Converted, weight: Any = "weight") -> Any:
    graph = G.topology()
    weights = [1 if weight is None else G.original.nodes[node].get(weight) for node in graph.nodes]
    # Floats add whole numbers exactly up to 2**53.
    if not all(isinstance(own, int) and own > 0 for own in weights) or sum(weights) >= 2**53:
        return G.ask_networkx("max_weight_clique", weight)
    if weight is None:
        (members,) = quiet_call().run("maximum_clique", graph._csr)
    else:
        (members,) = quiet_call().run("heaviest_clique", graph._csr, np.array(weights, float))
    return graph._nodes.take(members), sum(weights[v] for v in members.tolist())


def make_max_clique_graph(G: Converted, create_using: Any = None) -> Any:
    result = G.original.__class__() if create_using is None else nx.empty_graph(0, create_using)
    overlaps = Csr.from_results(quiet_call().run("clique_graph", G.topology()._csr))
    sources, targets, _ = overlaps.edges()
    result.add_nodes_from(range(len(overlaps.offsets) - 1))
    result.add_edges_from(zip(sources.tolist(), targets.tolist(), strict=True))
    return result


def k_clique_communities(G: Converted, k: Any, cliques: None = None) -> Iterator[frozenset[Any]]:
    if k < 2:
        yield from G.ask_networkx("k_clique_communities", k)
    elif k <= len(G.original):
        graph = G.topology()
        found = quiet_call().run("clique_percolation", graph._csr, k=int(k))
        yield from map(frozenset, as_lists(graph, Cover(*found)))
