"""Random graphs with the degrees of a given one."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.arrays import Arcs, Csr
from .._base.checks import Progress, check_seed
from .._input.build.csr import Built
from .._native.call import Call
from .graph import Graph, weighted_graph


def rewire(
    graph: Any,
    *,
    seed: int | None = 0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Graph:
    """Draws a random simple graph with the same nodes, degrees and self-loops.

    Pairs of edges swap their ends, eight times for each edge [1]_, and the weights are then shuffled among
    the edges. All graphs with those degrees are about equally likely.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. A ``Graph(..., directed=True)`` keeps its degrees in and out, and so a
        ``Graph(..., bipartite=True)`` keeps its two sides.
    seed
        Decides the graph. None draws one.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> ring = nx.ring_of_cliques(10, 6)
    >>> copy = cq.rewire(ring).to_networkx()
    >>> dict(copy.degree) == dict(ring.degree), nx.transitivity(copy) < 0.2 < nx.transitivity(ring)
    (True, True)

    References
    ----------
    .. [1] Fosdick, Larremore, Nishimura and Ugander. Configuring random graph models with fixed degree
       sequences. 2018.
    """
    seed, call = check_seed(seed), Call(threads, progress)
    return rewired(call, weighted_graph(call, graph, weight), seed)


def rewired(call: Call, graph: Graph, seed: int) -> Graph:
    rows = Csr.from_results(call.run("rewire", graph._rows, directed=graph.is_directed, seed=seed))
    return _with_rows(call, graph, rows)


def as_a_method_sees_it(call: Call, graph: Graph, *, uses_direction: bool) -> Graph:
    """The graph to rewire for a fair comparison: without what the method ignores.

    An edge of weight zero would otherwise hand its weight to a real one, and two opposite arcs would become
    two edges where the method saw one. Two sides have no opposite arcs, and their direction keeps them apart.
    """
    if graph.is_directed and not uses_direction and not _has_two_sides(graph):
        graph = Graph._around(graph._built._replace(arcs=None))
    weights = graph._rows.weights
    if weights is None or weights.all():
        return graph
    sources, targets, weights = graph._rows.edges()
    assert weights is not None
    # Self-loops stay, whatever they weigh.
    kept = (weights != 0) | (sources == targets)
    n_rows, columns = len(graph._rows.offsets) - 1, (sources[kept], targets[kept], weights[kept])
    rows = Csr.from_results(call.run("graph_from_edges", n_rows, len(columns[0]), *columns))
    return _with_rows(call, graph, rows)


def _has_two_sides(graph: Graph) -> bool:
    outgoing, incoming = np.diff(graph._rows.offsets).reshape(2, -1) > 0
    return not (outgoing & incoming).any()


def _with_rows(call: Call, graph: Graph, rows: Csr) -> Graph:
    """The same nodes with other edges, which are arcs if the graph's are."""
    csr, arcs = rows, None
    if graph.is_directed:
        arcs = Arcs(rows)
        csr = Csr.from_results(call.run("graph_from_edges", graph.n_nodes, arcs.size, *arcs.rows()))
    built = graph._built
    name = None if csr.weights is None else built.weight_name
    return Graph._around(
        Built(built.nodes, csr, arcs, name, built.weight_problem, built.precision, node_data=built.node_data)
    )
