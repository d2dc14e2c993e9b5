"""Takes any input to its edges, and those to compressed sparse rows."""

import dataclasses
import functools
import operator
import sys
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from .._base.arrays import Csr, Floats
from .._base.checks import is_file
from .._base.errors import DirectedInputWarning, InputError, warn
from .._base.values import as_list, is_collection
from .._native.call import Call
from .edges import Edges, Rows
from .from_graphs import from_igraph, from_sparse
from .from_networkx import from_networkx
from .from_tables import as_table, from_array, from_rows, from_table
from .nodes import Nodes, check_node_count, distinct


def _is_instance(data: object, module: str, *names: str) -> bool:
    """Imports nothing: a library that is not loaded cannot have made the data."""
    return any(isinstance(data, getattr(sys.modules.get(module), name, ())) for name in names)


def read_edges(call: Call, data: Any, source: Hashable, target: Hashable, weight: Hashable) -> Edges:
    if is_file(data):
        from .files.edge_list import TableOptions
        from .files.graphs import from_file

        return from_file(call, data, TableOptions(source, target, weight))
    read: Callable[[Any, Hashable], Edges]
    if _is_instance(data, "networkx", "Graph"):
        read = functools.partial(from_networkx, call)
    elif _is_instance(data, "igraph", "Graph"):
        read = from_igraph
    elif _is_instance(data, "scipy.sparse", "sparray", "spmatrix"):
        read = from_sparse
    elif table := as_table(data):
        return from_table(call, table, source, target, weight)
    elif isinstance(data, np.ndarray):
        read = from_array
    elif is_collection(data) and (not isinstance(data, Mapping) or _is_edge_view(data)):
        read = from_rows
    else:
        raise InputError(
            f"cannot make a graph from {type(data).__name__}; pass a NetworkX or igraph graph, "
            "an edge table, an (m, 2) array, a SciPy sparse matrix, pairs or triples, or a path"
        )
    refuse_columns(data, source, target)
    if _is_edge_view(data):
        data = data(data=True)  # a multigraph's bare view gives keys, which would pass for weights
    return read(data, weight)


def _is_edge_view(data: object) -> bool:
    return _is_instance(data, "networkx.classes.reportviews", "OutEdgeView")


def refuse_columns(data: object, source: Hashable, target: Hashable) -> None:
    if source is not None or target is not None:
        raise InputError(
            f"source and target name the columns of a table or file, not of a {type(data).__name__}"
        )


def with_node_order(edges: Edges, nodes: Iterable[Hashable]) -> Edges:
    """Puts the given nodes first, and keeps the order of any others."""
    if not is_collection(nodes):
        raise InputError(f"nodes must be an iterable of nodes, not {nodes!r}")
    check_node_count(operator.length_hint(nodes))
    listed = as_list(nodes)
    order = distinct(listed)
    if len(order) < len(listed):
        raise InputError(f"nodes lists {Counter(listed).most_common(1)[0][0]!r} more than once")
    old_labels = edges.nodes.labels
    if edges.rows is Rows.MATRIX and len(order) == len(old_labels) and order.keys() != set(old_labels):
        # A matrix has no labels of its own, so these name its rows.
        return dataclasses.replace(edges, nodes=Nodes(listed))
    ordered = Nodes(list(order | dict.fromkeys(old_labels)))
    number = ordered.number_all(old_labels)
    return dataclasses.replace(
        edges, nodes=ordered, sources=number[edges.sources], targets=number[edges.targets]
    )


def build(call: Call, edges: Edges) -> tuple[Csr, str | None]:
    """Returns the graph, and what is wrong with its weights, if anything."""
    results = call.run(
        "graph_from_edges",
        len(edges.nodes),
        len(edges.sources),
        edges.sources,
        edges.targets,
        edges.weights,
        mirrors_count_once=edges.rows in (Rows.TABLE, Rows.MATRIX),
    )
    csr, is_mirrored = Csr.from_results(results), not len(results[5])
    if edges.rows is Rows.ARCS or (edges.rows is Rows.MATRIX and not is_mirrored):
        what = "graph is directed" if edges.rows is Rows.ARCS else "matrix is not symmetric"
        warn(
            f"the {what}, and is read as undirected: opposite arcs become one edge, and their weights add",
            DirectedInputWarning,
        )
    # The rows are checked first, because a sum can hide a negative weight. It can also overflow.
    problem = _weight_problem(edges)
    if problem is None and not all(_is_usable(weights).all() for weights in (results[2], results[4])):
        sources, targets, weights = csr.edges()
        problem = _weight_problem(Edges(edges.nodes, sources, targets, Rows.EDGES, weights))
    return csr, problem


def _is_usable(weights: Floats) -> Any:
    return (weights >= 0) & (weights < np.inf)


def _weight_problem(edges: Edges) -> str | None:
    if edges.weights is None or (usable := _is_usable(edges.weights)).all():
        return None
    row = int(np.argmin(usable))
    return (
        f"{edges.describe(row)} has the weight {edges.weights[row]}, but weights must be finite and "
        "not negative; correct it, or pass weight=None to ignore weights"
    )
