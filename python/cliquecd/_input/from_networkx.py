"""Reads NetworkX graphs. Every loop over edges runs inside itertools or NumPy."""

import itertools
import operator
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import Array, Int32s, repeat_positions
from .._base.errors import InputError
from .._base.values import in_steps
from .._native.call import Call
from .edges import Edges, Rows, numeric_keys, require_default
from .nodes import Nodes
from .request import Request

_flatten = itertools.chain.from_iterable
_values = operator.methodcaller("values")

# This many of the edges' dicts fit in the processor's cache.
_BATCH = 2048


def from_networkx(request: Request, graph: Any) -> Edges:
    call, weight = request.call, request.weight
    nodes, adjacency = Nodes(list(graph)), graph._adj
    is_aligned = nodes.labels == tuple(adjacency)
    rows = list(adjacency.values() if is_aligned else map(adjacency.__getitem__, nodes.labels))
    sources = repeat_positions(np.fromiter(map(len, rows), np.int64, len(rows)))
    # Views and some subclasses hold other mappings, which may be shared or made on demand.
    is_plain = {type(adjacency), *map(type, rows), graph.edge_attr_dict_factory} == {dict}
    is_usual = is_plain and len(sources) and not graph.is_directed() and not graph.is_multigraph()
    edges = _by_identity(call, nodes, rows, sources, weight) if is_usual else None
    edges = edges or _by_label(graph, nodes, rows, sources, weight)
    if edges.weight_name != weight:
        require_default(weight, _flatten(data for _, _, data in graph.edges(data=True)))
    if edges.weights is None and weight is not None and len(sources):
        first = next(iter(rows[sources[0]].values()))
        request.leave_unused(numeric_keys(next(iter(first.values())) if graph.is_multigraph() else first))
    return edges


def _read_weights(edges: Edges, attributes: list[Any], weight: Hashable) -> None:
    if weight is not None and any(map(operator.contains, filter(None, attributes), itertools.repeat(weight))):
        edges.set_weights([data.get(weight, 1) for data in attributes], weight)


def _by_label(graph: Any, nodes: Nodes, rows: list[Any], sources: Int32s, weight: Hashable) -> Edges:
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
    _read_weights(edges, attributes, weight)
    return edges


def _by_identity(
    call: Call, nodes: Nodes, rows: list[Any], sources: Int32s, weight: Hashable
) -> Edges | None:
    """As _by_label, or None if the graph is not stored in the usual way.

    NetworkX files one dict under both ends of an edge. Sorting the dicts' addresses therefore brings
    the ends together, several times faster than looking up labels that lie all over the heap.
    """
    addresses, entries = _bare_addresses(rows, len(sources), weight), None
    if addresses is None:
        entries = np.fromiter(_flatten(map(dict.values, in_steps(rows))), object, len(sources))
        addresses = _addresses(entries)
    try:
        firsts, seconds = call.run("pair_ends", len(addresses), addresses)
    except InputError:
        return None
    # Only a self-loop is filed once.
    looped = sources[firsts[firsts == seconds]].tolist()
    if len(set(looped)) < len(looped) or not all(nodes.labels[v] in rows[v] for v in looped):
        return None
    edges = Edges(nodes, sources[firsts], sources[seconds], Rows.EDGES)
    if entries is not None:
        _read_weights(edges, entries[firsts].tolist(), weight)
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
