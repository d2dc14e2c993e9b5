"""Reads NetworkX graphs. Every loop over edges runs inside itertools or NumPy."""

import itertools
import operator
from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np

from ._arrays import Array, Int32s, repeat_positions
from ._edges import Edges, Rows, require_default
from ._nodes import Nodes

_flatten = itertools.chain.from_iterable


def from_networkx(graph: Any, weight: Hashable) -> Edges:
    adjacency = dict(graph.adjacency())
    nodes = Nodes(list(graph))
    is_aligned = list(nodes.labels) == list(adjacency)
    rows = list(adjacency.values() if is_aligned else map(adjacency.__getitem__, nodes.labels))
    sources = repeat_positions(np.fromiter(map(len, rows), np.int64, len(rows)))
    # An edge's attributes or, in a multigraph, those of its parallel edges by key.
    entries = np.fromiter(_values_of(rows), object, len(sources))

    if graph.is_directed():
        edges = Edges(nodes, sources, nodes.number_all(_flatten(rows), len(sources)), Rows.ARCS)
    else:
        once, targets = _pair_by_identity(nodes, rows, sources, entries) or _pair_by_label(
            nodes, rows, sources
        )
        edges, entries = Edges(nodes, sources[once], targets, Rows.EDGES), entries[once]

    attributes = entries.tolist()
    if graph.is_multigraph():
        copies = np.fromiter(map(len, attributes), np.int64, len(attributes))
        edges.sources, edges.targets = edges.sources.repeat(copies), edges.targets.repeat(copies)
        attributes = list(_values_of(attributes))
        if len(attributes) > len(copies):
            edges.weights = np.ones(len(attributes))
    if weight is not None:
        if any(map(operator.contains, filter(None, attributes), itertools.repeat(weight))):
            edges.set_weights([data.get(weight, 1) for data in attributes], weight)
        else:
            require_default(weight, _flatten(attributes))
    return edges


def _values_of(mappings: list[Any]) -> Iterator[Any]:
    return _flatten(map(dict.values if _are_dicts(mappings) else operator.methodcaller("values"), mappings))


def _are_dicts(mappings: list[Any]) -> bool:
    return set(map(type, mappings)) <= {dict}


def _pair_by_label(nodes: Nodes, rows: list[Any], sources: Int32s) -> tuple[Array, Int32s]:
    """Returns one entry for each edge, and its target."""
    targets = nodes.number_all(_flatten(rows), len(sources))
    once = np.flatnonzero(sources <= targets)
    return once, targets[once]


def _pair_by_identity(
    nodes: Nodes, rows: list[Any], sources: Int32s, entries: Array
) -> tuple[Array, Int32s] | None:
    """As _pair_by_label, or None if the graph is not stored in the usual way.

    NetworkX files one dict under both ends of an edge. Sorting the dicts' addresses therefore brings
    the ends together, several times faster than looking up labels that lie all over the heap.
    """
    if not _are_dicts(rows):  # a view, whose entries may be made on demand
        return None
    addresses = np.frombuffer(entries.tobytes(), np.uintp)
    order = np.argsort(addresses)
    starts = np.flatnonzero(np.diff(addresses[order], prepend=np.uintp(0)))
    counts = np.diff(starts, append=len(order))
    once, mate = order[starts], order[starts + counts - 1]
    # Only a self-loop is filed once.
    n_loops = sum(map(dict.__contains__, rows, nodes.labels))
    if (counts > 2).any() or np.count_nonzero(counts == 1) != n_loops:
        return None
    return once, sources[mate]
