"""The ways to make a graph's arrays."""

import contextlib
import dataclasses
from collections.abc import Hashable, Iterable, Iterator
from typing import Any

import numpy as np

from .._base.arrays import Arcs, Array, Csr
from .._base.errors import InputError, LimitError
from .._base.values import as_list, is_collection, is_sparse
from .._input.build.csr import Built, build, weight_problem
from .._input.build.edges import Edges, Rows
from .._input.build.node_data import taken
from .._input.build.nodes import Nodes, distinct, marks
from .._input.build.ordering import listed_nodes, with_node_order
from .._input.layout import DEFAULT_WEIGHT
from .._input.recognise import read_edges
from .._input.request import Request
from .._native.call import Call

WEIGHTINGS = ("count", "newman", "jaccard")
SYMMETRIZINGS = ("sum", "mean", "max", "min")


def from_anything(request: Request, data: Any, nodes: Iterable[Hashable] | None = None) -> Built:
    listed = None if nodes is None else listed_nodes(nodes)
    try:
        with request.placing_advice():
            edges = read_edges(request, data)
        return build(request, edges if listed is None else with_node_order(request, edges, listed))
    except LimitError:
        raise
    except MemoryError:
        raise LimitError("the input does not fit in memory; use a smaller graph") from None


def from_built(request: Request, graph: Built, nodes: Iterable[Hashable] | None) -> Built:
    """A graph again, in another order or with arcs."""
    request.refuse_columns("a Graph")
    request.refuse_bipartite("a Graph")
    if request.repeats is not None:
        raise InputError("repeats applies to rows, and those of a Graph are merged already")
    if nodes is None and (graph.arcs is not None or not request.directed):
        return graph
    listed = [] if nodes is None else listed_nodes(nodes)

    def again(edges: Edges, *, directed: bool) -> Built:
        plain = Request(request.call, directed=directed)
        return build(plain, with_node_order(plain, edges, listed))

    built = again(Edges.of(graph.nodes, graph.csr), directed=request.directed and graph.arcs is None)
    arcs = built.arcs
    if graph.arcs is not None:
        sources, targets, weights = graph.arcs.rows()
        arcs = again(Edges(graph.nodes, sources, targets, Rows.ARCS, weights), directed=True).arcs
    data = graph.node_data and taken(graph.node_data, graph.nodes.find(built.nodes))
    return graph._replace(nodes=built.nodes, csr=built.csr, arcs=arcs, node_data=data)


def with_node_data(call: Call, graph: Built, given: Any) -> Built:
    """The given attributes take the place of any that the graph has."""
    if given is None:
        return graph
    from .._input.node_table import read_node_data

    request = Request(call)
    data = read_node_data(request, given, graph.nodes)
    return graph._replace(node_data=data, notes=(*graph.notes, *request.notes))


def from_matrix(
    request: Request,
    matrix: Any,
    nodes: Iterable[Hashable] | None,
    min_weight: float | None,
    symmetrize: str | None,
    self_loops: bool,
) -> Built:
    from .._input.build.matrices import Selection, select_dense, select_sparse
    from .._input.dense import dense_matrix

    listed, selection = (
        None if nodes is None else listed_nodes(nodes),
        Selection(min_weight, symmetrize, self_loops),
    )
    if is_sparse(matrix):
        request.note("read from a sparse matrix")
        edges = select_sparse(request, matrix, selection)
    else:
        edges = select_dense(request, dense_matrix(request, matrix), selection)
    if listed is not None and len(listed) != len(edges.nodes):
        raise InputError(f"nodes has {len(listed)} labels, but the matrix has {len(edges.nodes)} rows")
    if listed is not None and not edges.is_unlabelled and set(listed) == set(edges.nodes.labels):
        edges = with_node_order(request, edges, listed)
    elif listed is not None:
        edges = dataclasses.replace(edges, nodes=Nodes(listed))
    return build(request, edges)


def from_groups(request: Request, data: Any, weighting: str, min_weight: float | None) -> Built:
    from .._input.affiliations import read_affiliations

    request = dataclasses.replace(request, bipartite=True, weight=None, end_options=("member", "group"))
    nodes, groups, members, numbers = read_affiliations(request, data)
    try:
        batches = request.call.stream(
            "graph_from_groups",
            *(len(nodes), len(groups), len(members), members, numbers),
            weighting=weighting,
            min_weight=min_weight,
            stream=True,
        )
        with contextlib.closing(batches):
            csr = _gathered(batches)
    except LimitError as error:
        if not len(members):
            raise
        largest = np.bincount(numbers).argmax()
        size, (name,) = len(np.unique(members[numbers == largest])), groups.take(np.array([largest]))
        raise LimitError(
            f"the largest group, {name!r:.60}, "
            f"has {size:,} members and alone joins {size * (size - 1) // 2:,} pairs; "
            f"leave out such groups, or pass min_weight. In all, {error}"
        ) from None
    request.note(
        f"those who share any of {len(groups):,} groups are joined, with the weighting {weighting!r}"
    )
    if min_weight is not None:
        request.note(f"pairs under {min_weight:g} are no edges")
    return Built(nodes, csr, weight_name=DEFAULT_WEIGHT, notes=tuple(request.notes))


def _gathered(batches: Iterator[list[Array]]) -> Csr:
    """First comes the most entries that there can be, and then the rows in pieces."""
    ((most,),), start, degrees = next(batches), 0, [np.zeros(1, np.int64)]
    try:
        neighbors, weights = np.empty(most, np.int32), np.empty(most)
    except MemoryError as error:
        raise LimitError(f"the result does not fit in memory ({error})") from None
    for some_degrees, some_neighbors, some_weights in filter(None, batches):
        end = start + len(some_neighbors)
        neighbors[start:end], weights[start:end], start = some_neighbors, some_weights, end
        degrees.append(some_degrees)
    for entries in neighbors, weights:
        entries.resize(start, refcheck=False)
        entries.flags.writeable = False
    return Csr(np.concatenate(degrees).cumsum(), neighbors, weights, np.zeros(0, np.int32), np.zeros(0))


def subgraph(call: Call, graph: Built, nodes: Iterable[Hashable]) -> Built:
    if not is_collection(nodes):
        raise InputError(f"nodes must be an iterable of nodes, not {nodes!r}")
    listed = list(distinct(as_list(nodes)))
    if strangers := [node for node in listed if node not in graph.nodes.numbers]:
        raise InputError(f"{strangers[0]!r} is not a node of the graph")
    kept = np.flatnonzero(marks(graph.nodes.number_all(listed), len(graph.nodes))).astype(np.int32)

    def induced(csr: Csr, members: Any) -> Csr:
        part = Csr(*call.run("subgraph", csr, len(members), members))
        return part.unweighted() if csr.weights is None else part

    arcs = graph.arcs and Arcs(
        induced(graph.arcs.both_ends, np.concatenate([kept, kept + np.int32(len(graph.nodes))]))
    )
    note = f"This is the subgraph on {len(kept):,} of {len(graph.nodes):,} nodes."
    part = graph._replace(
        nodes=graph.nodes.subset(kept),
        csr=induced(graph.csr, kept),
        arcs=arcs,
        notes=(*graph.notes, note),
        node_data=taken(graph.node_data, kept),
    )
    return (
        part
        if graph.weight_problem is None
        else part._replace(weight_problem=weight_problem(Edges.of(part.nodes, part.csr)))
    )
