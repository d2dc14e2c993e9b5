"""Turns numbered edges into compressed sparse rows."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Arcs, Array, Csr, Floats
from ..._base.errors import DirectedInputWarning, warn
from ..._base.values import listing
from ..request import Request
from .edges import Edges, Rows
from .node_data import NodeData
from .nodes import Nodes

# Mirrored weights that differ by less than this share are taken to differ by rounding alone.
ROUNDING = {"float64": 1e-12, "float32": 5e-7, "float16": 2e-3}
SIGNED_REMEDY = "use detect with signed=True, which keeps the ends of a negative edge apart"
_MERGED = {
    "count": "are counted",
    "sum": "add",
    "mean": "are averaged",
    "max": "give their largest",
    "min": "give their smallest",
}


class Built(NamedTuple):
    """All that a Graph holds."""

    nodes: Nodes
    csr: Csr
    arcs: Arcs | None = None
    # None if there are no weights.
    weight_name: Hashable = None
    # Raised by the first call that uses the weights.
    weight_problem: str | None = None
    precision: str = "float64"
    notes: tuple[str, ...] = ()
    unused: tuple[Hashable, ...] = ()
    node_data: NodeData = {}  # noqa: RUF012  # it is never changed


def build(request: Request, edges: Edges) -> Built:
    doubt_missing_weights(request, edges)
    if not request.directed:
        csr, arcs = _undirected(request, edges), None
    elif edges.rows in (Rows.EDGES, Rows.LISTED):
        csr = _undirected(request, edges)
        arcs = _arcs(request, Edges.of(edges.nodes, csr), True, None)
        request.note("each undirected edge is two arcs")
    else:
        arcs = _arcs(request, edges, edges.two_way, request.repeats)
        csr = _merge(request, len(edges.nodes), *arcs.rows())[0]
        if edges.two_way is None:
            _note_merged(request, edges, arcs.size, "arcs")
    # The rows are checked first, because a sum can hide a negative weight. It can also overflow.
    problem = weight_problem(edges)
    if problem is None and not all(
        _is_usable(w).all() for w in (csr.weights, csr.loop_weights) if w is not None
    ):
        problem = weight_problem(Edges.of(edges.nodes, csr))
    name = None if csr.weights is None else edges.weight_name
    notes, unused = tuple(request.notes), tuple(request.unused)
    return Built(edges.nodes, csr, arcs, name, problem, edges.precision, notes, unused, edges.node_data)


def _merge(
    request: Request, n: int, sources: Array, targets: Array, weights: Floats | None, **options: object
) -> tuple[Csr, bool]:
    """Also says whether every row has a mirror."""
    results = request.call.run("graph_from_edges", n, len(sources), sources, targets, weights, **options)
    return Csr.from_results(results), not len(results[5])


def _undirected(request: Request, edges: Edges) -> Csr:
    may_be_listed_twice = edges.rows not in (Rows.EDGES, Rows.ARCS) and request.repeats is None
    csr, is_mirrored = _merge(
        request,
        len(edges.nodes),
        edges.sources,
        edges.targets,
        edges.weights,
        mirrors_count_once=may_be_listed_twice,
        mirror_tolerance=ROUNDING[edges.precision],
        repeats=request.repeats,
    )
    count = len(csr.neighbors) // 2 + len(csr.loops)
    if edges.rows is Rows.ARCS or (edges.rows is Rows.MATRIX and not is_mirrored):
        what = "graph is directed" if edges.rows is Rows.ARCS else "matrix is not symmetric"
        if csr.weights is None:
            how = "an arc in either direction, or in both, becomes one edge without a weight"
        else:
            how = f"opposite arcs become one edge, and their weights {_MERGED[request.repeats or 'sum']}"
        request.note(f"the {what}: {how}")
        warn(
            f"the {what}, and is read as undirected: {how}; "
            "Graph(..., directed=True) keeps the arcs, for the methods that use direction",
            DirectedInputWarning,
        )
    elif may_be_listed_twice and is_mirrored and len(csr.neighbors):
        if edges.rows is not Rows.MATRIX:
            request.note("every edge is listed from both ends, and counts once")
        if len(edges.sources) > 2 * count:
            _note_merged(request, edges, count, "edges")
    else:
        _note_merged(request, edges, count, "edges")
    return csr


def _arcs(request: Request, edges: Edges, two_way: Array | bool | None, repeats: str | None) -> Arcs:
    sources, targets, weights = edges.sources, edges.targets, edges.weights
    if two_way is not None:
        back = two_way & (sources != targets)
        sources, targets = np.concatenate([sources, targets[back]]), np.concatenate([targets, sources[back]])
        weights = None if weights is None else np.concatenate([weights, weights[back]])
    n = len(edges.nodes)
    return Arcs(_merge(request, 2 * n, sources, targets + np.int32(n), weights, repeats=repeats)[0])


def _note_merged(request: Request, edges: Edges, count: int, what: str) -> None:
    if count == len(edges.sources):
        return
    if request.repeats == "count" or (request.repeats == "sum" and edges.weights is None):
        how = "a pair weighs its number of rows"
    elif edges.weights is None:
        how = "repeats='count' would make a pair's number of rows its weight"
    else:
        how = f"the weights of a pair's rows {_MERGED[request.repeats or 'sum']}"
    request.note(f"{len(edges.sources):,} rows are merged into {count:,} {what}; {how}")


def doubt_missing_weights(request: Request, edges: Edges) -> None:
    if request.repeats not in (None, "count") and edges.weights is None and request.unused:
        request.guess(
            f"repeats={request.repeats!r} finds no weights, so each row weighs 1",
            f"pass weight= to use {listing(request.unused)}, or weight=None",
        )


def _is_usable(weights: Floats) -> Any:
    return (weights >= 0) & (weights < np.inf)


def weight_problem(edges: Edges, *, signed: bool = False) -> str | None:
    """A weight that is not finite is named first, since `signed=True` is no remedy for it."""
    if edges.weights is None or _is_usable(edges.weights).all():
        return None
    if not (is_fine := np.isfinite(edges.weights)).all():
        remedy = "correct it, or pass weight=None to ignore weights"
    elif signed:
        return None
    else:
        is_fine = edges.weights >= 0
        # Ignoring the weights would turn each of these into a tie as good as any other.
        remedy = f"{SIGNED_REMEDY}, or " + (
            "leave out the negative entries with Graph.from_matrix(matrix, min_weight=0), or a higher bound"
            if edges.are_entries
            else "leave out the negative edges, or take absolute values if they are ties too"
        )
    row = int(np.argmin(is_fine))
    rule = "finite" if signed else "finite and not negative"
    return f"{edges.describe(row)} has the weight {edges.weights[row]}, but weights must be {rule}; {remedy}"
