"""Reads NetworkX graphs. Every loop over edges runs inside itertools or NumPy."""

import itertools
import operator
from collections.abc import Hashable
from typing import Any

import numpy as np

from ._arrays import Array, Int32s, repeat_positions
from ._edges import Edges, Rows, require_default
from ._nodes import Nodes

_flatten = itertools.chain.from_iterable
_values = operator.methodcaller("values")


def from_networkx(graph: Any, weight: Hashable) -> Edges:
    nodes, adjacency = Nodes(list(graph)), graph._adj
    is_aligned = nodes.labels == tuple(adjacency)
    rows = list(adjacency.values() if is_aligned else map(adjacency.__getitem__, nodes.labels))
    sources = repeat_positions(np.fromiter(map(len, rows), np.int64, len(rows)))
    # Views and some subclasses hold other mappings, which may be shared or made on demand.
    is_plain = {type(adjacency), *map(type, rows), graph.edge_attr_dict_factory} == {dict}
    values: Any = dict.values if is_plain else _values
    # An edge's attributes or, in a multigraph, those of its parallel edges by key.
    entries = np.fromiter(_flatten(map(values, rows)), object, len(sources))

    if graph.is_directed():
        edges = Edges(nodes, sources, nodes.number_all(_flatten(rows), len(sources)), Rows.ARCS)
    else:
        paired = _pair_by_identity(nodes, rows, sources, entries) if is_plain else None
        once, targets = paired or _pair_by_label(nodes, rows, sources)
        edges, entries = Edges(nodes, sources[once], targets, Rows.EDGES), entries[once]

    attributes = entries.tolist()
    if graph.is_multigraph():
        copies = np.fromiter(map(len, attributes), np.int64, len(attributes))
        edges.sources, edges.targets = edges.sources.repeat(copies), edges.targets.repeat(copies)
        attributes = list(_flatten(map(_values, attributes)))
        if len(attributes) > len(copies):
            edges.weights = np.ones(len(attributes))
    if weight is not None:
        if any(map(operator.contains, filter(None, attributes), itertools.repeat(weight))):
            edges.set_weights([data.get(weight, 1) for data in attributes], weight)
        else:
            require_default(weight, _flatten(attributes))
    return edges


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
    if not len(entries):
        return None
    addresses = np.frombuffer(entries.tobytes(), np.intp).astype(np.int64, copy=False)
    # A key is an address, less its alignment, above the entry's position: sort is faster than argsort.
    position_bits = len(entries).bit_length()
    keys = addresses - addresses.min()
    keys >>= 3
    if int(keys.max()).bit_length() + position_bits > 63:
        return None
    keys <<= position_bits
    keys |= np.arange(len(keys))
    keys.sort()
    positions = keys & (2**position_bits - 1)
    keys >>= position_bits
    is_same = keys[1:] == keys[:-1]
    if (is_same[1:] & is_same[:-1]).any():
        return None
    if len(keys) == 2 * np.count_nonzero(is_same):
        return positions[0::2], sources[positions[1::2]]
    # Only a self-loop is filed once.
    is_first, is_last = np.concatenate([[True], ~is_same]), np.concatenate([~is_same, [True]])
    looped = sources[positions[is_first & is_last]].tolist()
    if len(set(looped)) < len(looped) or not all(nodes.labels[v] in rows[v] for v in looped):
        return None
    return positions[is_first], sources[positions[is_last]]
