"""Communities that are more tightly tied than chance allows."""

from collections.abc import Hashable
from typing import Any

from .._base.checks import Progress, check_finite, check_flag, check_integer, check_seed
from .._base.errors import InputError
from .._graph.graph import Graph, unweighted_graph, weighted_graph
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import covers_in, found_by, weight_params


def oslom(
    graph: Any,
    *,
    tolerance: float = 0.1,
    runs: int = 10,
    coverage: float = 0.5,
    assign_homeless: bool = True,
    seed: int | None = 0,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds overlapping communities by the order statistics local optimization method [1]_.

    A node belongs to a group if it has more edges into it than the best outsiders of a random graph
    would. Weights are tested by their ranks, apart from the edges that carry them, and the two scores
    combined. If that leaves most nodes out, the edges are also tried alone.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Self-loops play no part, and an edge of weight zero counts as no edge.
    tolerance
        The chance, between 0 and 1, that the test accepts what is random. Lower values give fewer and
        larger communities.
    runs
        The number of starts whose groups are pooled.
    coverage
        The share of their union, from 0 to 1, that two similar groups must hold to stay apart. Higher
        values give larger communities.
    assign_homeless
        Puts each node that is in no significant group in the one that suits it best. A component without
        any becomes a community. With False, such nodes are ``unassigned``.
    seed
        Decides every random choice. None draws one, and records it in ``params``.
    weight
        The attribute or column that holds weights. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        The smallest significant groups. Its ``levels`` start with it, and go on to groups of groups.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> result = cq.oslom(nx.windmill_graph(2, 8))
    >>> [len(community) for community in result], result.overlapping_nodes
    ([8, 8], frozenset({0}))

    References
    ----------
    .. [1] Lancichinetti, Radicchi, Ramasco and Fortunato. Finding statistically significant communities in
       networks. 2011.
    """
    options = _check_options(tolerance, runs, coverage, assign_homeless, seed)
    call = Call(threads, progress)
    return _search("oslom", call, weighted_graph(call, graph, weight), weight, options)


def moslom(
    graph: Any,
    *,
    tolerance: float = 0.1,
    runs: int = 10,
    coverage: float = 0.5,
    assign_homeless: bool = True,
    seed: int | None = 0,
    min_size: int = 1,
    count_shared: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Runs `oslom` on the maximal clique graph [1]_. A community is the union of its cliques.

    Parameters
    ----------
    graph
        Anything that `Graph` takes. Weights and self-loops play no part.
    tolerance
        The chance, between 0 and 1, that the test accepts what is random. Lower values give fewer and larger
        communities.
    runs
        The number of starts whose groups are pooled.
    coverage
        The share of their union, from 0 to 1, that two similar groups must hold to stay apart.
    assign_homeless
        Puts each clique that is in no significant group in the one that suits it best.
    seed
        Decides every random choice. None draws one, and records it in ``params``.
    min_size
        Leaves out the cliques of fewer nodes. A node that is in no other is unassigned.
    count_shared
        Weighs each two cliques by the number of nodes that they share. With ``min_size=3``, that reaches the
        accuracy that the paper reports where nodes are in many communities.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Raises
    ------
    LimitError
        If the clique graph does not fit in memory.

    Examples
    --------
    >>> import networkx as nx, cliquecd as cq
    >>> [sorted(group) for group in cq.moslom(nx.barbell_graph(3, 1), min_size=3)]
    [[0, 1, 2], [4, 5, 6]]

    References
    ----------
    .. [1] Sabour and Moeini. Creating a Maximal Clique Graph to Improve Community Detection in SCoDA and
       OSLOM Algorithms. 2019.
    """
    options = _check_options(tolerance, runs, coverage, assign_homeless, seed)
    options["min_size"] = check_integer("min_size", min_size, 1)
    if check_flag("count_shared", count_shared):
        options["count_shared"] = True
    call = Call(threads, progress)
    return _search("moslom", call, unweighted_graph(call, graph), None, options)


def _check_options(
    tolerance: Any, runs: Any, coverage: Any, assign_homeless: Any, seed: Any
) -> dict[str, Any]:
    if not 0 < check_finite("tolerance", tolerance) < 1:
        raise InputError(f"tolerance must lie between 0 and 1, not {tolerance!r}")
    if not 0 <= check_finite("coverage", coverage) <= 1:
        raise InputError(f"coverage must lie from 0 to 1, not {coverage!r}")
    return {
        "tolerance": float(tolerance),
        "runs": check_integer("runs", runs, 1),
        "coverage": float(coverage),
        "assign_homeless": check_flag("assign_homeless", assign_homeless),
        "seed": check_seed(seed),
    }


def _search(method: str, call: Call, graph: Graph, weight: Hashable, options: dict[str, Any]) -> Communities:
    results = call.run(method, graph._csr, **options)
    params = options | weight_params(graph, weight)
    return found_by(method, graph, results, params, coarser=covers_in(results)[1:])
