"""Communities from one pass over the edges."""

from typing import Any

from .._base.checks import Progress, check_count, check_integer, check_seed
from .._graph.graph import unweighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by, weight_params


def scoda(
    graph: Any,
    *,
    threshold: int | None = None,
    seed: int | None = 0,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds small communities in one pass over the edges, in memory linear in the nodes [1]_.

    Edges come in a random order. While neither end has met more than `threshold` of them, the end that
    has met fewer joins the other's community. It is very fast, and far less accurate than `detect`.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    threshold
        By default the commonest degree above 1. ``params`` records the one used.
    seed
        Decides the order and direction of the edges. None draws one, and records it in ``params``.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        A partition of the nodes.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.scoda(nx.karate_club_graph())
    >>> result.is_partition, result.params["threshold"]
    (True, 2)

    References
    ----------
    .. [1] Hollocou, Maudet, Bonald and Lelarge. A linear streaming algorithm for community detection in
       very large networks. 2017.
    """
    return _stream("scoda", Call(threads, progress), graph, threshold, seed)


def mscoda(
    graph: Any,
    *,
    threshold: int | None = None,
    seed: int | None = 0,
    min_size: int = 1,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds overlapping communities by `scoda` on the maximal clique graph [1]_.

    That graph's edges are never stored, but each takes time. The default `threshold` comes from its degrees.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    threshold
        The number of edges that a clique may meet and still move. ``params`` records the one used.
    seed
        Decides every random choice. None draws one, and records it in ``params``.
    min_size
        Leaves out the cliques of fewer nodes. A node that is in no other is unassigned.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Raises
    ------
    LimitError
        If the cliques do not fit in memory, or if over 2**36 pairs of them meet at nodes.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(group) for group in cq.mscoda(nx.barbell_graph(3, 1), min_size=3)]
    [[0, 1, 2], [4, 5, 6]]

    References
    ----------
    .. [1] Sabour and Moeini. Creating a Maximal Clique Graph to Improve Community Detection in SCoDA and
       OSLOM Algorithms. 2019.
    """
    min_size = check_integer("min_size", min_size, 1)
    return _stream("mscoda", Call(threads, progress), graph, threshold, seed, min_size=min_size)


def _stream(method: str, call: Call, graph: Any, threshold: Any, seed: Any, **more: int) -> Communities:
    options = {"threshold": check_count("threshold", threshold) or 0, "seed": check_seed(seed), **more}
    graph = unweighted_graph(call, graph)
    results = call.run(method, graph._csr, **options)
    params = {**options, "threshold": int(results[2][0]), **weight_params(graph, None)}
    return found_by(method, graph, results, params)
