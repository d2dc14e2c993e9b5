"""Cores, trusses and triangles."""

import math
from typing import Any

import networkx as nx
import numpy as np

from .._base.arrays import Array, Csr
from .._graph.graph import Graph
from .converted import Converted, quiet_call


def _by_node(graph: Graph, function: str) -> dict[Any, int]:
    (values,) = quiet_call().run(function, graph._csr)
    return dict(zip(graph.nodes, values.tolist(), strict=True))


def _subgraph(original: Any, graph: Graph, nodes: Array, sources: Array, targets: Array) -> Any:
    """A new graph of the same class, with copies of the attributes' dicts."""
    result = original.__class__()
    result.graph.update(original.graph)
    kept, ends = graph._nodes.take(nodes), zip(*map(graph._nodes.take, (sources, targets)), strict=True)
    is_subclass = type(original) is not nx.Graph
    if is_subclass:
        result.add_nodes_from((node, original.nodes[node]) for node in kept)
        result.add_edges_from((u, v, original[u][v]) for u, v in ends)
        return result
    # The same in half the time.
    old, new = original._adj, result._adj
    for node in kept:
        result._node[node], new[node] = dict(original._node[node]), {}
    for u, v in ends:
        new[u][v] = new[v][u] = dict(old[u][v])
    return result


def core_number(G: Converted) -> Any:
    graph = G.topology()
    return G.ask_networkx("core_number") if graph.n_self_loops else _by_node(graph, "core_numbers")


def k_core(G: Converted, k: Any = None, core_number: Any = None) -> Any:
    graph = G.topology()
    if graph.n_self_loops or not graph.n_nodes or core_number is not None:
        return G.ask_networkx("k_core", k, core_number)
    (cores,) = quiet_call().run("core_numbers", graph._csr)
    is_kept = cores >= (cores.max() if k is None else k)
    sources, targets, _ = graph._csr.edges()
    inside = is_kept[sources] & is_kept[targets]
    return _subgraph(G.original, graph, np.flatnonzero(is_kept), sources[inside], targets[inside])


def k_truss(G: Converted, k: Any) -> Any:
    graph = G.topology()
    if graph.n_self_loops:
        return G.ask_networkx("k_truss", k)
    found = quiet_call().run("truss", graph._csr, k=math.ceil(min(max(2, k), graph.n_nodes + 2)))
    truss = Csr.from_results(found)
    return _subgraph(G.original, graph, np.flatnonzero(np.diff(truss.offsets)), *truss.edges()[:2])


def triangles(G: Converted, nodes: Any = None) -> Any:
    if nodes is not None and G.original.is_multigraph():
        return G.ask_networkx("triangles", nodes)
    return _for_nodes(G, _by_node(G.topology(), "triangles"), nodes)


def _for_nodes(G: Converted, values: dict[Any, Any], nodes: Any) -> Any:
    """`nodes` is None for all, one node, or several."""
    if nodes is None:
        return values
    if nodes in G.original:
        return values[nodes]
    return {node: values[node] for node in G.original.nbunch_iter(nodes)}


def _closed_and_open(graph: Graph) -> tuple[Array, Array]:
    """For each node, its ordered pairs of neighbours that are adjacent, and all such pairs."""
    degrees = np.diff(graph._csr.offsets)
    return 2 * quiet_call().run("triangles", graph._csr)[0], degrees * (degrees - 1)


def clustering(G: Converted, nodes: Any = None, weight: Any = None) -> Any:
    graph = G.topology()
    closed, pairs = (counts.tolist() for counts in _closed_and_open(graph))
    shares = {node: own and own / total for node, own, total in zip(graph.nodes, closed, pairs, strict=True)}
    return _for_nodes(G, shares, nodes)


def transitivity(G: Converted) -> Any:
    closed, pairs = (sum(counts.tolist()) for counts in _closed_and_open(G.topology()))
    return closed and closed / pairs
