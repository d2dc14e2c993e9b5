"""Reads NetworkX graphs. Every loop over edges runs inside itertools or NumPy."""

import itertools
import operator
from collections.abc import Hashable
from typing import Any

import numpy as np

from ..._base.arrays import Array, Int32s, repeat_positions
from ..._base.errors import InputError
from ..._base.values import in_steps
from ..build.edges import Edges, Rows, numeric_keys, require_default
from ..build.node_data import from_records
from ..build.nodes import Nodes
from ..request import Request

_flatten = itertools.chain.from_iterable
_values = operator.methodcaller("values")

# This many of the edges' dicts fit in the processor's cache.
_BATCH = 2048
_NUMBERS = (int, float, np.integer, np.floating, np.bool_)
_VIEWS = {
    *("_adj", "adj", "adjacency", "neighbors", "__getitem__", "edges", "degree", "has_edge", "get_edge_data"),
    *("nodes", "__iter__", "__len__", "__contains__", "number_of_edges", "size", "subgraph", "copy"),
}


def from_networkx(request: Request, graph: Any) -> Edges:
    weight = request.weight
    nodes, adjacency = Nodes(tuple(graph)), _shown_adjacency(graph)
    is_aligned = nodes.labels == tuple(adjacency)
    rows = list(adjacency.values() if is_aligned else map(adjacency.__getitem__, nodes.labels))
    sources = repeat_positions(np.fromiter(map(len, rows), np.int64, len(rows)))
    # Views and some subclasses hold other mappings, which may be shared or made on demand.
    is_plain = {type(adjacency), *map(type, rows), graph.edge_attr_dict_factory} == {dict}
    is_plain = is_plain and adjacency is graph._adj
    is_usual = is_plain and len(sources) and not graph.is_directed() and not graph.is_multigraph()
    edges = _by_identity(request, nodes, rows, sources) if is_usual else None
    edges = edges or _by_label(request, graph, nodes, rows, sources)
    if edges.weight_name != weight:
        require_default(weight, _flatten(data for _, _, data in graph.edges(data=True)))
    if edges.weights is None and weight is not None and len(sources):
        first = next(iter(rows[sources[0]].values()))
        request.leave_unused(numeric_keys(next(iter(first.values())) if graph.is_multigraph() else first))
    if request.copies_node_data:
        edges.node_data = from_records(request, _attributes_of_nodes(graph, nodes))
    return edges


def _attributes_of_nodes(graph: Any, nodes: Nodes) -> list[Any]:
    stored = getattr(graph, "_node", {})
    if type(stored) is dict and not any(stored.values()):
        return []
    if type(stored) is dict and overridden_views(graph).isdisjoint(["__iter__", "nodes"]):
        return list(stored.values())
    return [stored.get(node, {}) for node in nodes.labels]


def overridden_views(graph: Any) -> set[str]:
    """The ways of seeing nodes and edges that a subclass defines anew, so that they may not show what is
    stored.
    """
    import networkx as nx

    own = [
        kind
        for kind in type(graph).__mro__
        if kind not in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)
    ]
    return {name for kind in own for name in _VIEWS & vars(kind).keys()}


def _shown_adjacency(graph: Any) -> Any:
    """A subclass may store the complement of the graph that it shows, for one."""
    views = overridden_views(graph)
    if "neighbors" in views:
        return {v: {u: graph[v].get(u, {}) for u in graph.neighbors(v)} for v in graph}
    if views & {"__getitem__", "adj"}:
        return {v: dict(graph[v]) for v in graph}
    return graph._adj


def _read_weights(edges: Edges, attributes: list[Any], request: Request) -> None:
    weight = request.weight
    if weight is not None and any(map(operator.contains, filter(None, attributes), itertools.repeat(weight))):
        values = [data.get(weight, 1) for data in attributes]
        if request.needs_numbers and not all(issubclass(kind, _NUMBERS) for kind in set(map(type, values))):
            raise InputError("a weight is no int or float")
        edges.set_weights(values, weight)


def _by_label(request: Request, graph: Any, nodes: Nodes, rows: list[Any], sources: Int32s) -> Edges:
    targets = nodes.number_all(_flatten(rows), len(sources))
    # An edge's attributes or, in a multigraph, those of its parallel edges by key.
    attributes = list(_flatten(map(_values, in_steps(rows))))
    if graph.is_directed():
        edges = Edges(nodes, sources, targets, Rows.ARCS)
    else:
        once = sources <= targets
        edges = Edges(nodes, sources[once], targets[once], Rows.EDGES)
        attributes = list(itertools.compress(attributes, once.tobytes()))
    if graph.is_multigraph():
        copies = np.fromiter(map(len, attributes), np.int64, len(attributes))
        edges.sources, edges.targets = edges.sources.repeat(copies), edges.targets.repeat(copies)
        attributes = list(_flatten(map(_values, attributes)))
        if len(attributes) > len(copies):
            edges.weights = np.ones(len(attributes))
    _read_weights(edges, attributes, request)
    return edges


def _by_identity(request: Request, nodes: Nodes, rows: list[Any], sources: Int32s) -> Edges | None:
    """As _by_label, or None if the graph is not stored in the usual way.

    NetworkX files one dict under both ends of an edge. Sorting the dicts' addresses therefore brings
    the ends together, several times faster than looking up labels that lie all over the heap.
    """
    addresses, entries = _bare_addresses(rows, len(sources), request.weight), None
    if addresses is None:
        entries = np.fromiter(_flatten(map(dict.values, in_steps(rows))), object, len(sources))
        addresses = _addresses(entries)
    try:
        firsts, seconds = request.call.run("pair_ends", len(addresses), addresses)
    except InputError:
        return None
    # Only a self-loop is filed once.
    looped = sources[firsts[firsts == seconds]].tolist()
    if len(set(looped)) < len(looped) or not all(nodes.labels[v] in rows[v] for v in looped):
        return None
    edges = Edges(nodes, sources[firsts], sources[seconds], Rows.EDGES)
    if entries is not None:
        _read_weights(edges, entries[firsts].tolist(), request)
    return edges


def _addresses(objects: Array) -> Array:
    return np.frombuffer(objects.tobytes(), np.intp).astype(np.int64, copy=False)


def _bare_addresses(rows: list[Any], count: int, weight: Hashable) -> Array | None:
    """Those of the edges' dicts, which are let go while still in the cache. None if one may hold a weight."""
    entries, addresses = _flatten(map(dict.values, rows)), np.empty(count, np.int64)
    for start in range(0, count, _BATCH):
        batch = np.fromiter(entries, object, min(_BATCH, count - start))
        if weight is not None and np.count_nonzero(batch):
            return None
        addresses[start : start + _BATCH] = _addresses(batch)
    return addresses
