"""Reads igraph graphs and SciPy adjacency matrices."""

import itertools
from collections import Counter
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import repeat_positions
from .._base.errors import InputError
from .edges import DEFAULT_WEIGHT, Edges, Rows, require_default
from .nodes import Nodes, check_node_count, distinct


def igraph_nodes(graph: Any) -> Nodes:
    """The nodes are the vertex names where there are any, and else the vertex numbers."""
    for attribute in ("name", "_nx_name"):
        if attribute in graph.vs.attributes():
            names = graph.vs[attribute]
            if len(distinct(names)) < len(names):
                repeated = Counter(names).most_common(1)[0][0]
                raise InputError(
                    f"several vertices have the {attribute} {repeated!r}; "
                    "make those unique, or delete the attribute to use vertex numbers"
                )
            return Nodes(names)
    return Nodes(np.arange(graph.vcount(), dtype=np.int64))


def from_igraph(graph: Any, weight: Hashable) -> Edges:
    nodes = igraph_nodes(graph)
    ends = np.fromiter(itertools.chain.from_iterable(graph.get_edgelist()), np.int32, 2 * graph.ecount())
    edges = Edges(
        nodes, ends[0::2].copy(), ends[1::2].copy(), Rows.ARCS if graph.is_directed() else Rows.EDGES
    )
    if weight is not None and weight in graph.es.attributes():
        # igraph fills in None for the edges that were never given the attribute.
        edges.set_weights([1 if value is None else value for value in graph.es[weight]], weight)
    else:
        require_default(weight, graph.es.attributes())
        if graph.has_multiple():
            edges.weights = np.ones(graph.ecount())
    return edges


def from_sparse(matrix: Any, weight: Hashable) -> Edges:
    """A stored zero is no edge, like any other zero. A matrix of ones is unweighted."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, but this one has the shape {matrix.shape}")
    check_node_count(matrix.shape[0])
    require_default(weight, [DEFAULT_WEIGHT])
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    nodes = Nodes(np.arange(matrix.shape[0], dtype=np.int64))
    edges = Edges(
        nodes, repeat_positions(np.diff(entries.indptr)), entries.indices.astype(np.int32), Rows.MATRIX
    )
    if weight is not None and (entries.data != 1).any():
        edges.set_weights(entries.data, weight)
    return edges
