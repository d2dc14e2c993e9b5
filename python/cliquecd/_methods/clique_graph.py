"""The maximal clique graph, and any method on it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.arrays import Cover, Csr
from .._base.checks import Progress, check_flag, check_integer, method_name
from .._base.errors import InputError
from .._base.values import in_steps
from .._graph.graph import Graph, unweighted_graph, wrap_graph
from .._input.build.nodes import Nodes
from .._native.call import Call
from .._results.communities import Communities, grouping_of
from .._results.found import found_by, weight_params
from .cliques import as_tuples


def _build(call: Call, graph: Graph, min_size: int, *, weighted: bool) -> tuple[Graph, Cover]:
    results = call.run("clique_graph", graph._csr, min_size=min_size, weighted=weighted)
    cliques = Cover(*results[5:])
    nodes = Nodes(np.arange(len(cliques.offsets) - 1, dtype=np.int64))
    return wrap_graph(nodes, Csr.from_results(results)), cliques


def clique_graph(
    graph: Any, *, min_size: int = 1, threads: int | None = None, progress: Progress = None
) -> tuple[Graph, list[tuple[Any, ...]]]:
    """Builds the graph of the maximal cliques, in which two are adjacent if they share a node.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    min_size
        Leaves out the cliques of fewer nodes.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Graph, list of tuples
        Node i is the clique at position i. An edge weighs the number of shared nodes.

    Raises
    ------
    LimitError
        If it cannot fit in memory, which is known before it is built. A node in c cliques alone gives it
        c (c - 1) / 2 edges.

    Examples
    --------
    >>> import cliquecd as cq
    >>> overlaps, cliques = cq.clique_graph([("a", "b"), ("a", "c"), ("b", "c"), ("b", "d"), ("c", "d")])
    >>> sorted(cliques), overlaps.to_frame().weight.tolist()
    ([('a', 'b', 'c'), ('b', 'c', 'd')], [2.0])
    """
    min_size = check_integer("min_size", min_size, 1)
    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    overlaps, cliques = _build(call, graph, min_size, weighted=True)
    return overlaps, list(in_steps(as_tuples(graph, cliques)))


def on_clique_graph(
    graph: Any,
    method: Callable[[Graph], Any],
    *,
    min_size: int = 1,
    weighted: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Runs any method on the maximal clique graph. Each of its communities becomes the union of its cliques.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    min_size
        Leaves out the cliques of fewer nodes.
    method
        The method to run. It receives a `Graph`, and returns anything that `Communities` takes.
    weighted
        Gives the clique graph its weights: the numbers of shared nodes.
    threads, progress
        These apply to building the clique graph, and by default are `config`'s. The method has its own.

    Returns
    -------
    Communities
        A node is unassigned if it is in no clique that the method placed. Equal unions count once.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> components = lambda g: nx.connected_components(g.to_networkx())
    >>> [sorted(group) for group in cq.on_clique_graph(nx.barbell_graph(3, 1), components, min_size=3)]
    [[0, 1, 2], [4, 5, 6]]
    """
    if not callable(method):
        raise InputError(f"method must be a function of a Graph, such as cliquecd.leiden, not {method!r:.60}")
    min_size, weighted = check_integer("min_size", min_size, 1), check_flag("weighted", weighted)
    call = Call(threads, progress)
    graph = unweighted_graph(call, graph)
    overlaps, cliques = _build(call, graph, min_size, weighted=weighted)
    results = call.run("unite", graph.n_nodes, cliques, grouping_of(call, method(overlaps), overlaps).cover)
    params = {"method": method_name(method), "min_size": min_size, "weighted_cliques": weighted}
    return found_by("on_clique_graph", graph, results, params | weight_params(graph, None))
